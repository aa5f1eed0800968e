import { EPSILON_HOURS } from '../../../base/time.js';
import type { Lot, Network, Port } from '../../model/network.js';
import { firstStopAhead, type Journey, type LotPlace, type Ride, sameRides } from './journey.js';
import type { Ship, Stop } from './ship.js';

const TEU_TOLERANCE = 1e-7;

const charterDistances = new WeakMap<Port, Float64Array>();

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
  readonly lateLoadPerHour: number;
  readonly lateDeliveryPerHour: number;
  readonly connectionHours: number;
  private charterNmi: Float64Array | undefined = undefined;

  /** The ships must be sailing already. */
  constructor(
    private readonly network: Network,
    readonly lot: Lot,
    readonly booking: Journey,
    readonly inForce: Journey,
    readonly settled: boolean,
  ) {
    const { rates, scenario } = network;
    this.teu = lot.teu;
    this.transferCost = rates.transferPerTeu * lot.teu;
    this.lateLoadPerHour = rates.lateLoadingPerTeuHour * lot.teu;
    this.lateDeliveryPerHour = rates.lateDeliveryPerTeuHour * lot.teu;
    this.connectionHours = scenario.minConnectionHours;
    this.start = this.whereabouts();
    this.hasLeftBooking = this.bookingIsPast();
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
    const readyHours = berthHours === undefined ? this.lot.loadWindow.fromHours : berthHours + this.connectionHours;
    return { rides, ship: undefined, load: undefined, port, readyHours };
  }

  get mayCharter(): boolean {
    return this.hasLeftBooking || this.isCut();
  }

  /** Whether its booking is cut, leaving aside any call or connection of `apartFrom`. */
  isCut(apartFrom?: Ship): boolean {
    let readyHours = -Infinity;
    for (const { load, discharge } of this.booking.rides) {
      const counts = discharge.ship !== apartFrom;
      if (counts && (discharge.order < 0 || (load && !(load.berthHours >= readyHours)))) return true;
      readyHours = counts ? discharge.berthHours + this.connectionHours - EPSILON_HOURS : -Infinity;
    }
    return false;
  }

  /** What a route costs under the present schedules, or Infinity if it breaks a rule. Room is not checked. */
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
    let readyHours = this.lot.loadWindow.fromHours;
    for (let index = 0; index < count; index++) {
      const { load, discharge } = rides[index];
      if (discharge.order < 0) return Infinity;
      if (load && index >= begun && !(load.made && this.settled)) {
        if (load.made || load.order >= discharge.order || !(load.berthHours >= readyHours - EPSILON_HOURS))
          return Infinity;
      }
      readyHours = discharge.berthHours + this.connectionHours;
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
    return load ? this.lateLoadPerHour * Math.max(0, load.berthHours - this.lot.loadWindow.untilHours) : 0;
  }

  lateDeliveryCost(berthHours: number): number {
    return this.lateDeliveryPerHour * Math.max(0, berthHours - this.lot.dischargeWindow.untilHours);
  }

  mayDeliver(load: Stop | undefined, discharge: Stop): boolean {
    return (
      discharge.berthHours >= this.lot.dischargeWindow.fromHours - EPSILON_HOURS || (!!load?.made && !discharge.next)
    );
  }

  /** Infinity where there is nothing to charter, or no known distance. */
  charterCost(from: Port | undefined): number {
    const { destination } = this.lot;
    if (!from || from === destination) return Infinity;
    let distances = (this.charterNmi ??= charterDistances.get(destination));
    if (!distances) charterDistances.set(destination, (distances = new Float64Array(this.network.ports.size).fill(-1)));
    if (distances[from.index] < 0) distances[from.index] = this.network.distanceNmi(from, destination);
    const nmi = distances[from.index];
    return nmi < Infinity ? this.network.rates.charterPerTeuNmi * this.teu * nmi : Infinity;
  }

  /** Whether the passage into a stop has room for it. Its own load must have been taken off. */
  fitsInto(stop: Stop): boolean {
    const { ship } = stop;
    // What is aboard now stays aboard until the next call, whatever the capacity.
    if (stop === ship.nextStop) return true;
    if (stop.aboardTeu + this.teu > ship.limitTeu + TEU_TOLERANCE) return false;
    if (!ship.isFixed || this.intrusion === 'any' || this.hasPlaceInForce(stop)) return true;
    if (!this.intrusion) return false;
    return stop.aboardTeu + (ship.state.absentTeu?.[stop.order] ?? 0) + this.teu <= ship.limitTeu + TEU_TOLERANCE;
  }

  fits({ rides }: Journey): boolean {
    for (const ride of rides) {
      for (let stop = firstStopAhead(ride); stop && stop.order <= ride.discharge.order; stop = stop.next) {
        if (!this.fitsInto(stop)) return false;
      }
    }
    return true;
  }

  /** Counts its TEU on (1) or off (-1) the passages of its route. */
  weigh(sign: 1 | -1): void {
    for (const ride of this.journey?.rides ?? []) {
      for (let stop = firstStopAhead(ride); stop && stop.order <= ride.discharge.order; stop = stop.next) {
        stop.aboardTeu += sign * this.teu;
      }
    }
  }

  hasPlaceInForce(stop: Stop): boolean {
    return this.inForce.rides.some(
      ({ load, discharge }) =>
        discharge.ship === stop.ship && (load?.order ?? -1) < stop.order && stop.order <= discharge.order,
    );
  }

  private whereabouts(): LotPlace {
    const { rides } = this.inForce;
    let done = 0;
    for (; done < rides.length; done++) {
      const { load, discharge } = rides[done];
      if (load && !load.made) break;
      if (discharge.made) continue;
      return { rides: rides.slice(0, done), ship: discharge.ship, load, port: undefined, readyHours: -Infinity };
    }
    return this.landedBy(rides.slice(0, done));
  }

  /** As `hasLeftBooking` in the model. */
  private bookingIsPast(): boolean {
    const { rides, ship, load } = this.start;
    const booked = this.booking.rides;
    if (!sameRides(rides, booked, rides.length)) return true;
    if (ship && load !== booked.at(rides.length)?.load) return true;
    for (let index = rides.length; index < booked.length; index++) {
      if (booked[index].discharge.made || (booked[index].load?.made && !(ship && index === rides.length))) return true;
    }
    return false;
  }
}
