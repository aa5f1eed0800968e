import { describeProblem } from '../errors.js';
import type { Outlook } from '../events/outlook.js';
import { checkPlan } from '../model/check-plan.js';
import type { Network } from '../model/network.js';
import type { Decisions } from '../model/plan.js';
import type { Situation } from '../model/situation.js';
import type { RecoveryControl, RecoveryOptions } from '../recovery/options.js';
import { recover } from '../recovery/recover.js';
import { type Draft, draftProposals } from './drafts.js';
import type { Facts } from './facts.js';

export interface SearchJob {
  situation: Situation;
  options: RecoveryOptions;
  /** Changes of calls and routes are only proposed. */
  review: boolean;
}

export interface SearchResult {
  decisions: Decisions;
  drafts: Draft[];
  /** By vessel id. */
  outlooks: Record<string, Outlook[]>;
}

export function searchJobFor({ config }: Facts, situation: Situation): SearchJob {
  const { strategies, seed, minCallSaving, minLotSaving, review } = config;
  return { situation, options: { strategies, seed, minCallSaving, minLotSaving }, review };
}

/** The work of a solver thread. */
export function search(
  network: Network,
  { situation, options, review }: SearchJob,
  control?: RecoveryControl,
): SearchResult {
  const inForce = checkedRecovery(network, situation, { ...options, keepCalls: review || options.keepCalls }, control);
  const drafts = review
    ? draftProposals(network, situation, inForce, checkedRecovery(network, situation, options, control))
    : [];
  return { decisions: inForce, drafts, outlooks: {} };
}

/** What stands in while searches fail: the calls in force at economic speed. It takes no search, so it needs no thread. */
export function holdCourse(network: Network, situation: Situation): SearchResult {
  return {
    decisions: checkedRecovery(network, situation, { strategies: [], keepCalls: true }),
    drafts: [],
    outlooks: {},
  };
}

/** No plan reaches a vessel on the solver's word alone: the reference model checks it first. */
function checkedRecovery(
  network: Network,
  situation: Situation,
  options: RecoveryOptions,
  control?: RecoveryControl,
): Decisions {
  const { decisions } = recover(network, situation, options, control);
  const { broken } = checkPlan(network, situation, decisions);
  if (broken.length)
    throw new Error(`the plan found breaks the model: ${broken.slice(0, 3).map(describeProblem).join('; ')}`);
  return decisions;
}
