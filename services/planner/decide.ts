import { messageOf } from '../../shared/base/errors.js';
import { capitalised } from '../../shared/base/text.js';
import type { PlanAction } from '../../shared/contracts/events/actions.js';
import type { Proposal } from '../../shared/contracts/events/outputs.js';
import type { Message } from '../../shared/contracts/state/table.js';
import type { Vessel } from '../../shared/core/model/network.js';
import { factsNow, hearAllEvents, type Leader } from './leader.js';
import { obstaclesTo } from './planning/adopt/adopt.js';
import type { Announcement } from './planning/announce/announce.js';
import { approvalJobFor, approve } from './planning/announce/approval.js';
import { Proposals } from './planning/announce/proposals.js';
import type { Facts } from './planning/facts/facts.js';
import { fitsSchedule } from './planning/review/pending.js';
import { runSearch } from './replan.js';

const OVERTAKEN = 'Events have overtaken this proposal.';
/** An approval is timed again if an event comes meanwhile, or if more vessels must make room for it. */
const MOST_TIMINGS = 4;

export interface ActionEffect {
  refused?: string;
  /** What was done, in words. */
  summary?: string;
  announcement?: Announcement;
  /** To be planned again. */
  again?: Vessel[];
}

/** Approves or rejects a proposal. */
export async function decide(
  leader: Leader,
  action: Extract<PlanAction, { proposal: string }>,
  eventId: string,
): Promise<ActionEffect> {
  const { outbox, state } = leader.journal;
  const proposal = state.proposals.get(action.proposal);
  if (!proposal) return { refused: `There is no proposal "${action.proposal}", or events overtook it long ago.` };
  if (proposal.state === 'overtaken') return { refused: OVERTAKEN };
  if (proposal.state !== 'pending')
    return { refused: `${proposal.decided?.by} has ${proposal.state} this proposal already.` };
  const decided = { by: action.by, at: action.at };
  const summary = `${capitalised(action.action)}: ${proposal.summary}`;
  if (action.action === 'reject')
    return { summary, again: new Proposals(factsNow(leader), outbox).reject(proposal, decided) };

  const others: string[] = [];
  for (let timing = 0; timing < MOST_TIMINGS; timing++) {
    const facts = factsNow(leader);
    if (!fitsSchedule(facts.network, proposal)) return overtake(facts, outbox, proposal);
    const { scope, job } = approvalJobFor(facts, proposal, others);
    const result = await runSearch(leader, facts, job).catch(messageOf);
    if (typeof result === 'string') return { refused: `The approved plan could not be timed: ${result}.` };
    await hearAllEvents(leader);
    const now = factsNow(leader);
    if (now.scheduleVersion !== facts.scheduleVersion) continue;
    if (!result.drafts.length) return overtake(now, outbox, proposal);
    const obstacles = obstaclesTo(now, [{ scope, result }]);
    if (!obstacles.length)
      return { summary, announcement: approve(now, proposal, { scope, result }, decided, eventId, outbox) };
    others.push(...obstacles.map(({ id }) => id));
  }
  return { refused: 'The plans of its vessels kept changing while it was being approved. Try again.' };
}

/** Undoes the rejection of a proposal, which is then pending again if it can still be made. */
export function takeBackRejection(facts: Facts, outbox: Message[], proposalId: string): ActionEffect {
  const proposal = facts.plans.proposals.get(proposalId);
  if (proposal?.state !== 'rejected') return { refused: `Proposal "${proposalId}" is not rejected, or was long ago.` };
  const summary = `Undo the rejection: ${proposal.summary}`;
  return { summary, again: new Proposals(facts, outbox).takeBackRejection(proposal) };
}

function overtake(facts: Facts, outbox: Message[], proposal: Proposal): ActionEffect {
  const proposals = new Proposals(facts, outbox);
  proposals.close(proposal, 'overtaken');
  proposals.reviewAlerts();
  return { refused: OVERTAKEN, again: proposals.reopen(proposal) };
}
