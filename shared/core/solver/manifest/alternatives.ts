import { lateCallHours } from '../../model/rules/call-times.js';
import { lateLoadingPerHour } from '../../model/rules/lot-cost.js';
import { connectsHours, lastLandingHours } from '../../model/rules/onward.js';
import type { CargoMoves } from '../routing/cargo-moves.js';
import type { OpenVoyage } from '../voyage/open-voyage.js';
import { ABOARD, FORBIDDEN, type Parcel } from '../voyage/parcel.js';
import { Rotation } from '../voyage/rotation.js';
import type { Consignment } from '../working-plan/consignment.js';
import { type Journey, type Ride, sameRides } from '../working-plan/journey.js';
import type { Ship, Stop } from '../working-plan/ship.js';
import { onwardSteps } from './onward-steps.js';

/** How far another order of calls is taken to move a berth, when the connections around it are looked up. */
const REORDER_HOURS = 96;

const rotation = new Rotation();

/** A parcel, and the ride that it stands for: number `index` of the route that is planned for. */
export interface ManifestEntry {
  parcel: Parcel;
  consignment: Consignment;
  template: Journey;
  index: number;
}

/** Asks the router what a lot would cost if a ship left it behind, landed it elsewhere or missed its connections. */
export class Alternatives {
  /** By `Call.ordinal`: the range of a berth's times at the ship's speeds, in its present order. */
  private readonly firstHours: number[];
  private readonly lastHours: number[];

  constructor(
    private readonly moves: CargoMoves,
    private readonly ship: Ship,
    private readonly voyage: OpenVoyage,
  ) {
    const order = voyage.orderOf(ship.timetable.steps);
    rotation.lay(voyage, order, order.length);
    const range = (berths: Float64Array, sign: number): number[] =>
      ship.stops.map((stop) => {
        const place = stop.order - ship.madeCount;
        const slackHours = voyage.hasChoice || place < 0 ? REORDER_HOURS : 0;
        return (place < 0 ? this.likelyHours(stop) : berths[place]) + sign * slackHours;
      });
    this.firstHours = range(rotation.firstBerth, -1);
    this.lastHours = range(rotation.lastBerth, 1);
  }

  /** Fills in a parcel that so far must ride as planned. The lot's own load must have been taken off. */
  price(entry: ManifestEntry): void {
    const { parcel, consignment, template, index } = entry;
    const { rebooks } = this.moves.router;
    const { load, discharge } = template.rides[index];
    const isBooked = sameRides(template.rides, consignment.booking.rides, index + 1);
    const isCut = consignment.hasLeftBooking || consignment.isCut(isBooked ? this.ship : undefined);
    const isLast = index === template.rides.length - 1;
    const before = consignment.priceRides(template.rides, index);
    const pastLoadCost = !index && parcel.load === ABOARD ? consignment.lateLoadCost(load) : 0;
    parcel.rideCost = (before < Infinity ? before : 0) + pastLoadCost;
    parcel.flexible = rebooks;
    parcel.loose = isCut && template.charter && isLast && (this.voyage.hasChoice || !rebooks);

    if (load && !load.made) this.priceLeaving(entry, load, isCut);
    if (parcel.loose || this.mayGo(discharge)) this.priceLandings(entry, isCut || books(consignment, discharge));
    let likelyCost = consignment.lateDeliveryCost(this.likelyHours(discharge));
    if (!parcel.loose && (!isLast || template.charter)) {
      const onward = isBooked ? consignment.booking.rides.at(index + 1)?.load : undefined;
      const sailsHours = onward && onward.order >= 0 ? onward.berthHours : Infinity;
      likelyCost = this.priceOnward(entry, isCut ? -Infinity : lastLandingHours(consignment.network, sailsHours));
    }
    const missedCost = index ? Math.min(parcel.leftCost, parcel.spareCost) : parcel.spareCost;
    parcel.missedCost = Math.min(FORBIDDEN, missedCost - parcel.rideCost - likelyCost);
  }

  private priceLeaving(entry: ManifestEntry, load: Stop, isCut: boolean): void {
    const { parcel, consignment, template, index } = entry;
    const { router } = this.moves;
    const { discharge } = template.rides[index];
    const elsewhere = (mayCharter: boolean, cutoff: number): number => {
      const { start: from, spent } = consignment;
      router.find(consignment, { from, mayCharter, cutoff: cutoff - spent, avoid: this.ship, ignoreRoom: false });
      return spent + router.cost;
    };
    const mayBeMissed = parcel.readyHours > this.firstHours[load.call.ordinal];
    if (router.rebooks || isCut) {
      const cutoff = this.voyage.hasChoice || mayBeMissed || !router.rebooks ? Infinity : this.dearestRide(entry, load);
      parcel.spareCost = elsewhere(isCut, cutoff) + this.moves.reluctance(consignment);
    }
    const mayBeCut = (index > 0 && mayBeMissed) || parcel.loose || this.mayGo(load) || this.mayGo(discharge);
    const mayCharter = mayBeCut && (isCut || books(consignment, load) || books(consignment, discharge));
    parcel.leftCost = Math.min(parcel.spareCost, mayCharter ? elsewhere(true, parcel.spareCost) : Infinity);
  }

  /** About the most that slower speeds can make a lot cost. A way round the ship that is dearer need not be found. */
  private dearestRide({ consignment, template, index }: ManifestEntry, load: Stop): number {
    if (consignment.journey !== template) return Infinity;
    const { discharge } = template.rides[index];
    const lastHours = (stop: Stop): number => this.lastHours[stop.call.ordinal];
    const onward = template.rides.at(index + 1)?.load;
    if (onward && connectsHours(consignment.network, lastHours(discharge)) > onward.berthHours) return Infinity;
    const lateCost = onward ? 0 : consignment.lateDeliveryCost(lastHours(discharge));
    return (
      consignment.cost +
      lateCost +
      (index ? 0 : lateLoadingPerHour(consignment.network, consignment.lot) * (lastHours(load) - load.berthHours))
    );
  }

  private priceLandings(entry: ManifestEntry, mayCharter: boolean): void {
    const { parcel, consignment } = entry;
    const { router } = this.moves;
    parcel.landingCosts = this.voyage.calls.map(({ ordinal }, number) => {
      const stop = this.ship.stops[ordinal];
      const hours = this.likelyHours(stop);
      if (number === parcel.load) return Infinity;
      if (stop.port === consignment.lot.destination) {
        return router.rebooks && parcel.loose ? parcel.rideCost + consignment.lateDeliveryCost(hours) : Infinity;
      }
      const from = consignment.landedBy(ridesTo(entry, stop), hours);
      const cutoff = parcel.leftCost - parcel.rideCost;
      router.find(consignment, { from, mayCharter, cutoff, avoid: this.ship, ignoreRoom: false });
      return parcel.rideCost + router.cost;
    });
  }

  /** Returns what the present landing time adds to the least onward cost. */
  private priceOnward(entry: ManifestEntry, cutHours: number): number {
    const { parcel, consignment, template, index } = entry;
    const { discharge } = template.rides[index];
    const { firstCost, nowCost, thresholds } = onwardSteps(this.moves.router, consignment, {
      rides: ridesTo(entry, discharge),
      firstHours: this.firstHours[discharge.call.ordinal],
      lastHours: this.lastHours[discharge.call.ordinal],
      nowHours: this.likelyHours(discharge),
      cutHours,
      cap: Math.min(FORBIDDEN, parcel.spareCost - parcel.rideCost),
    });
    parcel.rideCost += firstCost;
    parcel.thresholds = thresholds;
    return nowCost - firstCost;
  }

  private mayGo({ order, call }: Stop): boolean {
    return order < 0 || (this.voyage.hasChoice && this.voyage.omittable[this.voyage.calls.indexOf(call)]);
  }

  /** An omitted call is taken to be restored in its turn. */
  private likelyHours(stop: Stop): number {
    if (stop.order >= 0) return stop.berthHours;
    const previous = this.ship.stops.findLast(({ order, call }) => order >= 0 && call.ordinal < stop.call.ordinal);
    const delayHours = previous ? lateCallHours(previous.call, previous.berthHours) : 0;
    const hours = Math.max(stop.call.arrivalHours + delayHours, this.voyage.progress.freeAtHours);
    return this.moves.plan.calendars(stop.port).berthHours(hours);
  }
}

/** The entry's rides so far, if the ship lands the lot at this stop. */
export function ridesTo({ template, index }: ManifestEntry, stop: Stop): Ride[] {
  return [...template.rides.slice(0, index), { load: template.rides[index].load, discharge: stop }];
}

function books({ booking }: Consignment, stop: Stop): boolean {
  return booking.rides.some(({ load, discharge }) => load === stop || discharge === stop);
}
