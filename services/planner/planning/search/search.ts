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
import type { Scope } from '../scope.js';
import { draftProposals, type ProposalDraft } from './drafts.js';
import { uncertaintyInSearch } from './outlooks.js';

export interface SearchJob {
  situation: Situation;
  options: RecoveryOptions;
  /** Changes of calls and routes are only proposed. */
  review: boolean;
  /** Absent when every end is taken as known. */
  uncertainty?: Uncertainty;
}

export interface SearchResult {
  decisions: Decisions;
  drafts: ProposalDraft[];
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
  return { situation, options, review, uncertainty: uncertaintyInSearch(facts, situation) };
}

/** The work of a solver thread. */
export function search(
  network: Network,
  { situation, options, review, uncertainty }: SearchJob,
  control?: RecoveryControl,
): SearchResult {
  function plan(keepCalls: boolean | undefined, uncertain: Uncertainty | undefined): SearchResult {
    const found = checkedRecovery(network, situation, { ...options, keepCalls }, control);
    if (!uncertain) return found;
    const { decisions, outlooks } = weigh(
      network,
      situation,
      found.decisions,
      uncertain,
      { ...options, keepCalls },
      control,
    );
    return { ...found, decisions, outlooks };
  }

  const published = plan(review || options.keepCalls, uncertainty);
  if (!review) return published;
  const best = plan(options.keepCalls, uncertainty && { ...uncertainty, reporting: undefined });
  return {
    ...published,
    drafts: draftProposals(network, situation, published.decisions, best.decisions),
    mispredictedBy: published.mispredictedBy ?? best.mispredictedBy,
  };
}

/**
 * What stands in while searches fail: the calls in force at their scheduled speeds, or else the wait plan, if cargo has no
 * route without a call that is out. Neither takes a search, so it needs no thread.
 */
export function fallBack(network: Network, scope: Scope, failure: string): SearchedScope {
  for (const options of [{ keepCalls: true }, { algorithm: 'wait' } as const]) {
    try {
      return { scope, failure, result: checkedRecovery(network, scope.situation, { ...options, strategies: [] }) };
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
