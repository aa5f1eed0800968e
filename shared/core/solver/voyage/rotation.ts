import { lateFromHours } from '../../model/rules/call-times.js';
import { Course } from './course.js';
import type { OpenVoyage } from './open-voyage.js';

/** One order of calls, laid out from a voyage's tables. Nothing about it depends on its cargo or on other vessels. */
export class Rotation extends Course {
  voyage!: OpenVoyage;
  call = new Int32Array(0);
  private opensHours = new Float64Array(0);
  private queuedSinceHours = NaN;

  lay(voyage: OpenVoyage, order: ArrayLike<number>, length: number): void {
    const { calls, speeds, progress } = voyage;
    this.clear(length, progress.freeAtHours, voyage.costPerHour);
    this.voyage = voyage;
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
      this.seaRates[place] = voyage.seaRates;
      this.firstArrival[place] = early += this.nmi[place] / speeds[speeds.length - 1];
      this.firstBerth[place] = early = this.berthHours(place, early);
      this.firstDeparture[place] = early = this.departureHours(place, early);
      this.lastBerth[place] = late = this.berthAfter(place, late, speeds[0]);
      this.lastDeparture[place] = late = this.departureHours(place, late);
      this.chargeLate(place, lateFromHours(calls[order[place]]), voyage.lateCallPerHour, Infinity);
    }
  }

  berthAfter(place: number, leftHours: number, knots: number): number {
    return this.berthHours(place, leftHours + this.nmi[place] / knots);
  }

  departureHours(place: number, berthHours: number): number {
    return this.voyage.departureHours(this.call[place], berthHours, this.stayHours[place]);
  }

  /** A first lower bound on what speeds add to `fixedCost`: the cheapest miles together with the earliest times. */
  leastSailingCost(): number {
    let nmi = 0;
    for (let place = 0; place < this.length; place++) nmi += this.nmi[place];
    return (
      nmi * this.voyage.leastCostPerNmi + this.costPerHour * (this.firstDeparture[this.length - 1] - this.startHours)
    );
  }

  protected override reserve(places: number): void {
    super.reserve(places);
    this.call = new Int32Array(places);
    this.opensHours = new Float64Array(places);
  }

  private berthHours(place: number, reachedHours: number): number {
    const queued = place === 0 && !Number.isNaN(this.queuedSinceHours);
    const readyHours = Math.max(queued ? this.queuedSinceHours : reachedHours, this.opensHours[place]);
    return this.voyage.berthHours(this.call[place], readyHours, reachedHours);
  }
}
