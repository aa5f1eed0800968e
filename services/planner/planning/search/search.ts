import { describeProblem } from '../../../../shared/base/errors.js';
import { uncertainEndsOf } from '../../../../shared/core/hedging/uncertain-ends.js';
import { type Uncertainty, weigh, type Weighed } from '../../../../shared/core/hedging/weigh.js';
import { checkPlan } from '../../../../shared/core/model/check-plan.js';
import type { Outlook } from '../../../../shared/core/model/formats/outlook.js';
import type { Decisions } from '../../../../shared/core/model/formats/plan.js';
import type { Network } from '../../../../shared/core/model/network.js';
import type { Situation } from '../../../../shared/core/model/situation.js';
import type { RecoveryControl, RecoveryOptions } from '../../../../shared/core/solver/options.js';
import { recover } from '../../../../shared/core/solver/recover.js';
import type { Facts } from '../facts/facts.js';
import { draftProposals, type ProposalDraft } from './drafts.js';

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
}

export function searchJobFor(facts: Facts, situation: Situation): SearchJob {
  const { strategies, seed, minCallSaving, minLotSaving, review } = facts.config;
  const options = { strategies, seed, minCallSaving, minLotSaving };
  return { situation, options, review, uncertainty: uncertaintyOf(facts, situation) };
}

function uncertaintyOf({ config, fleet, plans, nowHours }: Facts, situation: Situation): Uncertainty | undefined {
  const { disruptions, voyages } = situation;
  const assumed = [...fleet.notices.values()].filter(({ assumed, state }) => assumed && state === 'in-force');
  const isOpenEnded = (index: number): boolean => {
    const { port, from, until } = disruptions[index];
    return assumed.some((notice) => notice.port === port && notice.from === from && notice.until === until);
  };
  const ends = uncertainEndsOf(disruptions, { method: config.reopening, nowHours, isOpenEnded });
  if (!ends.length) return undefined;
  const told = voyages.flatMap(({ vessel }) => {
    const outlook = plans.itineraries.get(vessel)?.outlook;
    return outlook
      ? [[vessel, outlook.map(({ call, breakEven, deadline }) => ({ call, breakEven, deadline }))] as const]
      : [];
  });
  return { ends, nowHours, reporting: { margin: config.decisionMargin, told: Object.fromEntries(told) } };
}

/** The work of a solver thread. */
export function search(
  network: Network,
  { situation, options, review, uncertainty }: SearchJob,
  control?: RecoveryControl,
): SearchResult {
  function plan(
    keepCalls: boolean | undefined,
    uncertain: Uncertainty | undefined,
  ): Pick<Weighed, 'decisions' | 'outlooks'> {
    const decisions = checkedRecovery(network, situation, { ...options, keepCalls }, control);
    if (!uncertain) return { decisions, outlooks: {} };
    return weigh(network, situation, decisions, uncertain, { ...options, keepCalls }, control);
  }

  const { decisions, outlooks } = plan(review || options.keepCalls, uncertainty);
  if (!review) return { decisions, drafts: [], outlooks };
  const best = plan(options.keepCalls, uncertainty && { ...uncertainty, reporting: undefined });
  return { decisions, drafts: draftProposals(network, situation, decisions, best.decisions), outlooks };
}

/** What stands in while searches fail: the calls in force at economic speed. It takes no search, so it needs no thread. */
export function keepCallsInForce(network: Network, situation: Situation): SearchResult {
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
