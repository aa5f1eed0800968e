import type { VoyageAccount } from '../../model/rules/voyage-account.js';
import { grown } from './grown.js';

/** What the miles of a sea leg cost at each speed that it may be sailed at. */
export interface SeaRates {
  /** Knots, rising. */
  speeds: readonly number[];
  /** By speed, less the `costPerHour` of the time that a mile takes. */
  costPerNmi: number[];
  /** What an hour must be worth for the next speed up to pay. It rises, since fuel is convex in sailing time. */
  hourPrices: number[];
}

/** `carbonPrice` is what schemes charge for each ton of CO₂ on the leg. */
export function seaRatesOf(
  account: () => VoyageAccount,
  speeds: readonly number[],
  costPerHour: number,
  carbonPrice = 0,
): SeaRates {
  const costPerNmi = speeds.map((knots) => {
    const mile = account().sail(1, knots);
    return mile.buyAllowances(mile.co2Tons, carbonPrice).total - costPerHour / knots;
  });
  const hourPrices = speeds
    .slice(1)
    .map((faster, slower) => (costPerNmi[slower + 1] - costPerNmi[slower]) / (1 / speeds[slower] - 1 / faster));
  return { speeds, costPerNmi, hourPrices };
}

/**
 * The rest of a voyage, laid out for choosing its speeds: the range of times that each place in it can have, and what a
 * berth costs there as time passes. It is scratch space, overwritten for each order of calls.
 */
export abstract class Course {
  length = 0;
  startHours = 0.5;
  /** Waiting and light fuel. It is charged for the whole voyage and refunded at sea, so earlier is never dearer. */
  costPerHour = 0.5;
  /** What the order costs at any speeds: charges at their earliest berths, and all that time does not change. */
  fixedCost = 0;
  /** The last place at which berthing early can cost more than berthing late, or -1. */
  lastEarlyCharge = -1;
  /** What the last `berthAfter` adds for idle hours that are dearer than `costPerHour`, and for a missed arrival. */
  surcharge = 0;

  readonly seaRates: SeaRates[] = [];
  nmi = new Float64Array(0);
  /** What is lost between the last departure and the berth, beside sailing time, at any speed. */
  lostHours = new Float64Array(0);
  stayHours = new Float64Array(0);
  /** At full speed, with `lostHours`. */
  firstArrival = new Float64Array(0);
  firstBerth = new Float64Array(0);
  firstDeparture = new Float64Array(0);
  lastBerth = new Float64Array(0);
  lastDeparture = new Float64Array(0);
  /** What each hour after the earliest berth costs, before the listed charges. */
  slope = new Float64Array(0);
  /** Each place's charges form a linked list. A negative rate marks a charge for being early. */
  firstCharge = new Int32Array(0);
  nextCharge = new Int32Array(256);
  dueHours = new Float64Array(256);
  rate = new Float64Array(256);
  cap = new Float64Array(256);
  charges = 0;

  /** The berth of a vessel that leaves the place before at `leftHours`, or Infinity if it may not sail so slowly. */
  abstract berthAfter(place: number, leftHours: number, knots: number): number;

  abstract departureHours(place: number, berthHours: number): number;

  /** `rate` for each hour that the berth is after `dueHours`, up to `cap`. An infinite rate makes a deadline. */
  chargeLate(place: number, dueHours: number, rate: number, cap: number): void {
    const lastHours = this.lastBerth[place];
    if (lastHours <= dueHours || rate === 0 || cap <= 0) return;
    const firstHours = this.firstBerth[place];
    if (firstHours <= dueHours) return this.list(place, dueHours, rate, cap);
    const certain = Math.min(cap, rate * (firstHours - dueHours));
    this.fixedCost += certain;
    if (rate * (lastHours - dueHours) <= cap) this.slope[place] += rate;
    else if (certain < cap) this.list(place, firstHours, rate, cap - certain);
  }

  chargeEarly(place: number, readyHours: number, cost: number): void {
    if (readyHours <= this.firstBerth[place] || cost <= 0) return;
    if (readyHours > this.lastBerth[place]) {
      this.fixedCost += cost;
    } else {
      this.list(place, readyHours, -1, cost);
      this.lastEarlyCharge = Math.max(this.lastEarlyCharge, place);
    }
  }

  /** What a berth at this time adds to `fixedCost`. */
  chargeAt(place: number, berthHours: number): number {
    let cost = this.slope[place] * (berthHours - this.firstBerth[place]);
    for (let charge = this.firstCharge[place]; charge >= 0; charge = this.nextCharge[charge]) {
      const lateHours = berthHours - this.dueHours[charge];
      if (this.rate[charge] < 0) cost += lateHours < 0 ? this.cap[charge] : 0;
      else if (lateHours > 0) cost += Math.min(this.cap[charge], this.rate[charge] * lateHours);
    }
    return cost;
  }

  /** Empties it for so many places, with no charges. */
  protected clear(length: number, startHours: number, costPerHour: number): void {
    if (length > this.nmi.length) this.reserve(2 * length);
    this.length = length;
    this.startHours = startHours;
    this.costPerHour = costPerHour;
    this.charges = 0;
    this.lastEarlyCharge = -1;
    for (let place = 0; place < length; place++) {
      this.slope[place] = 0;
      this.firstCharge[place] = -1;
    }
  }

  protected reserve(places: number): void {
    this.firstCharge = new Int32Array(places);
    this.nmi = new Float64Array(places);
    this.lostHours = new Float64Array(places);
    this.stayHours = new Float64Array(places);
    this.firstArrival = new Float64Array(places);
    this.firstBerth = new Float64Array(places);
    this.firstDeparture = new Float64Array(places);
    this.lastBerth = new Float64Array(places);
    this.lastDeparture = new Float64Array(places);
    this.slope = new Float64Array(places);
  }

  private list(place: number, dueHours: number, rate: number, cap: number): void {
    const head = this.firstCharge[place];
    if (head >= 0 && cap === Infinity && this.cap[head] === Infinity && this.dueHours[head] === dueHours) {
      this.rate[head] += rate;
      return;
    }
    const charge = this.charges++;
    if (charge === this.rate.length) {
      this.nextCharge = grown(this.nextCharge, this.charges);
      this.dueHours = grown(this.dueHours, this.charges);
      this.rate = grown(this.rate, this.charges);
      this.cap = grown(this.cap, this.charges);
    }
    this.dueHours[charge] = dueHours;
    this.rate[charge] = rate;
    this.cap[charge] = cap;
    this.nextCharge[charge] = head;
    this.firstCharge[place] = charge;
  }
}
