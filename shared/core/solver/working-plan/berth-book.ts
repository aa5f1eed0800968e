import { cached } from '../../../base/cached.js';
import { EPSILON_HOURS } from '../../../base/time.js';
import type { Port } from '../../model/network.js';
import { isStillThere } from '../../model/rules/berths.js';
import type { Ship, Stop, Timetable } from './ship.js';

/** A stay of no length still needs a berth, so it is booked for this long. */
const SHORTEST_BOOKING_HOURS = 1e-4;

const NEVER_FULL: readonly number[] = [];

/** Who lies where and when, at the ports that have few berths. */
export class BerthBook {
  /** By port: every stop that is or could be there. */
  private readonly stops = new Map<Port, Stop[]>();
  private readonly known = new Map<Port, Map<Ship, readonly number[]>>();

  /** The ships must be sailing already. */
  constructor(ships: readonly Ship[]) {
    for (const stop of ships.flatMap(({ stops }) => stops)) {
      for (const port of new Set([stop.port, stop.call.port, ...stop.call.port.alternates])) {
        if (port.berths < Infinity) cached(this.stops, port, () => []).push(stop);
      }
    }
  }

  /** Call it before a ship takes on a timetable. */
  note(ship: Ship, next: Timetable): void {
    if (!this.stops.size) return;
    const forgetMoved = ({ calls }: Timetable, { calls: others }: Timetable): void =>
      calls.forEach(({ port, berthHours, departureHours }, order) => {
        const other = others.at(order);
        if (other?.port === port && other.berthHours === berthHours && other.departureHours === departureHours) return;
        const periods = this.known.get(port);
        if (periods?.size) for (const asker of periods.keys()) if (asker !== ship) periods.delete(asker);
      });
    forgetMoved(ship.timetable, next);
    forgetMoved(next, ship.timetable);
  }

  /**
   * When other ships take every berth of a port, as the start and end of each period in turn. With `cutsIn`, only those
   * count that can't be asked to give way.
   */
  fullPeriods(port: Port, ship: Ship, cutsIn: boolean): readonly number[] {
    if (port.berths === Infinity) return NEVER_FULL;
    if (cutsIn) return this.periodsOf(port, (other) => other.ship !== ship && (other.made || other.ship.isFixed));
    const known = cached(this.known, port, () => new Map<Ship, readonly number[]>());
    return cached(known, ship, () => this.periodsOf(port, (other) => other.ship !== ship));
  }

  /** The other ships' stops that are alongside during a stop's stay. */
  alongsideWith(stop: Stop): Stop[] {
    const { port, ship } = stop;
    const isThereFor = (one: Stop, other: Stop): boolean =>
      isStillThere({ departureHours: endHoursOf(one) }, other.berthHours);
    const overlaps = (other: Stop): boolean => isThereFor(other, stop) && isThereFor(stop, other);
    return (this.stops.get(port) ?? []).filter((other) => other.ship !== ship && isAt(other, port) && overlaps(other));
  }

  /** Whether a stop lies at its port while every berth is taken. */
  clashes(stop: Stop): boolean {
    const periods = this.fullPeriods(stop.port, stop.ship, false);
    return fullUntil(periods, stop.berthHours, stop.departureHours - stop.berthHours) > stop.berthHours;
  }

  private periodsOf(port: Port, counts: (stop: Stop) => boolean): readonly number[] {
    const there = (this.stops.get(port) ?? []).filter((stop) => isAt(stop, port) && counts(stop));
    if (there.length < port.berths) return NEVER_FULL;
    const [starts, ends] = [new Float64Array(there.length), new Float64Array(there.length)];
    for (let index = 0; index < there.length; index++) {
      starts[index] = there[index].berthHours;
      ends[index] = endHoursOf(there[index]);
    }
    starts.sort();
    ends.sort();
    // Once the n-th ship has come, the port is full until all but `berths` - 1 of those n have gone.
    const periods: number[] = [];
    for (let index = port.berths - 1; index < there.length; index++) {
      const untilHours = ends[index + 1 - port.berths];
      if (isStillThere({ departureHours: untilHours }, starts[index])) periods.push(starts[index], untilHours);
    }
    return periods;
  }
}

const isAt = (stop: Stop, port: Port): boolean => stop.order >= 0 && stop.port === port;
const endHoursOf = (stop: Stop): number => Math.max(stop.departureHours, stop.berthHours + SHORTEST_BOOKING_HOURS);

/** Half the model's tolerance, which leaves room for a hold that is rounded up. */
const OVERLAP_HOURS = EPSILON_HOURS / 2;

/** The end of the first full period that a stay would run into, or else its start. */
export function fullUntil(periods: readonly number[], berthHours: number, stayHours: number): number {
  const leavesHours = berthHours + Math.max(stayHours, SHORTEST_BOOKING_HOURS) - OVERLAP_HOURS;
  for (let index = 0; index < periods.length && periods[index] < leavesHours; index += 2) {
    if (periods[index + 1] > berthHours + OVERLAP_HOURS) return periods[index + 1];
  }
  return berthHours;
}
