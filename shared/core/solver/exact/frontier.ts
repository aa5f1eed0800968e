import type { SeaRates } from '../voyage/course.js';
import { grown } from '../voyage/grown.js';
import type { Lateness } from './selection.js';

/**
 * A lower bound on what the first calls of an order cost, by the time at which the vessel leaves the last of them:
 * convex, falling and piecewise linear, since speeds may be mixed within a leg. It is scratch space.
 */
export class Frontier {
  /** The earliest time, and the cost of making it. */
  hours = 0.5;
  cost = 0.5;
  /** From there on: spans of time, and what each of their hours saves, falling. */
  private span = new Float64Array(64);
  private saving = new Float64Array(64);
  private first = 0;
  private end = 0;

  start(hours: number): void {
    this.hours = hours;
    this.cost = this.first = this.end = 0;
  }

  /** Becomes `previous` with one more leg sailed. */
  sail(previous: Frontier, nmi: number, { speeds, costPerNmi, hourPrices }: SeaRates): void {
    let speed = speeds.length - 1;
    this.hours = previous.hours + nmi / speeds[speed];
    this.cost = previous.cost + nmi * costPerNmi[speed];
    this.span = grown(this.span, previous.end + speeds.length);
    this.saving = grown(this.saving, previous.end + speeds.length);
    this.first = this.end = 0;
    for (let piece = previous.first; ; this.end++) {
      const earlier = piece < previous.end ? previous.saving[piece] : 0;
      const own = speed > 0 ? hourPrices[speed - 1] : 0;
      if (earlier <= 0 && own <= 0) return;
      this.saving[this.end] = Math.max(earlier, own);
      this.span[this.end] = earlier >= own ? previous.span[piece++] : nmi / speeds[speed - 1] - nmi / speeds[speed--];
    }
  }

  /** No time before `hours` is possible. */
  waitUntil(hours: number): void {
    for (let left = hours - this.hours; left > 0 && this.first < this.end;) {
      const taken = Math.min(left, this.span[this.first]);
      this.cost -= taken * this.saving[this.first];
      left -= taken;
      if ((this.span[this.first] -= taken) <= 0) this.first++;
    }
    this.hours = Math.max(this.hours, hours);
  }

  charge(lateness: readonly Lateness[]): void {
    for (const { dueHours, rate } of lateness) {
      let piece = this.first;
      let inTimeHours = dueHours - this.hours;
      if (inTimeHours < 0) this.cost -= rate * inTimeHours;
      while (piece < this.end && this.span[piece] <= inTimeHours) inTimeHours -= this.span[piece++];
      if (piece === this.end) continue;
      if (inTimeHours > 0) this.split(piece++, inTimeHours);
      for (; piece < this.end && this.saving[piece] > rate; piece++) this.saving[piece] -= rate;
      this.end = piece;
    }
  }

  /** The least of cost plus `rate` for each hour after `originHours`. */
  least(rate: number, originHours: number): number {
    let cost = this.cost + rate * (this.hours - originHours);
    for (let piece = this.first; piece < this.end && this.saving[piece] > rate; piece++) {
      cost -= this.span[piece] * (this.saving[piece] - rate);
    }
    return cost;
  }

  private split(piece: number, hours: number): void {
    this.span = grown(this.span, this.end + 1);
    this.saving = grown(this.saving, this.end + 1);
    this.span.copyWithin(piece + 1, piece, this.end);
    this.saving.copyWithin(piece + 1, piece, this.end++);
    this.span[piece] = hours;
    this.span[piece + 1] -= hours;
  }
}
