import type { Port } from '../../model/network.js';
import { EPSILON_HOURS } from '../../model/time.js';
import type { Fleet } from './fleet.js';
import type { Stop } from './ship.js';

/**
 * A prospect is four numbers: the earliest delivery with no more changes of ship, with one, and with any number, and
 * the least that a TEU can cost if it ends by charter. Each stop has one for arriving there aboard, and one for landing.
 */
export const PROSPECT = 4;
export const [DIRECT, ONE_CHANGE, ANY_CHANGES, BY_CHARTER] = [0, 1, 2, 3];

/**
 * The best that a lot can hope for from each stop, if every ship has room, for the router to prune with. It is a
 * snapshot: once a schedule has changed it can hide a route through that ship, but never makes the router break a rule.
 */
export class Survey {
  /** The stops still to be made, latest first. A stop's `surveyed` is its index. */
  private readonly berthHours: number[];
  private readonly ports: Port[];
  private readonly next: number[];
  /** The first stop at the same port that a lot landed here can catch, and the stop after each one there, or -1. */
  private readonly connection: number[] = [];
  private readonly laterAtPort: number[] = [];
  private readonly tables: (Float64Array | undefined)[] = [];

  constructor(private readonly fleet: Fleet) {
    const stops: Stop[] = [];
    for (const ship of fleet.ships) {
      ship.surveyedSchedule = ship.schedule;
      for (let stop = ship.nextStop; stop; stop = stop.next) stops.push(stop);
    }
    stops.sort((a, b) => b.berthHours - a.berthHours || b.order - a.order);
    stops.forEach((stop, index) => (stop.surveyed = index));
    this.berthHours = stops.map(({ berthHours }) => berthHours);
    this.ports = stops.map(({ port }) => port);
    this.next = stops.map(({ next }) => next?.surveyed ?? -1);
    const earliestAtPort: number[] = [];
    stops.forEach(({ port, berthHours }, index) => {
      const readyHours = berthHours + fleet.network.scenario.minConnectionHours - EPSILON_HOURS;
      let onward = (this.laterAtPort[index] = earliestAtPort[port.index] ?? -1);
      while (onward >= 0 && this.berthHours[onward] < readyHours) onward = this.laterAtPort[onward];
      this.connection[index] = onward;
      earliestAtPort[port.index] = index;
    });
  }

  /** The prospects of the stop with index i start at 2 × i × PROSPECT: first for arriving, then for landing. */
  towards(destination: Port): Float64Array {
    return (this.tables[destination.index] ??= this.scan(destination));
  }

  private scan(destination: Port): Float64Array {
    const { network } = this.fleet;
    const { transferPerTeu, charterPerTeuNmi } = network.rates;
    const { berthHours, ports, next, connection, laterAtPort } = this;
    const table = new Float64Array(2 * PROSPECT * ports.length).fill(Infinity);
    if (boarding.length < PROSPECT * ports.length) boarding = new Float64Array(PROSPECT * ports.length);
    const charterCost: number[] = [];
    for (let stop = 0; stop < ports.length; stop++) {
      const port = ports[stop];
      const arriving = 2 * PROSPECT * stop;
      const landing = arriving + PROSPECT;
      if (port === destination) {
        table[landing + DIRECT] = table[landing + ONE_CHANGE] = table[landing + ANY_CHANGES] = berthHours[stop];
      } else {
        let cost = (charterCost[port.index] ??= charterPerTeuNmi * network.distanceNmi(port, destination) || 0);
        if (connection[stop] >= 0) {
          const onward = PROSPECT * connection[stop];
          table[landing + ONE_CHANGE] = boarding[onward + DIRECT];
          table[landing + ANY_CHANGES] = boarding[onward + ANY_CHANGES];
          cost = Math.min(cost, boarding[onward + BY_CHARTER]);
        }
        table[landing + BY_CHARTER] = transferPerTeu + cost;
      }
      for (let part = 0; part < PROSPECT; part++) {
        const staying = next[stop] < 0 ? Infinity : table[2 * PROSPECT * next[stop] + part];
        const waiting = laterAtPort[stop] < 0 ? Infinity : boarding[PROSPECT * laterAtPort[stop] + part];
        table[arriving + part] = Math.min(staying, table[landing + part]);
        boarding[PROSPECT * stop + part] = Math.min(staying, waiting);
      }
    }
    return table;
  }
}

/** Scratch space: the prospect of boarding at a stop, or at a later one at its port. */
let boarding = new Float64Array(0);
