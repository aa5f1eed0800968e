import type { JsMsg } from '@nats-io/jetstream';
import { describeProblem, messageOf } from '../../shared/errors.js';
import { type PlanAction, planActionSchema } from '../../shared/events/actions.js';
import type { Proposal, Rejection } from '../../shared/events/outputs.js';
import { subjects } from '../../shared/events/subjects.js';
import { recordOutcome } from '../../shared/live/outcomes.js';
import type { Vessel } from '../../shared/model/network.js';
import { adopt, type Adoption } from '../../shared/planning/adopt.js';
import type { Facts } from '../../shared/planning/facts.js';
import { withInForce } from '../../shared/planning/moves.js';
import { giveOrder } from '../../shared/planning/orders.js';
import { Proposals } from '../../shared/planning/proposals.js';
import { scopesFor } from '../../shared/planning/scope.js';
import { searchJobFor } from '../../shared/planning/search.js';
import { PLAIN_MESSAGES, problemsOf } from '../../shared/validation.js';
import { type Desk, factsNow, hearAllEvents } from './desk.js';
import { publishAdoption } from './replan.js';

const OWN_SUBJECTS = new Set(['approve', 'reject', 'pin', 'unpin', 'cap-speed'].map(subjects.action));
const OVERTAKEN = 'Events have overtaken this proposal.';

interface Effect {
  refused?: string;
  adoption?: Adoption;
}

/** Carries out an operator's action, and stores its effect, its outcome and the place in the stream as one step. Returns the vessels to plan again. */
export async function carryOut(desk: Desk, message: JsMsg): Promise<Vessel[]> {
  const { journal, log } = desk;
  const eventId = `action-${message.seq}`;
  const action = OWN_SUBJECTS.has(message.subject) ? read(desk, message, eventId) : undefined;
  let effect: Effect = {};
  if (action && !journal.state.outcomes.has(action.id)) {
    await hearAllEvents(desk);
    effect =
      'proposal' in action
        ? await decide(desk, action, eventId)
        : { refused: giveOrder(factsNow(desk), action, eventId) };
    recordOutcome(journal.state.outcomes, journal.outbox, { action, refused: effect.refused });
    log.info({ eventId, action: action.action, by: action.by, refused: effect.refused }, 'action');
  }
  journal.state.counters.set('actionSeq', message.seq);
  await (effect.adoption ? publishAdoption(desk, effect.adoption) : journal.commit());
  const ordered = action && 'vessel' in action ? factsNow(desk).network.vessels.get(action.vessel) : undefined;
  return ordered && !effect.refused ? [ordered] : (effect.adoption?.again ?? []);
}

function read(desk: Desk, message: JsMsg, eventId: string): PlanAction | undefined {
  let reason: string;
  try {
    const parsed = planActionSchema.safeParse(message.json(), PLAIN_MESSAGES);
    if (parsed.success) return parsed.data;
    reason = problemsOf(parsed.error).map(describeProblem).join('; ');
  } catch (error) {
    reason = `not JSON: ${messageOf(error)}`;
  }
  const payload: Rejection = {
    at: factsNow(desk).at,
    subject: message.subject,
    reason,
    payload: message.string().slice(0, 500),
    eventId,
  };
  desk.journal.outbox.push({ subject: subjects.rejected, payload });
  return undefined;
}

async function decide(desk: Desk, action: Extract<PlanAction, { proposal: string }>, eventId: string): Promise<Effect> {
  const { outbox, state } = desk.journal;
  const proposal = state.proposals.get(action.proposal);
  if (!proposal) return { refused: `There is no proposal "${action.proposal}", or events overtook it long ago.` };
  if (proposal.state === 'overtaken') return { refused: OVERTAKEN };
  if (proposal.state !== 'pending')
    return { refused: `${proposal.decided?.by} has ${proposal.state} this proposal already.` };
  const decided = { by: action.by, at: action.at };
  const facts = factsNow(desk);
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
  const vessels = proposal.vessels.map(({ id, calls }) => ({
    id,
    calls: calls.map((call) => ({ id: call.id, speed: call.speed })),
  }));
  const job = searchJobFor(facts, withInForce(scope.situation, { vessels, cargo: proposal.cargo }));
  const input = { ...job, review: false, options: { ...job.options, keepCalls: true } };
  const result = await desk.solvers
    .run({ kind: 'search', scheduleVersion: facts.scheduleVersion, input })
    .catch(messageOf);
  if (typeof result === 'string') return { refused: `The approved plan could not be timed: ${result}.` };
  await hearAllEvents(desk);
  const now = factsNow(desk);
  if (isOvertaken(now, proposal)) return { refused: OVERTAKEN };
  new Proposals(now, outbox).close(proposal, 'approved', decided);
  return {
    adoption: adopt(now, [{ scope, result }], outbox, {
      eventId,
      summary: `${action.by} approved proposal ${proposal.id}`,
    }),
  };
}

function isOvertaken(facts: Facts, { vessels }: Proposal): boolean {
  return vessels.some(({ id }) => !facts.network.vessels.has(id) || facts.isOutdated(facts.network.vessel(id)));
}
