import { CALL_CHOICES, type CallChoice } from '../model/formats/outlook.js';
import type { Decisions } from '../model/formats/plan.js';
import type { Progress } from '../model/situation.js';
import type { Candidate, Weighing } from './candidates.js';
import { WEIGHED_SHARES } from './commitment.js';
import { cheapest, type ExposedVoyage, type Priced } from './exposed-voyage.js';
import { choiceOf, type Exposure } from './exposures.js';
import type { Reopenings } from './reopenings.js';
import type { PlannedSailing } from './sail-on.js';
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
/** The least margin for a passage, as a share of what the way round adds if the passage reopens at its earliest. */
const WAY_ROUND_MARGIN = 0.1;

/** The options for one exposed call: each is the cheapest of the candidates that keep, move, divert or omit it, or go round. */
export class CallOptions {
  readonly kinds: CallChoice[];
  private readonly candidates = new Map<CallChoice, Candidate[]>();
  private readonly exposed: ExposedVoyage;
  private readonly reopenings: Reopenings;

  constructor(
    { exposed, reopenings, candidates }: Weighing,
    private readonly exposure: Exposure,
  ) {
    this.exposed = exposed;
    this.reopenings = reopenings;
    for (const kind of CALL_CHOICES)
      this.candidates.set(
        kind,
        candidates.filter(({ seed }) => this.kindOf(seed) === kind),
      );
    this.kinds = CALL_CHOICES.filter((kind) => CHART_SHARES.some((share) => this.cost(kind, share) < Infinity));
  }

  kindOf(plan: Decisions, progress?: Progress): CallChoice {
    return choiceOf(this.exposed.sail(plan, this.reopenings.announced, progress), this.exposure);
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
   * The last moment at which a vessel that has sailed as planned so far can turn to the alternative, at no more than
   * `margin` above what that costs now. `share` is a reopening that calls for the alternative.
   */
  deadlineHours(sailing: PlannedSailing, alternative: CallChoice, share: number, margin: number): number {
    const reopening = this.reopenings.at(share);
    const limit = this.cost(alternative, share) + this.marginFor(margin) + SAME_COST;
    const wanted = this.candidates
      .get(alternative)!
      .map((candidate) => candidate.in(reopening))
      .filter(({ cost }) => cost <= limit)
      .sort((a, b) => a.cost - b.cost);
    const isOpenAt = (atHours: number): boolean =>
      wanted.some((other) => {
        const { plan, progress, costsAtMost } = turnAt(this.exposed, sailing, other.plan, reopening, atHours);
        return this.kindOf(plan, progress) === alternative && costsAtMost(limit);
      });
    const { calls } = sailing.voyage;
    const { call } = this.exposure;
    let [open, shut] = [
      this.reopenings.nowHours,
      (calls.find((sailed) => sailed.call === call) ?? calls.at(-1)!).berthHours,
    ];
    while (shut - open > PRECISION_HOURS) {
      const atHours = (open + shut) / 2;
      if (isOpenAt(atHours)) open = atHours;
      else shut = atHours;
    }
    return open;
  }

  /**
   * A way round costs a million or so, and beside that a fixed margin is used up by a knot more or less, weeks before the
   * two ways part.
   */
  private marginFor(margin: number): number {
    const hasWayRound = this.kinds.includes('keep') && this.kinds.includes('detour');
    const extra = hasWayRound ? this.cost('detour', 0) - this.cost('keep', 0) : 0;
    return Math.max(margin, extra < Infinity ? WAY_ROUND_MARGIN * extra : 0);
  }
}
