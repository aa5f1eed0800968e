import { CALL_CHOICES, type CallChoice } from '../model/formats/outlook.js';
import type { Decisions } from '../model/formats/plan.js';
import { type Candidate, choiceOf } from './candidates.js';
import { WEIGHED_SHARES } from './commitment.js';
import { cheapest, type ExposedVoyage, type Priced, stepsOf } from './exposed-voyage.js';
import type { Exposure, Reopenings } from './reopenings.js';
import { turnAt } from './turn.js';

export const CHART_SHARES = [0, ...WEIGHED_SHARES, 1];

/** Where the cheapest option changes. It lies between two shares of the chart. */
export interface Crossing {
  early: CallChoice;
  late: CallChoice;
  shares: [early: number, late: number];
}

const PRECISION_HOURS = 0.25;
const SAME_COST = 1;
const MOST_STEPS = 12;

/** The options for one exposed call: each is the cheapest of the candidates that keep, move, divert or omit it. */
export class CallOptions {
  readonly kinds: CallChoice[];
  private readonly candidates = new Map<CallChoice, Candidate[]>();

  constructor(
    private readonly exposed: ExposedVoyage,
    private readonly reopenings: Reopenings,
    private readonly exposure: Exposure,
    candidates: readonly Candidate[],
  ) {
    for (const kind of CALL_CHOICES)
      this.candidates.set(
        kind,
        candidates.filter(({ steps }) => this.kindOf(steps) === kind),
      );
    this.kinds = CALL_CHOICES.filter((kind) => CHART_SHARES.some((share) => this.cost(kind, share) < Infinity));
  }

  kindOf(steps: Candidate['steps']): CallChoice {
    return choiceOf(this.exposed.network, steps, this.exposure.call, this.exposed.progress.made.length);
  }

  endHours(share: number): number {
    return this.reopenings.endHours(this.exposure.end, share);
  }

  best(kind: CallChoice, share: number): Priced {
    const fits = this.candidates.get(kind)!.map((candidate) => candidate.in(this.reopenings.at(share)));
    return cheapest([{ plan: this.exposed.planned, cost: Infinity }, ...fits]);
  }

  cost(kind: CallChoice, share: number): number {
    return this.best(kind, share).cost;
  }

  winner(share: number): CallChoice {
    return this.kinds.reduce((best, kind) =>
      this.cost(kind, share) < this.cost(best, share) - SAME_COST ? kind : best,
    );
  }

  crossings(): Crossing[] {
    return CHART_SHARES.slice(1).flatMap((share, index): Crossing | [] => {
      const [early, late] = [this.winner(CHART_SHARES[index]), this.winner(share)];
      return early === late ? [] : { early, late, shares: [CHART_SHARES[index], share] };
    });
  }

  /**
   * The share at which the two options cost the same. Costs run straight between kinks, so a secant mostly hits it, and
   * halving in turn bounds the work where it does not.
   */
  breakEvenShare({ early, late, shares: [low, high] }: Crossing): number {
    const lead = (share: number): number => this.cost(late, share) - this.cost(early, share);
    const secant = (): number => {
      const part = lead(low) / (lead(low) - lead(high));
      return low + (high - low) * (part >= 0 && part <= 1 ? part : 0.5);
    };
    for (let step = 0; step < MOST_STEPS; step++) {
      const spanHours = this.endHours(high) - this.endHours(low);
      if (spanHours <= PRECISION_HOURS) break;
      const slopePerHour = (lead(low) - lead(high)) / spanHours;
      const share = step % 2 ? (low + high) / 2 : secant();
      if (slopePerHour < Infinity && lead(share) && Math.abs(lead(share)) < (slopePerHour * PRECISION_HOURS) / 4)
        return share;
      if (lead(share) < -SAME_COST) high = share;
      else low = share;
    }
    return secant();
  }

  /**
   * The last moment at which a vessel that has sailed `published` so far can turn to the alternative, at no more than
   * `margin` above what that costs now. `share` is a reopening that calls for the alternative.
   */
  deadlineHours(published: Decisions, alternative: CallChoice, share: number, margin: number): number {
    const reopening = this.reopenings.at(share);
    const wanted = this.best(alternative, share);
    const { calls } = this.exposed.sail(published, reopening);
    const { call } = this.exposure;
    let [open, shut] = [
      this.reopenings.nowHours,
      (calls.find((sailed) => sailed.call === call) ?? calls.at(-1)!).berthHours,
    ];
    while (shut - open > PRECISION_HOURS) {
      const atHours = (open + shut) / 2;
      const { plan, costsAtMost } = turnAt(this.exposed, published, wanted.plan, reopening, atHours);
      if (this.kindOf(stepsOf(plan)) === alternative && costsAtMost(wanted.cost + margin + SAME_COST)) open = atHours;
      else shut = atHours;
    }
    return open;
  }
}
