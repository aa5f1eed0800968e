import { messageOf } from '../../shared/base/errors.js';
import type { PlanAction } from '../../shared/contracts/events/actions.js';
import type { Proposal } from '../../shared/contracts/events/outputs.js';
import type { Vessel } from '../../shared/core/model/network.js';
import { factsNow, hearAllEvents, type Leader } from './leader.js';
import { adopt } from './planning/adopt/adopt.js';
import { announce, type Announcement } from './planning/announce/announce.js';
import { Proposals } from './planning/announce/proposals.js';
import { approvedIn } from './planning/approval.js';
import type { Facts } from './planning/facts/facts.js';
import { concernedIn, scopesFor } from './planning/scope.js';
import { searchJobFor } from './planning/search/search.js';
import { runSearch } from './replan.js';

const OVERTAKEN = 'Events have overtaken this proposal.';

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
  const facts = factsNow(leader);
  if (action.action === 'reject') {
    const proposals = new Proposals(facts, outbox);
    proposals.close(proposal, 'rejected', decided);
    proposals.reviewAlerts();
    return {};
  }
  if (isOvertaken(facts, proposal)) return { refused: OVERTAKEN };

  // The vessels have sailed on since, so the approved calls and routes get their speeds afresh.
  const [scope] = scopesFor(
    facts,
    proposal.vessels.map(({ id }) => facts.network.vessel(id)),
    1,
  );
  const approved = approvedIn(facts, scope.situation, proposal);
  if (!approved) {
    new Proposals(facts, outbox).close(proposal, 'overtaken');
    return { refused: OVERTAKEN, again: concernedIn(scope) };
  }
  const job = searchJobFor(facts, approved);
  const input = { ...job, review: false, options: { ...job.options, keepCalls: true } };
  const result = await runSearch(leader, facts, input).catch(messageOf);
  if (typeof result === 'string') return { refused: `The approved plan could not be timed: ${result}.` };
  await hearAllEvents(leader);
  const now = factsNow(leader);
  if (isOvertaken(now, proposal)) return { refused: OVERTAKEN };
  new Proposals(now, outbox).close(proposal, 'approved', decided);
  const cause = { eventId, summary: `${action.by} approved proposal ${proposal.id}` };
  return { announcement: announce(now, adopt(now, [{ scope, result }]), outbox, cause) };
}

function isOvertaken(facts: Facts, { vessels }: Proposal): boolean {
  return vessels.some(({ id }) => !facts.network.vessels.has(id) || facts.isOutdated(facts.network.vessel(id)));
}
