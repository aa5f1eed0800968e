import type { Decisions } from '../model/formats/plan.js';
import type { Strategy } from '../model/formats/strategies.js';
import type { Operator } from './hea/evolve.js';

export const ALGORITHMS = ['hea', 'exact', 'tabu', 'aco', 'wait'] as const;

export type Algorithm = (typeof ALGORITHMS)[number];

/** How to search. Plain JSON, like the situation. */
export interface RecoveryOptions {
  /** Default: all. */
  strategies?: readonly Strategy[];
  /** Default: `hea`. */
  algorithm?: Algorithm;
  /** Default: 1. The same seed gives the same plan, unless the search is stopped. */
  seed?: number;
  /** A vessel leaves the calls in force only to save more than this. Default: 0. */
  minCallSaving?: number;
  /** A lot leaves a route in force that still holds only to save more than this. Default: 0. */
  minLotSaving?: number;
  /** Keep the calls in force, and the routes in force that still hold: choose only speeds and what is forced. */
  keepCalls?: boolean;
  /** Once the plan is found, spend a little more work on a lower bound. It never changes the plan. `exact` implies it. */
  prove?: boolean;
  /** Operators that the HEA goes without, for measuring what each adds. */
  without?: readonly Operator[];
}

export interface RecoveryControl {
  /** Asked often. Once it is true, the search returns the best plan that it has. */
  shouldStop?: () => boolean;
}

export interface Recovery {
  /** Every voyage of the situation, made calls included, and every lot in play that is off its booking. */
  decisions: Decisions;
  /** By the solver's own tables. It is what `evaluate` gives for these decisions, unless the solver has a fault. */
  total: number;
  stopped: boolean;
  /** What the algorithm `wait` gives, if the search has had to work that out. */
  waiting?: Decisions;
  /** No plan with the allowed strategies totals less. Absent if no bound was asked for or none could be found. */
  bound?: number;
  /** The plan reaches `bound`. */
  optimal: boolean;
  /** With `rebook` there is no bound, but no plan with the other strategies totals less than this. */
  boundWithoutRebooking?: number;
}
