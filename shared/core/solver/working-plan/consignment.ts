import type { Lot, Network, Port } from '../../model/network.js';
import { isOverLimit } from '../../model/rules/capacity.js';
import { charterCost, lateDeliveryCost, lateLoadingCost, transferCost } from '../../model/rules/lot-cost.js';
import {
  connectsHours,
  deliverableHours,
  hasLeftBooking,
  isCut,
  isInTime,
  type LegBetween,
  progressAlong,
  readyHoursOf,
} from '../../model/rules/onward.js';
import { firstStopAhead, type Journey, type LotPlace, type Ride, ridesInto } from './journey.js';
import type { Ship, Stop } from './ship.js';

const isMade = (stop: Stop): boolean => stop.made;
const berthHoursOf = (stop: Stop): number => stop.berthHours;

/** A lot in play: where it is, how the plan under construction routes it, and what routes cost it. */
export class Consignment {
  /** Undefined while it has none. */
  journey: Journey | undefined = undefined;
  cost = 0.5;
  /** Where it is now. */
  readonly start: LotPlace;
  /** What has happened rules out its booking, so it may be chartered whatever the plan is. */
  readonly hasLeftBooking: boolean;
  /** It keeps its route in force. */
  locked: boolean;
  /** Last resorts: it may take the spare room on a `fixed` vessel, or even that of lots which the search lacks. */
  intrusion: 'spare' | 'any' | undefined = undefined;
  readonly teu: number;
  readonly transferCost: number;

  /** The ships must be sailing already. */
  constructor(
    readonly network: Network,
    readonly lot: Lot,
    readonly booking: Journey,
    readonly inForce: Journey,
    readonly settled: boolean,
  ) {
    this.teu = lot.teu;
    this.transferCost = transferCost(network, lot.teu);
    this.start = this.whereabouts();
    this.hasLeftBooking = hasLeftBooking(booking.rides, inForce.rides, isMade);
    this.locked =
      settled ||
      (this.start.rides.length > 0 &&
        this.start.port === lot.destination &&
        !inForce.charter &&
        this.start.rides.length === inForce.rides.length);
  }

  /** Lying at the end of these rides. */
  landedBy(rides: readonly Ride[], berthHours = rides.at(-1)?.discharge.berthHours): LotPlace {
    const port = rides.at(-1)?.discharge.port ?? this.lot.origin;
    const readyHours = readyHoursOf(this.network, this.lot, berthHours);
    return { rides, ship: undefined, load: undefined, port, readyHours };
  }

  get mayCharter(): boolean {
    return this.hasLeftBooking || this.isCut();
  }

  /** Whether its booking is cut, leaving aside any call or connection of `apartFrom`. */
  isCut(apartFrom?: Ship): boolean {
    const leftAside = apartFrom && (({ discharge }: LegBetween<Stop>): boolean => discharge.ship === apartFrom);
    return isCut(this.network, this.booking.rides, berthHoursOf, leftAside);
  }

  /** What a route costs under the present timetables, or Infinity if it breaks a rule. Room is not checked. */
  price(journey: Journey): number {
    const { rides, charter } = journey;
    const cost = this.priceRides(rides, rides.length);
    if (cost === Infinity) return cost;
    const last = rides.at(-1)?.discharge;
    if (charter) {
      return this.settled || this.mayCharter ? cost + this.charterCost(last?.port ?? this.lot.origin) : Infinity;
    }
    if (!last || !(last.made || this.mayDeliver(rides[rides.length - 1].load, last))) return Infinity;
    return cost - this.transferCost + this.lateDeliveryCost(last.berthHours);
  }

  /** The first `count` rides, each with the change of ship that follows it. */
  priceRides(rides: readonly Ride[], count: number): number {
    const begun = this.start.rides.length + (this.start.ship ? 1 : 0);
    let readyHours = readyHoursOf(this.network, this.lot, undefined);
    for (let index = 0; index < count; index++) {
      const { load, discharge } = rides[index];
      if (discharge.order < 0) return Infinity;
      if (load && index >= begun && !(load.made && this.settled)) {
        if (load.made || load.order >= discharge.order || !isInTime(load.berthHours, readyHours)) return Infinity;
      }
      readyHours = connectsHours(this.network, discharge.berthHours);
    }
    return count ? count * this.transferCost + this.lateLoadCost(rides[0].load) : 0;
  }

  /** What its past has cost: all that a router, which starts from where it is, does not count. */
  get spent(): number {
    const { rides, ship, load } = this.start;
    const changes = ship ? rides.length : Math.max(0, rides.length - 1);
    return changes * this.transferCost + this.lateLoadCost(rides.length ? rides[0].load : load);
  }

  lateLoadCost(load: Stop | undefined): number {
    return load ? lateLoadingCost(this.network, this.lot, load.berthHours) : 0;
  }

  lateDeliveryCost(berthHours: number): number {
    return lateDeliveryCost(this.network, this.lot, berthHours);
  }

  mayDeliver(load: Stop | undefined, discharge: Stop): boolean {
    return isInTime(discharge.berthHours, deliverableHours(this.lot, discharge.call, load?.made ?? false));
  }

  /** Infinity where there is nothing to charter, or no known distance. */
  charterCost(from: Port | undefined): number {
    const { destination } = this.lot;
    if (!from || from === destination) return Infinity;
    return charterCost(this.network, this.teu, this.network.waysBetween(from, destination)[0]);
  }

  /** Whether the sea leg into a stop has room for it. Its own load must have been taken off. */
  fitsInto(stop: Stop): boolean {
    const { ship } = stop;
    // What is aboard now stays aboard until the next call, whatever the capacity.
    if (stop === ship.nextStop) return true;
    if (isOverLimit(stop.aboardTeu + this.teu, ship.limitTeu)) return false;
    if (!ship.isFixed || this.intrusion === 'any' || ridesInto(this.inForce, stop)) return true;
    if (!this.intrusion) return false;
    return !isOverLimit(stop.aboardTeu + (ship.state.absentTeu?.[stop.order] ?? 0) + this.teu, ship.limitTeu);
  }

  fits({ rides }: Journey): boolean {
    for (const ride of rides) {
      for (let stop = firstStopAhead(ride); stop && stop.order <= ride.discharge.order; stop = stop.next) {
        if (!this.fitsInto(stop)) return false;
      }
    }
    return true;
  }

  /** Counts its TEU on (1) or off (-1) the sea legs of its route. */
  weigh(sign: 1 | -1): void {
    for (const ride of this.journey?.rides ?? []) {
      for (let stop = firstStopAhead(ride); stop && stop.order <= ride.discharge.order; stop = stop.next) {
        stop.aboardTeu += sign * this.teu;
      }
    }
  }

  private whereabouts(): LotPlace {
    const { doneCount, aboard } = progressAlong(this.inForce.rides, isMade);
    const rides = this.inForce.rides.slice(0, doneCount);
    if (!aboard) return this.landedBy(rides);
    return { rides, ship: aboard.discharge.ship, load: aboard.load, port: undefined, readyHours: -Infinity };
  }
}
