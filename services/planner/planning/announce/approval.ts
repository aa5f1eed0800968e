import type { Proposal } from '../../../../shared/contracts/events/outputs.js';
import type { Message } from '../../../../shared/contracts/state/table.js';
import { sameCalls, stepOf } from '../../../../shared/core/model/formats/plan.js';
import { adopt } from '../adopt/adopt.js';
import type { Facts } from '../facts/facts.js';
import { amendmentOf, type Amendment } from '../review/amendment.js';
import { pendingWithVessels } from '../review/pending.js';
import { reviewFor } from '../review/review-job.js';
import { type Scope, scopesFor } from '../scope.js';
import { type SearchJob, searchJobFor, type SearchResult } from '../search/search.js';
import { announce, type Announcement } from './announce.js';
import { Proposals } from './proposals.js';

/** The vessels have sailed on since it was made, so its calls and routes get their speeds afresh. `otherIds` take part too. */
export function approvalJobFor(
  facts: Facts,
  proposal: Proposal,
  otherIds: readonly string[] = [],
): { scope: Scope; job: SearchJob } {
  const [first] = pendingWithVessels(facts).get(proposal)!;
  const others = otherIds.flatMap((id) => facts.network.vessels.get(id) ?? []);
  const [scope] = scopesFor(facts, [first, ...others], 1);
  const review = {
    ...reviewFor(facts, scope.situation),
    approved: proposal.changes ? amendmentOf(proposal) : stillToMake(facts, amendmentOf(proposal)),
  };
  return { scope, job: { ...searchJobFor(facts, scope.situation), review } };
}

/** An earlier release did not say which vessels' calls a proposal changes, and some may have theirs already. */
function stillToMake({ plans }: Facts, { calls, cargo, times }: Amendment): Amendment {
  const isInForce = ({ id, calls: steps }: Amendment['calls'][number]): boolean =>
    sameCalls(steps, plans.plans.get(id)?.plan.calls.map(stepOf) ?? []);
  return { calls: calls.filter((vessel) => !isInForce(vessel)), cargo, times: [...times, ...calls.filter(isInForce)] };
}

/** Puts the result of that job in force. The proposal is recorded with the figures that it was approved at. */
export function approve(
  facts: Facts,
  proposal: Proposal,
  { scope, result }: { scope: Scope; result: SearchResult },
  decided: NonNullable<Proposal['decided']>,
  eventId: string,
  outbox: Message[],
): Announcement {
  // Only their times have been chosen, so what else their news calls for is still to be searched.
  const unsearched = [...scope.members.keys()].filter((vessel) => facts.isOutdated(vessel));
  new Proposals(facts, outbox).close({ ...proposal, ...result.drafts[0] }, 'approved', decided);
  const cause = { eventId, summary: `${decided.by} approved proposal ${proposal.id}` };
  const announcement = announce(facts, adopt(facts, [{ scope, result: { ...result, drafts: [] } }]), outbox, cause);
  return { ...announcement, again: [...new Set([...announcement.again, ...unsearched])] };
}
