import { grown } from '../voyage/grown.js';
import type { OpenVoyage } from '../voyage/open-voyage.js';
import { has, type Selection } from './selection.js';

/**
 * A lower bound on the cost of making a set of calls in any order. Each call's lateness gives way to a tangent and
 * waiting is ignored. An hour then has one price for each set of calls still to be made, which fixes the best speed, and
 * the best order follows by dynamic programming over (calls left, last call), as in Held and Karp (1962).
 */
export class Completion {
  /** States worked out so far: a measure of work that needs no clock. */
  work = 0;
  private voyage!: OpenVoyage;
  private selection!: Selection;
  private readonly rate: number[] = [];
  private readonly offset: number[] = [];
  private cost = new Float64Array(0);
  private costStamp = new Int32Array(0);
  private hourPrice = new Float64Array(0);
  private nmiPrice = new Float64Array(0);
  private priceStamp = new Int32Array(0);
  private stamp = 0;

  /** `tangentHours` gives each call's tangent. -Infinity leaves its lateness out. */
  reset(voyage: OpenVoyage, selection: Selection, tangentHours: readonly number[]): void {
    const sets = 1 << voyage.size;
    this.voyage = voyage;
    this.selection = selection;
    this.stamp++;
    this.cost = grown(this.cost, sets * (voyage.size + 1));
    this.costStamp = grown(this.costStamp, sets * (voyage.size + 1));
    this.hourPrice = grown(this.hourPrice, sets);
    this.nmiPrice = grown(this.nmiPrice, sets);
    this.priceStamp = grown(this.priceStamp, sets);
    tangentHours.forEach((hours, call) => {
      const rate = (this.rate[call] = selection.lateRate(call, hours));
      this.offset[call] = rate ? selection.lateCost(call, hours) - rate * (hours - voyage.progress.freeAtHours) : 0;
    });
  }

  /** What each hour between the start of the voyage and leaving for the calls `left` adds to `from`. */
  rateOf(left: number): number {
    if (this.priceStamp[left] !== this.stamp) this.price(left);
    return this.hourPrice[left];
  }

  from(last: number, left: number): number {
    if (!left) return 0;
    const { voyage } = this;
    const state = left * (voyage.size + 1) + last + 1;
    if (this.costStamp[state] === this.stamp) return this.cost[state];
    this.work++;
    this.rateOf(left);
    const { before } = this.selection;
    let least = Infinity;
    for (let rest = left; rest; rest &= rest - 1) {
      const bit = rest & -rest;
      const next = 31 - Math.clz32(bit);
      if (before[next] & left) continue;
      const advance = left & (bit - 1) ? voyage.advanceCost : 0;
      const stay = voyage.calls[next].stayHours * (this.hourPrice[left] - this.rate[next]);
      const leg = voyage.nmi(last, next) * this.nmiPrice[left];
      least = Math.min(least, leg + advance + this.offset[next] + stay + this.from(next, left ^ bit));
    }
    this.costStamp[state] = this.stamp;
    return (this.cost[state] = least);
  }

  private price(left: number): void {
    const { size, costPerHour } = this.voyage;
    const { speeds, costPerNmi, hourPrices } = this.voyage.seaRates;
    let rate = costPerHour;
    for (let call = 0; call < size; call++) if (has(left, call)) rate += this.rate[call];
    let speed = 0;
    while (speed < hourPrices.length && hourPrices[speed] < rate) speed++;
    this.hourPrice[left] = rate;
    this.nmiPrice[left] = costPerNmi[speed] + rate / speeds[speed];
    this.priceStamp[left] = this.stamp;
  }
}
