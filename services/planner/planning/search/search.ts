import { describeProblems } from '../../../../shared/base/errors.js';
import { type Uncertainty, weigh } from '../../../../shared/core/hedging/weigh.js';
import { checkPlan } from '../../../../shared/core/model/checks/check-plan.js';
import type { Outlook } from '../../../../shared/core/model/formats/outlook.js';
import type { Decisions } from '../../../../shared/core/model/formats/plan.js';
import type { Network } from '../../../../shared/core/model/network.js';
import type { Situation } from '../../../../shared/core/model/situation.js';
import type { RecoveryControl, RecoveryOptions } from '../../../../shared/core/solver/options.js';
import { recover } from '../../../../shared/core/solver/recover.js';
import type { Facts } from '../facts/facts.js';
import { draftProposals } from '../review/drafts.js';
import { strandedBy, timesOnly, withApprovedCalls, withIntendedRoutes, type KeptPlan } from '../review/kept-plan.js';
import { type Review, reviewFor } from '../review/review-job.js';
import { isWorthwhile, type ProposalDraft, Trials } from '../review/trials.js';
import type { Scope } from '../scope.js';
import { uncertaintyInSearch } from './outlooks.js';

export interface SearchJob {
  situation: Situation;
  options: RecoveryOptions;
  /** With this, changes of calls and routes are only proposed. */
  review?: Review;
  /** Absent when every end is taken as known. */
  uncertainty?: Uncertainty;
}

export interface SearchControl extends RecoveryControl {
  /** Proposals are priced after the search for them has stopped. Once this is true, they are priced roughly. */
  isOverdue?: () => boolean;
}

export interface SearchResult {
  decisions: Decisions;
  /** In review: the lots for which `decisions` has only a stand-in. */
  stranded?: string[];
  drafts: ProposalDraft[];
  /** The ids of the pending proposals that were tried again. Those that are not among the drafts are overtaken. */
  reviewed?: string[];
  /** By vessel id. */
  outlooks: Record<string, Outlook[]>;
  /** How far the solver's total is from the reference model's, if by more than rounding: a fault in its tables. */
  mispredictedBy?: number;
  /** The time limit ended it. */
  stopped?: boolean;
}

export interface SearchedScope {
  scope: Scope;
  /** Absent if not even the calls in force could be planned. The last plan then stays. */
  result?: SearchResult;
  /** Why the search failed. The result then only keeps the calls in force. */
  failure?: string;
}

/** A cent, and what adding up a fleet's costs in another order can lose. */
const TOTAL_TOLERANCE = { amount: 0.01, share: 1e-10 };

export function searchJobFor(facts: Facts, situation: Situation): SearchJob {
  const { strategies, seed, minCallSaving, minLotSaving, review } = facts.config;
  const options = { strategies, seed, minCallSaving, minLotSaving };
  return {
    situation,
    options,
    review: review ? reviewFor(facts, situation) : undefined,
    uncertainty: uncertaintyInSearch(facts, situation),
  };
}

/** The work of a solver thread. */
export function search(network: Network, job: SearchJob, control?: SearchControl): SearchResult {
  if (job.review) return searchUnderReview(network, job, job.review, control);
  return weighed(network, job, checkedRecovery(network, job.situation, job.options, control), control);
}

function weighed(
  network: Network,
  { situation, options, uncertainty }: SearchJob,
  found: SearchResult,
  control?: RecoveryControl,
): SearchResult {
  if (!uncertainty) return found;
  const { decisions, outlooks } = weigh(network, situation, found.decisions, uncertainty, options, control);
  return { ...found, decisions, outlooks };
}

/** New times, and proposals for all else. With `approved`, new times for that, and its draft unless it can no longer be made. */
function searchUnderReview(network: Network, job: SearchJob, review: Review, control?: SearchControl): SearchResult {
  const { options, uncertainty } = job;
  const keeping = { ...options, keepCalls: true };
  const situation = withIntendedRoutes(network, job.situation);
  const withOutlooks = (result: SearchResult): SearchResult =>
    weighed(network, { ...job, situation: withApprovedCalls(situation), options: keeping }, result, control);
  const kept = newTimes(network, situation, options, control);
  const { isOverdue = (): boolean => false } = control ?? {};
  function retime(amended: Situation): Decisions | undefined {
    try {
      return checkedRecovery(network, amended, keeping, { shouldStop: isOverdue }).decisions;
    } catch {
      // What breaks the model is not proposed.
      return undefined;
    }
  }
  const trials = new Trials(network, timesOnly(network, situation), kept, review.routes, retime);
  if (review.approved) {
    const trial = trials.of(review.approved);
    if (!isWorthwhile(trial)) return kept;
    return withOutlooks({ ...kept, decisions: trial.decisions, stranded: trial.stranded, drafts: [trial.draft] });
  }
  const published = withOutlooks(kept);
  let { mispredictedBy } = kept;
  function searchBest(start: Situation): Decisions {
    const unreported = uncertainty && { ...uncertainty, reporting: undefined };
    const best = search(network, { situation: start, options, uncertainty: unreported }, control);
    mispredictedBy ??= best.mispredictedBy;
    return best.decisions;
  }
  const drafts = draftProposals({
    trials,
    situation,
    review,
    minCallSaving: options.minCallSaving ?? 0,
    searchBest,
    isOverdue,
  });
  return { ...published, drafts, reviewed: review.pending.map(({ id }) => id), mispredictedBy };
}

function newTimes(
  network: Network,
  situation: Situation,
  options: RecoveryOptions,
  control?: RecoveryControl,
): SearchResult & KeptPlan {
  const kept = timesOnly(network, situation);
  const result = checkedRecovery(network, kept, { ...options, keepCalls: true }, control);
  return { ...result, stranded: strandedBy(network, kept, result.decisions) };
}

/**
 * What stands in while searches fail: the calls in force at their scheduled speeds, or else the wait plan, if cargo has no
 * route without a call that is out. In review, that cargo is stranded instead. None takes a search, so it needs no thread.
 */
export function fallBack(network: Network, scope: Scope, failure: string): SearchedScope {
  const { situation, isReviewed } = scope;
  const plain = (options: RecoveryOptions) => (): SearchResult =>
    (isReviewed ? newTimes : checkedRecovery)(network, situation, { ...options, strategies: [] });
  for (const plan of isReviewed ? [plain({})] : [plain({ keepCalls: true }), plain({ algorithm: 'wait' })]) {
    try {
      return { scope, failure, result: plan() };
    } catch {
      continue;
    }
  }
  return { scope, failure };
}

/**
 * No plan reaches a vessel on the solver's word alone: the reference model checks it first. One that is valid but was
 * mispriced is still better than none, and it is published at the reference's figures.
 */
function checkedRecovery(
  network: Network,
  situation: Situation,
  options: RecoveryOptions,
  control?: RecoveryControl,
): SearchResult {
  const { decisions, total } = recover(network, situation, options, control);
  const { broken, evaluation } = checkPlan(network, situation, decisions);
  if (broken.length || !evaluation) throw new Error(`the plan found breaks the model: ${describeProblems(broken, 3)}`);
  const error = total - evaluation.total;
  const agrees = Math.abs(error) <= TOTAL_TOLERANCE.amount + TOTAL_TOLERANCE.share * evaluation.total;
  return { decisions, drafts: [], outlooks: {}, ...(!agrees && { mispredictedBy: error }) };
}
