import { Random } from '../../../shared/base/random.js';
import { mean } from '../statistics.js';
import { POLICIES, type Policy, type Run, type Trial } from './replay.js';

export interface Estimate {
  value: number;
  /** The 95% confidence interval, by a bootstrap over episodes. */
  low: number;
  high: number;
}

export interface Summary {
  episodes: number;
  /** Means for an episode. */
  policies: Record<Policy, Run>;
  /** Mean cost of re-planning less that of hedging. */
  saving: Estimate;
  /** That saving as a share of the gap between re-planning and foresight. Absent if there is no gap. */
  gapClosed?: Estimate;
  /** Episodes in which hedging cost less, and more, than re-planning. */
  cheaper: number;
  dearer: number;
}

export const RUN_FIGURES = ['cost', 'planChanges', 'callChanges', 'failedSearches', 'brokenLots'] as const;

const RESAMPLES = 2000;
const SAME_COST = 1;

const savingOf = ({ runs }: Trial): number => runs.replan.cost - runs.hedge.cost;
const gapOf = ({ runs }: Trial): number => runs.replan.cost - runs.foresight.cost;

export function summarise(trials: readonly Trial[]): Summary {
  const meanRun = (policy: Policy): object =>
    Object.fromEntries(RUN_FIGURES.map((figure) => [figure, mean(trials.map(({ runs }) => runs[policy][figure]))]));
  const share = (sample: readonly Trial[]): number =>
    mean(sample.map(savingOf)) / Math.max(mean(sample.map(gapOf)), SAME_COST);
  return {
    episodes: trials.length,
    policies: Object.fromEntries(POLICIES.map((policy) => [policy, meanRun(policy)])) as Record<Policy, Run>,
    saving: estimate(trials, (sample) => mean(sample.map(savingOf))),
    ...(mean(trials.map(gapOf)) > SAME_COST && { gapClosed: estimate(trials, share) }),
    cheaper: trials.filter((trial) => savingOf(trial) > SAME_COST).length,
    dearer: trials.filter((trial) => savingOf(trial) < -SAME_COST).length,
  };
}

function estimate(trials: readonly Trial[], statistic: (sample: readonly Trial[]) => number): Estimate {
  const random = new Random(1);
  const values = Float64Array.from({ length: RESAMPLES }, () =>
    statistic(trials.map(() => random.pick(trials))),
  ).sort();
  return { value: statistic(trials), low: values[RESAMPLES * 0.025], high: values[RESAMPLES * 0.975 - 1] };
}
