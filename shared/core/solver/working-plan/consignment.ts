import type { Leg } from '../../model/formats/plan.js';
import type { Lot, Network, Port } from '../../model/network.js';
import { isOverLimit } from '../../model/rules/capacity.js';
import { landLinkBetween } from '../../model/rules/hired-legs.js';
import { landCost, lateDeliveryCost, lateLoadingCost, rerouteCost, transferCost } from '../../model/rules/lot-cost.js';
import {
  deliverableHours,
  hasLeftBooking,
  isCut,
  isInTime,
  type LegBetween,
  maySail,
  progressAlong,
  readyHoursOf,
} from '../../model/rules/onward.js';
import type { Hiring } from './hiring.js';
import {
  firstStopAhead,
  type Journey,
  type LotPlace,
  type Ride,
  ridesInto,
  sameJourney,
  sameRides,
} from './journey.js';
import type { Ship, Stop } from './ship.js';

const isMade = (stop: Stop): boolean => stop.made;
const berthHoursOf = (stop: Stop): number => stop.berthHours;

/** What has happened to a lot that its rides don't show. */
export interface Commitment {
  /** Its last leg has begun. */
  settled: boolean;
  /** It is on its way to this port by land. */
  hauledTo: Port | undefined;
}

/** A lot in play: where it is, how the plan under construction routes it, and what routes cost it. */
export class Consignment {
  /** Undefined while it has none. */
  journey: Journey | undefined = undefined;
  cost = 0.5;
  /** Where it is now. */
  readonly start: LotPlace;
  /** What has happened rules out its booking, so it may be chartered whatever the plan is. */
  readonly hasLeftBooking: boolean;
  readonly settled: boolean;
  readonly hauledTo: Port | undefined;
  /** It keeps `lockedRoute`. */
  locked: boolean;
  /** An officer's route for it, for as long as that holds. */
  private ordered: Journey | undefined = undefined;
  /** Last resorts: it may take the spare room on a `fixed` vessel, or even that of lots which the search lacks. */
  intrusion: 'spare' | 'any' | undefined = undefined;
  /** A charter that only stands in for its route needs no cut booking. */
  mayStrand = false;
  readonly teu: number;
  readonly transferCost: number;
  readonly rerouteCost: number;

  /** The ships must be sailing already. */
  constructor(
    readonly network: Network,
    readonly lot: Lot,
    readonly booking: Journey,
    readonly inForce: Journey,
    readonly hiring: Hiring,
    { settled, hauledTo }: Commitment,
  ) {
    this.teu = lot.teu;
    this.settled = settled;
    this.hauledTo = hauledTo;
    this.transferCost = transferCost(network, lot.teu);
    this.rerouteCost = rerouteCost(network, lot.teu);
    this.start = this.whereabouts();
    this.hasLeftBooking = hasLeftBooking(booking.rides, inForce.rides, isMade);
    this.locked =
      settled ||
      (this.start.rides.length > 0 &&
        this.start.port === lot.destination &&
        !inForce.charter &&
        this.start.rides.length === inForce.rides.length);
  }

  get lockedRoute(): Journey {
    return this.ordered ?? this.inForce;
  }

  get isOrdered(): boolean {
    return this.ordered !== undefined;
  }

  /** Locks it to an officer's route, unless what has happened to it rules that out. */
  obey(journey: Journey): void {
    const { rides, ship, load } = this.start;
    const next = journey.rides.at(rides.length);
    const isAboardFor = next !== undefined && next.discharge.ship === ship && next.load === load;
    if (this.locked || !sameRides(journey.rides, rides, rides.length) || (ship && !isAboardFor)) return;
    this.ordered = [this.booking, this.inForce].find((known) => sameJourney(known, journey)) ?? journey;
    this.locked = true;
  }

  /** An ordered route that can't be followed leaves the lot free to go another way. */
  release(): void {
    [this.ordered, this.locked] = [undefined, false];
  }

  /** Lying at the end of these rides. */
  landedBy(rides: readonly Ride[], berthHours = rides.at(-1)?.discharge.berthHours): LotPlace {
    const port = rides.at(-1)?.discharge.port ?? this.lot.origin;
    const readyHours = readyHoursOf(this.network, this.lot, berthHours);
    return {
      rides,
      ship: undefined,
      load: undefined,
      port,
      readyHours,
      lyingHours: berthHours ?? this.lot.originHours,
    };
  }

  get mayCharter(): boolean {
    return this.hiring.isTimed || this.mayStrand || this.hasLeftBooking || this.isCut();
  }

  /** Whether its booking is cut, leaving aside any call or connection of `apartFrom`. */
  isCut(apartFrom?: Ship): boolean {
    const leftAside = apartFrom && (({ discharge }: LegBetween<Stop>): boolean => discharge.ship === apartFrom);
    return isCut(this.network, this.booking.rides, berthHoursOf, leftAside);
  }

  /** Whether a route is its booking, with no land leg to or from a diverted call. */
  isBooked(journey: Journey): boolean {
    if (!sameJourney(journey, this.booking)) return false;
    let here = this.lot.origin;
    for (const { load, discharge } of journey.rides) {
      if (load && load.port !== here) return false;
      here = discharge.port;
    }
    return here === this.lot.destination;
  }

  /**
   * What a route costs under the present timetables, or Infinity if it breaks a rule. Room is not checked, and a ship
   * that may hold is taken to wait for the lot: `awaitedAt` tells whether one must.
   */
  price(journey: Journey): number {
    const { rides, charter } = journey;
    if (this.hasLeftBooking && journey === this.booking) return Infinity;
    let cost = this.priceRides(rides, rides.length);
    if (cost === Infinity || (this.hauledTo && this.nextPortOn(journey) !== this.hauledTo)) return Infinity;
    if (this.rerouteCost && !this.isBooked(journey)) cost += this.rerouteCost;
    const last = rides.length ? rides[rides.length - 1].discharge : undefined;
    if (charter && !this.settled && !this.mayCharter) return Infinity;
    if (charter || last?.port !== this.lot.destination) return cost + this.hiring.priceEnd(journey, last?.berthHours);
    if (!last.made && !last.ship.mayHold && !this.mayDeliver(rides[rides.length - 1].load, last)) return Infinity;
    return cost - this.transferCost + this.lateDeliveryCost(last.berthHours);
  }

  /** The first `count` rides and the land legs to them, each with the change that follows it. */
  priceRides(rides: readonly Ride[], count: number): number {
    const begun = this.start.rides.length + (this.start.ship ? 1 : 0);
    for (let index = 0; index < count; index++) {
      const { load, discharge } = rides[index];
      if (discharge.order < 0) return Infinity;
      if (!load) continue;
      if (!discharge.made && !maySail(this.network, this.lot, load.port, discharge.port)) return Infinity;
      if (index < begun || (load.made && this.settled)) continue;
      if (load.made || load.order < 0 || load.order >= discharge.order) return Infinity;
      if (!load.ship.mayHold && !isInTime(load.berthHours, this.readyHoursFor(rides, index))) return Infinity;
    }
    return count ? count * this.transferCost + this.lateLoadCost(rides[0].load) + this.haulage(rides, count) : 0;
  }

  /** When the lot is there to be loaded for one of its rides. */
  readyHoursFor(rides: readonly Ride[], index: number): number {
    const load = rides[index].load!;
    const landed = index ? rides[index - 1].discharge : undefined;
    const here = landed ? landed.port : this.lot.origin!;
    if (load.port === here) return readyHoursOf(this.network, this.lot, landed?.berthHours, load.call);
    const link = landLinkBetween(here, load.port);
    return link ? this.hiring.hauledHours(here, link, landed?.berthHours) : Infinity;
  }

  /** The first stop on a route that berths too soon: before the lot is there, or before it may be delivered. */
  awaitedAt({ rides, charter }: Journey): Stop | undefined {
    for (let index = 0; index < rides.length; index++) {
      const { load, discharge } = rides[index];
      if (load && !load.made && !isInTime(load.berthHours, this.readyHoursFor(rides, index))) return load;
      const delivers = index === rides.length - 1 && !charter && discharge.port === this.lot.destination;
      if (delivers && !discharge.made && !this.mayDeliver(load, discharge)) return discharge;
    }
    return undefined;
  }

  /** An estimate of what a route costs the ships on it, by the work that it makes and the holds that it needs. */
  burden({ rides }: Journey): number {
    let cost = 0;
    for (let index = 0; this.hiring.isTimed && index < rides.length; index++) {
      const { load, discharge } = rides[index];
      if (!discharge.made) cost += this.teu * discharge.workCostPerTeu;
      if (!load || load.made) continue;
      const heldHours = this.readyHoursFor(rides, index) - load.berthHours;
      cost += this.teu * load.workCostPerTeu + (isInTime(0, heldHours) ? 0 : load.holdCost(heldHours));
    }
    return cost;
  }

  /** What its past has cost: all that a router, which starts from where it is, does not count. */
  get spent(): number {
    const { rides, ship, load } = this.start;
    const changes = ship ? rides.length : Math.max(0, rides.length - 1);
    const haulage = this.haulage(this.inForce.rides, rides.length + (ship ? 1 : 0));
    return changes * this.transferCost + this.lateLoadCost(rides.length ? rides[0].load : load) + haulage;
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

  /** A route as a plan states it. */
  legsOf({ rides, charter, charterFrom }: Journey): Leg[] {
    const legs: Leg[] = [];
    let here = this.lot.origin;
    const hire = (kind: 'land' | 'charter', to: Port): void => {
      if (here && here !== to) legs.push(this.hiring.leg(kind, here, to));
      here = to;
    };
    for (const { load, discharge } of rides) {
      if (load) hire('land', load.port);
      legs.push(load ? { load: load.call.id, discharge: discharge.call.id } : { discharge: discharge.call.id });
      here = discharge.port;
    }
    if (charterFrom) hire('land', charterFrom);
    hire(charter ? 'charter' : 'land', this.lot.destination);
    return legs;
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

  /** The land legs before the first `count` rides, each with its change. Infinity if one has no link. */
  private haulage(rides: readonly Ride[], count: number): number {
    let cost = 0;
    for (let index = 0; index < count; index++) {
      const [here, { load }] = [index ? rides[index - 1].discharge.port : this.lot.origin, rides[index]];
      if (!here || !load || load.port === here) continue;
      const link = landLinkBetween(here, load.port);
      cost += link ? landCost(link, this.teu) + this.transferCost : Infinity;
    }
    return cost;
  }

  /** Where a route next loads a lot that lies ashore, or else ends. */
  private nextPortOn({ rides, charter, charterFrom }: Journey): Port | undefined {
    return rides.at(this.start.rides.length)?.load?.port ?? (charter ? charterFrom : this.lot.destination);
  }

  private whereabouts(): LotPlace {
    const { doneCount, aboard } = progressAlong(this.inForce.rides, isMade);
    const rides = this.inForce.rides.slice(0, doneCount);
    if (!aboard) return this.landedBy(rides);
    return {
      rides,
      ship: aboard.discharge.ship,
      load: aboard.load,
      port: undefined,
      readyHours: -Infinity,
      lyingHours: -Infinity,
    };
  }
}
