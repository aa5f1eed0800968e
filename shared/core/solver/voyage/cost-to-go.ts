import type { Course } from './course.js';
import { grown } from './grown.js';

/**
 * A lower bound on what the rest of a course costs, as a function of the time at each place. Speeds may be mixed within
 * a leg and each charge gives way to its convex envelope, so every function is convex and piecewise linear, and a step
 * back along a leg is a merge of two lists of slopes. Where no closure can be outrun, the bound is nearly the cost.
 */
export class CostToGo {
  /** All functions share these. Piece i starts at `hours[i]`, and the last of a function has no end. */
  private hours = new Float64Array(4096);
  private value = new Float64Array(4096);
  private slope = new Float64Array(4096);
  private pieces = 0;
  /** Function 2p is by departure from place p, and 2p + 1 by arrival there. They are built from the last place back. */
  private begin = new Int32Array(64);
  private end = new Int32Array(64);
  private kinkHours = new Float64Array(64);
  private kinkRate = new Float64Array(64);

  /** Returns the bound on what speeds add to the course's fixed cost. `endRate` is the worth of an hour at its end. */
  build(course: Course, endRate = course.costPerHour): number {
    const { length, startHours } = course;
    this.begin = grown(this.begin, 2 * length);
    this.end = grown(this.end, 2 * length);
    this.kinkHours = grown(this.kinkHours, course.charges);
    this.kinkRate = grown(this.kinkRate, course.charges);
    this.pieces = 0;
    const endHours = course.firstDeparture[length - 1];
    this.add(endHours, endRate * (endHours - startHours), endRate);
    let from = 0;
    for (let place = length - 1; place >= 0; place--) {
      this.reserve(this.pieces + 2 * (this.pieces - from + course.charges + course.seaRates[place].speeds.length + 4));
      this.begin[2 * place] = from;
      this.end[2 * place] = this.begin[2 * place + 1] = this.pieces;
      this.stepToArrival(course, place);
      from = this.end[2 * place + 1] = this.pieces;
      if (place) this.stepAlongLeg(course, place, course.firstDeparture[place - 1], course.lastDeparture[place - 1]);
      else this.stepAlongLeg(course, place, startHours, startHours);
    }
    return this.value[from];
  }

  fromDeparture(place: number, hours: number): number {
    return this.at(2 * place, hours);
  }

  fromArrival(place: number, hours: number): number {
    return this.at(2 * place + 1, hours);
  }

  private at(fn: number, hours: number): number {
    let low = this.begin[fn];
    let high = this.end[fn] - 1;
    while (low < high) {
      const middle = (low + high + 1) >> 1;
      if (this.hours[middle] <= hours) low = middle;
      else high = middle - 1;
    }
    return this.value[low] + this.slope[low] * (hours - this.hours[low]);
  }

  /** Shifts the function by the stay, adds the berth's charges, and is flat for as long as the vessel must wait. */
  private stepToArrival(course: Course, place: number): void {
    const { hours, slope, kinkHours, kinkRate } = this;
    const kinks = this.sortKinks(course, place);
    const stayHours = course.stayHours[place];
    const lastHours = course.lastBerth[place];
    const end = this.end[2 * place];
    let piece = this.begin[2 * place];
    let now = course.firstBerth[place];
    let value = this.value[piece];
    if (course.firstArrival[place] < now) this.add(course.firstArrival[place], value, 0);
    let onwardRate = 0;
    let chargeRate = course.slope[place];
    for (let kink = 0; ;) {
      while (piece < end && hours[piece] - stayHours <= now + 1e-9) onwardRate = slope[piece++];
      while (kink < kinks && kinkHours[kink] <= now) chargeRate += kinkRate[kink++];
      this.add(now, value, onwardRate + chargeRate);
      const next = Math.min(
        piece < end ? hours[piece] - stayHours : Infinity,
        kink < kinks ? kinkHours[kink] : Infinity,
      );
      if (next >= lastHours) return;
      value += (onwardRate + chargeRate) * (next - now);
      now = next;
    }
  }

  private sortKinks(course: Course, place: number): number {
    const { kinkHours, kinkRate } = this;
    let kinks = 0;
    for (let charge = course.firstCharge[place]; charge >= 0; charge = course.nextCharge[charge]) {
      if (course.rate[charge] < 0) continue;
      const dueHours = course.dueHours[charge];
      let slot = kinks++;
      for (; slot > 0 && kinkHours[slot - 1] > dueHours; slot--) {
        kinkHours[slot] = kinkHours[slot - 1];
        kinkRate[slot] = kinkRate[slot - 1];
      }
      kinkHours[slot] = dueHours;
      kinkRate[slot] = Math.min(course.rate[charge], course.cap[charge] / (course.lastBerth[place] - dueHours));
    }
    return kinks;
  }

  /** Each hour of a later start is made up at sea or passed on, whichever is cheaper at the margin. */
  private stepAlongLeg(course: Course, place: number, firstHours: number, lastHours: number): void {
    const { hours, slope } = this;
    const { speeds, hourPrices, costPerNmi } = course.seaRates[place];
    const nmi = course.nmi[place];
    const last = this.end[2 * place + 1] - 1;
    let piece = this.begin[2 * place + 1];
    let now = hours[piece] - nmi / speeds[0] - course.lostHours[place];
    let value = this.value[piece] + nmi * costPerNmi[0];
    for (let speed = nmi > 0 ? 0 : hourPrices.length; ;) {
      let rate = slope[piece];
      let span: number;
      if (speed < hourPrices.length && hourPrices[speed] < rate) {
        rate = hourPrices[speed];
        span = nmi / speeds[speed] - nmi / speeds[++speed];
      } else {
        span = piece < last ? hours[piece + 1] - hours[piece++] : Infinity;
      }
      if (now + span > firstHours) {
        if (now < firstHours) this.add(firstHours, value + rate * (firstHours - now), rate);
        else this.add(now, value, rate);
        if (now + span >= lastHours) return;
      }
      now += span;
      value += rate * span;
    }
  }

  private add(hours: number, value: number, slope: number): void {
    this.hours[this.pieces] = hours;
    this.value[this.pieces] = value;
    this.slope[this.pieces++] = slope;
  }

  private reserve(pieces: number): void {
    if (pieces <= this.hours.length) return;
    this.hours = grown(this.hours, pieces);
    this.value = grown(this.value, pieces);
    this.slope = grown(this.slope, pieces);
  }
}
