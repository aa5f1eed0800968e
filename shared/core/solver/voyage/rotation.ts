import { lateFromHours } from '../../model/rules/call-times.js';
import { grown } from './grown.js';
import type { OpenVoyage } from './open-voyage.js';

/**
 * One order of calls, laid out for choosing its speeds: the range of times that each place in it can have, and what a
 * berth costs there as time passes. It is scratch space, overwritten for each order.
 */
export class Rotation {
  voyage!: OpenVoyage;
  length = 0;
  /** What the order costs at any speeds: charges at their earliest berths, and all that time does not change. */
  fixedCost = 0;
  /** The last place at which berthing early can cost more than berthing late, or -1. */
  lastEarlyCharge = -1;

  call = new Int32Array(0);
  nmi = new Float64Array(0);
  opensHours = new Float64Array(0);
  stayHours = new Float64Array(0);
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

  private queuedSinceHours = NaN;

  lay(voyage: OpenVoyage, order: ArrayLike<number>, length: number): void {
    if (length > this.call.length) this.reserve(2 * length);
    const { calls, speeds, progress } = voyage;
    this.voyage = voyage;
    this.length = length;
    this.charges = 0;
    this.lastEarlyCharge = -1;
    const { anchored } = progress;
    this.queuedSinceHours = anchored?.port === calls[order[0]].port.code ? anchored.sinceHours : NaN;

    let fixedCost = voyage.omitAllCost;
    let lowestLater = voyage.size;
    for (let place = length - 1; place >= 0; place--) {
      const number = (this.call[place] = order[place]);
      const advanced = lowestLater < number;
      if (advanced) fixedCost += voyage.advanceCost;
      else lowestLater = number;
      fixedCost += voyage.keepCost[number];
      this.opensHours[place] = voyage.opensHours(number, advanced);
      this.stayHours[place] = calls[number].stayHours;
      this.nmi[place] = voyage.nmi(place ? order[place - 1] : -1, number);
    }
    this.fixedCost = fixedCost + voyage.pastAdvanceCost[lowestLater];

    let early = progress.freeAtHours;
    let late = early;
    for (let place = 0; place < length; place++) {
      this.firstArrival[place] = early += this.nmi[place] / speeds[speeds.length - 1];
      this.firstBerth[place] = early = this.berthHours(place, early);
      this.firstDeparture[place] = early = this.departureHours(place, early);
      this.lastBerth[place] = late = this.berthHours(place, late + this.nmi[place] / speeds[0]);
      this.lastDeparture[place] = late = this.departureHours(place, late);
      this.slope[place] = 0;
      this.firstCharge[place] = -1;
      this.chargeLate(place, lateFromHours(calls[order[place]]), voyage.lateCallPerHour, Infinity);
    }
  }

  berthHours(place: number, reachedHours: number): number {
    const queued = place === 0 && !Number.isNaN(this.queuedSinceHours);
    const readyHours = Math.max(queued ? this.queuedSinceHours : reachedHours, this.opensHours[place]);
    return this.voyage.berthHours(this.call[place], readyHours, reachedHours);
  }

  departureHours(place: number, berthHours: number): number {
    return this.voyage.departureHours(this.call[place], berthHours, this.stayHours[place]);
  }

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

  /** A first lower bound on what speeds add to `fixedCost`: the cheapest miles together with the earliest times. */
  leastSailingCost(): number {
    const { costPerHour, leastCostPerNmi, progress } = this.voyage;
    let nmi = 0;
    for (let place = 0; place < this.length; place++) nmi += this.nmi[place];
    return nmi * leastCostPerNmi + costPerHour * (this.firstDeparture[this.length - 1] - progress.freeAtHours);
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

  private reserve(places: number): void {
    this.call = new Int32Array(places);
    this.firstCharge = new Int32Array(places);
    this.nmi = new Float64Array(places);
    this.opensHours = new Float64Array(places);
    this.stayHours = new Float64Array(places);
    this.firstArrival = new Float64Array(places);
    this.firstBerth = new Float64Array(places);
    this.firstDeparture = new Float64Array(places);
    this.lastBerth = new Float64Array(places);
    this.lastDeparture = new Float64Array(places);
    this.slope = new Float64Array(places);
  }
}
