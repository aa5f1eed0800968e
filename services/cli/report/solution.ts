import { round } from '../../../shared/base/text.js';
import { evaluate, type Evaluation, figuresOf } from '../../../shared/core/model/evaluate.js';
import type { Figures } from '../../../shared/core/model/formats/plan.js';
import type { Network, Vessel } from '../../../shared/core/model/network.js';
import type { Situation } from '../../../shared/core/model/situation.js';
import type { Recovery, RecoveryOptions } from '../../../shared/core/solver/options.js';
import { recover } from '../../../shared/core/solver/recover.js';

/** A solved scenario, beside the published plan and what waiting would bring. */
export interface Solution {
  network: Network;
  situation: Situation;
  options: Required<Pick<RecoveryOptions, 'strategies' | 'algorithm' | 'seed'>>;
  recovery: Recovery;
  evaluation: Evaluation;
  waiting: Evaluation;
  published: Figures;
  /** The plan allows for other ends of a closure than the likely one, at which it is priced. */
  isHedged: boolean;
}

/** How much of a solution to show. By default, what matters most fits a few screens for a fleet of any size. */
export interface View {
  vessels?: Vessel[];
  all?: boolean;
}

/** One part of the report, or undefined if it has nothing to say. */
export type Section = (solution: Solution, view: View) => string | undefined;

/**
 * What waiting comes to. Where the schedule stands, its cargo is routed as well as the strategies allow, so that no
 * saving is claimed for what anyone would have done.
 */
export function waitingOf(
  network: Network,
  situation: Situation,
  options: RecoveryOptions = {},
  known?: Recovery['waiting'],
): Evaluation & Pick<Recovery, 'decisions'> {
  const { strategies, seed } = network.terms.keepsSchedule ? options : {};
  const decisions = known ?? recover(network, situation, { algorithm: 'wait', strategies, seed }).decisions;
  return { ...evaluate(network, situation, decisions), decisions };
}

/** What `solve --json` adds to a plan. */
export function solutionFields({ options, recovery, waiting, published }: Solution): object {
  const { stopped, optimal, total, bound, boundWithoutRebooking } = recovery;
  const proof = {
    optimal,
    ...(bound !== undefined && { bound: round(bound, 2), gap: round(total - bound, 2) }),
    ...(boundWithoutRebooking !== undefined && { boundWithoutRebooking: round(boundWithoutRebooking, 2) }),
  };
  return {
    published,
    waiting: figuresOf(waiting),
    search: { ...options, stopped, ...proof },
  };
}
