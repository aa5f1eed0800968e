import {
  lateFromHours,
  appointedBerthHours,
  type Berthing,
  berthHoursAt,
  berthingOf,
} from '../../model/rules/call-times.js';
import type { BreachPrices } from './breach.js';
import { Course } from './course.js';
import type { OpenVoyage } from './open-voyage.js';

/** One order of calls, laid out from a voyage's tables. Nothing about it depends on its cargo or on other vessels. */
export class Rotation extends Course {
  voyage!: OpenVoyage;
  call = new Int32Array(0);
  private opensHours = new Float64Array(0);
  private queuedSinceHours = NaN;
  /** By place, for the calls that have an appointment. The tables know nothing of those, so the model times them. */
  private appointed: (Berthing | undefined)[] | undefined;
  private breachPrices: BreachPrices | undefined;

  /** Unless it `steers`, a missed appointment costs nothing, as in the model. */
  lay(voyage: OpenVoyage, order: ArrayLike<number>, length: number, steers = true): void {
    const { calls, speeds, progress } = voyage;
    this.clear(length, progress.freeAtHours, voyage.costPerHour);
    this.voyage = voyage;
    const { anchored, appointments } = progress;
    this.appointed = appointments && [];
    this.breachPrices = steers ? voyage.breachPrices : undefined;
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
      const berthing = appointments && berthingOf(calls[number], advanced, undefined, 0, appointments);
      if (berthing?.appointment) this.appointed![place] = berthing;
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
      const berthing = this.appointed?.[place];
      if (berthing)
        this.breachPrices?.charge(this, place, appointedBerthHours(voyage.calendars[order[place]], berthing));
    }
  }

  berthAfter(place: number, leftHours: number, knots: number): number {
    const reachedHours = leftHours + this.nmi[place] / knots;
    const appointment = this.appointed?.[place]?.appointment;
    this.surcharge = (appointment && this.breachPrices?.ofArrival(appointment, reachedHours)) ?? 0;
    return this.berthHours(place, reachedHours);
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
    const arrivalHours = queued ? this.queuedSinceHours : reachedHours;
    const berthing = this.appointed?.[place];
    if (berthing) return berthHoursAt(this.voyage.calendars[this.call[place]], berthing, arrivalHours, reachedHours);
    const readyHours = Math.max(arrivalHours, this.opensHours[place]);
    return this.voyage.berthHours(this.call[place], readyHours, reachedHours);
  }
}
