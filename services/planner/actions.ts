import type { JsMsg } from '@nats-io/jetstream';
import { messageOf } from '../../shared/base/errors.js';
import { type PlanAction, planActionSchema } from '../../shared/contracts/events/actions.js';
import type { Proposal } from '../../shared/contracts/events/outputs.js';
import { subjects } from '../../shared/contracts/events/subjects.js';
import { recordOutcome } from '../../shared/contracts/state/action-outcomes.js';
import type { Vessel } from '../../shared/core/model/network.js';
import { readMessage, rejectionOf } from '../../shared/platform/bus/read-message.js';
import { factsNow, hearAllEvents, type Leader } from './leader.js';
import { adopt } from './planning/adopt/adopt.js';
import { announce, type Announcement } from './planning/announce/announce.js';
import { Proposals } from './planning/announce/proposals.js';
import { approvedIn } from './planning/approval.js';
import type { Facts } from './planning/facts/facts.js';
import { giveOrder } from './planning/orders.js';
import { concernedIn, scopesFor } from './planning/scope.js';
import { searchJobFor } from './planning/search/search.js';
import { publish, runSearch } from './replan.js';

const OWN_SUBJECTS = new Set(['approve', 'reject', 'pin', 'unpin', 'cap-speed'].map(subjects.action));
const OVERTAKEN = 'Events have overtaken this proposal.';

interface ActionEffect {
  refused?: string;
  announcement?: Announcement;
  /** To be planned again. */
  again?: Vessel[];
}

/** Carries out an operator's action, and stores its effect, its outcome and the place in the stream as one step. Returns the vessels to plan again. */
export async function carryOut(leader: Leader, message: JsMsg): Promise<Vessel[]> {
  const { journal, log } = leader;
  const eventId = `action-${message.seq}`;
  const action = OWN_SUBJECTS.has(message.subject) ? actionIn(leader, message, eventId) : undefined;
  let effect: ActionEffect = {};
  if (action && !journal.state.outcomes.has(action.id)) {
    await hearAllEvents(leader);
    effect =
      'proposal' in action
        ? await decide(leader, action, eventId)
        : { refused: giveOrder(factsNow(leader), action, eventId) };
    recordOutcome(journal.state.outcomes, journal.outbox, { action, refused: effect.refused });
    log.info({ eventId, action: action.action, by: action.by, refused: effect.refused }, 'action');
  }
  journal.state.counters.set('actionSeq', message.seq);
  await (effect.announcement ? publish(leader, effect.announcement) : journal.commit());
  const ordered = action && 'vessel' in action ? factsNow(leader).network.vessels.get(action.vessel) : undefined;
  return ordered && !effect.refused ? [ordered] : (effect.announcement?.again ?? effect.again ?? []);
}

function actionIn(leader: Leader, message: JsMsg, eventId: string): PlanAction | undefined {
  const read = readMessage(message, planActionSchema);
  if ('payload' in read) return read.payload;
  const payload = { at: factsNow(leader).at, ...rejectionOf(message, read.refused, eventId) };
  leader.journal.outbox.push({ subject: subjects.rejected, payload });
  return undefined;
}

async function decide(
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
