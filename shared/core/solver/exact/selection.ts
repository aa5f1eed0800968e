import { lateFromHours } from '../../model/rules/call-times.js';
import type { VoyageProblem } from '../voyage/decoder.js';
import { ABOARD } from '../voyage/parcel.js';

/** Each hour after `dueHours` costs `rate`. */
export interface Lateness {
  dueHours: number;
  rate: number;
}

export const has = (set: number, call: number): boolean => ((set >> call) & 1) === 1;

/** What follows from keeping a set of calls, whatever their order. A set has a bit for each call. */
export class Selection {
  /** By call: its charges for lateness, by rising due time. */
  private readonly charges: Lateness[][];
  /** By call: the kept calls that must come before it. */
  readonly before: number[];

  constructor(
    { voyage, parcels }: VoyageProblem,
    readonly kept: number,
  ) {
    const rate = voyage.lateCallPerHour;
    this.charges = voyage.calls.map((call) => [{ dueHours: lateFromHours(call), rate }]);
    this.before = voyage.section.map((own) => kept & ((1 << voyage.section.indexOf(own)) - 1));
    for (const parcel of parcels) {
      const { load, discharge } = parcel;
      if (!has(kept, discharge) || (load !== ABOARD && !has(kept, load))) continue;
      this.charge(discharge, parcel.dischargeDueHours, parcel.lateDischargePerHour);
      if (load === ABOARD) continue;
      this.charge(load, parcel.loadDueHours, parcel.lateLoadPerHour);
      this.before[discharge] |= 1 << load;
    }
  }

  latenessAt(call: number): readonly Lateness[] {
    return this.charges[call];
  }

  lateCost(call: number, berthHours: number): number {
    let cost = 0;
    for (const { dueHours, rate } of this.charges[call]) {
      if (dueHours >= berthHours) break;
      cost += rate * (berthHours - dueHours);
    }
    return cost;
  }

  /** What one more hour costs. */
  lateRate(call: number, berthHours: number): number {
    let sum = 0;
    for (const { dueHours, rate } of this.charges[call]) if (dueHours < berthHours) sum += rate;
    return sum;
  }

  private charge(call: number, dueHours: number, rate: number): void {
    if (!rate || dueHours === Infinity) return;
    const charges = this.charges[call];
    let slot = 0;
    while (slot < charges.length && charges[slot].dueHours < dueHours) slot++;
    if (charges.at(slot)?.dueHours === dueHours) charges[slot].rate += rate;
    else charges.splice(slot, 0, { dueHours, rate });
  }
}

/** A lower bound on all that neither order nor time changes: calls, omissions, and cut cargo with room to spare. */
export function selectionCost({ voyage, parcels }: VoyageProblem, kept: number): number {
  let cost = voyage.omitAllCost;
  for (let call = 0; call < voyage.size; call++) if (has(kept, call)) cost += voyage.keepCost[call];
  for (const { load, discharge, rideCost, leftCost, landingCosts } of parcels) {
    if (load !== ABOARD && !has(kept, load)) cost += leftCost;
    else if (has(kept, discharge)) cost += rideCost;
    else {
      let least = leftCost;
      // Nothing is landed at the call that starts the voyage, unless it is aboard by then.
      const first = load === ABOARD ? 0 : voyage.firstMovable;
      for (let call = first; call < landingCosts.length; call++)
        if (has(kept, call)) least = Math.min(least, landingCosts[call]);
      cost += least;
    }
  }
  return cost;
}
