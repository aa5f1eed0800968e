import { describeProblem } from '../errors.js';
import type { Outlook } from '../events/outlook.js';
import { checkPlan } from '../model/check-plan.js';
import type { Network } from '../model/network.js';
import type { Decisions } from '../model/plan.js';
import type { Situation } from '../model/situation.js';
import type { RecoveryControl, RecoveryOptions } from '../recovery/options.js';
import { recover } from '../recovery/recover.js';
import { doubtsAbout } from '../uncertainty/doubts.js';
import { type Uncertainty, weigh, type Weighed } from '../uncertainty/weigh.js';
import { type Draft, draftProposals } from './drafts.js';
import type { Facts } from './facts.js';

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
  drafts: Draft[];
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
  const doubts = doubtsAbout(disruptions, { method: config.reopening, nowHours, isOpenEnded });
  if (!doubts.length) return undefined;
  const told = voyages.flatMap(({ vessel }) => {
    const outlook = plans.itineraries.get(vessel)?.outlook;
    return outlook
      ? [[vessel, outlook.map(({ call, breakEven, deadline }) => ({ call, breakEven, deadline }))] as const]
      : [];
  });
  return { doubts, nowHours, reporting: { margin: config.decisionMargin, told: Object.fromEntries(told) } };
}

/** The work of a solver thread. */
export function search(
  network: Network,
  { situation, options, review, uncertainty }: SearchJob,
  control?: RecoveryControl,
): SearchResult {
  function plan(
    keepCalls: boolean | undefined,
    doubted: Uncertainty | undefined,
  ): Pick<Weighed, 'decisions' | 'outlooks'> {
    const decisions = checkedRecovery(network, situation, { ...options, keepCalls }, control);
    if (!doubted) return { decisions, outlooks: {} };
    return weigh(network, situation, decisions, doubted, { ...options, keepCalls }, control);
  }

  const { decisions, outlooks } = plan(review || options.keepCalls, uncertainty);
  if (!review) return { decisions, drafts: [], outlooks };
  const best = plan(options.keepCalls, uncertainty && { ...uncertainty, reporting: undefined });
  return { decisions, drafts: draftProposals(network, situation, decisions, best.decisions), outlooks };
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
