import type { Decisions } from '../model/plan.js';
import { WEIGHED_SHARES } from './commitment.js';
import { type Course, type Kind, kindOf } from './courses.js';
import { cheapest, type Dilemma, type Priced, stepsOf } from './dilemma.js';
import type { Exposure, Outcomes } from './outcomes.js';
import { turnAt } from './turn.js';

export const CHART_SHARES = [0, ...WEIGHED_SHARES, 1];

/** Where the cheapest option changes. It lies between two shares of the chart. */
export interface Crossing {
  early: Kind;
  late: Kind;
  shares: [early: number, late: number];
}

/** In order of preference, where costs are equal. */
const KINDS: Kind[] = ['keep', 'swap', 'omit'];
const PRECISION_HOURS = 0.25;
const SAME_COST = 1;
const MOST_STEPS = 12;

/** The options for one exposed call: each is the cheapest of the courses that keep, move or omit it. */
export class Options {
  readonly kinds: Kind[];
  private readonly courses = new Map<Kind, Course[]>();

  constructor(
    private readonly dilemma: Dilemma,
    private readonly outcomes: Outcomes,
    private readonly exposure: Exposure,
    courses: readonly Course[],
  ) {
    for (const kind of KINDS)
      this.courses.set(
        kind,
        courses.filter(({ steps }) => this.kindOf(steps) === kind),
      );
    this.kinds = KINDS.filter((kind) => CHART_SHARES.some((share) => this.cost(kind, share) < Infinity));
  }

  kindOf(steps: Course['steps']): Kind {
    return kindOf(this.dilemma.network, steps, this.exposure.call, this.dilemma.progress.made.length);
  }

  endHours(share: number): number {
    return this.outcomes.endHours(this.exposure.doubt, share);
  }

  best(kind: Kind, share: number): Priced {
    const fits = this.courses.get(kind)!.map((course) => course.in(this.outcomes.at(share)));
    return cheapest([{ plan: this.dilemma.planned, cost: Infinity }, ...fits]);
  }

  cost(kind: Kind, share: number): number {
    return this.best(kind, share).cost;
  }

  winner(share: number): Kind {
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
   * `margin` above what that costs now. `share` is an outcome that calls for the alternative.
   */
  deadlineHours(published: Decisions, alternative: Kind, share: number, margin: number): number {
    const outcome = this.outcomes.at(share);
    const wanted = this.best(alternative, share);
    const { calls } = this.dilemma.sail(stepsOf(published), outcome);
    const { call } = this.exposure;
    let [open, shut] = [
      this.outcomes.nowHours,
      (calls.find((sailed) => sailed.call === call) ?? calls.at(-1)!).berthHours,
    ];
    while (shut - open > PRECISION_HOURS) {
      const atHours = (open + shut) / 2;
      const { plan, costsAtMost } = turnAt(this.dilemma, published, wanted.plan, outcome, atHours);
      if (this.kindOf(stepsOf(plan)) === alternative && costsAtMost(wanted.cost + margin + SAME_COST)) open = atHours;
      else shut = atHours;
    }
    return open;
  }
}
