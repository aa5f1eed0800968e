import type { JsMsg } from '@nats-io/jetstream';
import { type PlanAction, planActionSchema } from '../../shared/contracts/events/actions.js';
import { subjects } from '../../shared/contracts/events/subjects.js';
import { recordOutcome } from '../../shared/contracts/state/action-outcomes.js';
import { fleetHoldsTarget } from '../../shared/contracts/state/fleet-targets.js';
import type { Vessel } from '../../shared/core/model/network.js';
import { readMessage, rejectionOf } from '../../shared/platform/bus/read-message.js';
import type { ActionEffect } from './decide.js';
import { factsNow, hearAllEvents, type Leader } from './leader.js';
import { perform } from './officer/perform.js';
import { forgetRetired } from './planning/forget-retired.js';
import { publish } from './replan.js';

const OWN_SUBJECTS = new Set(
  planActionSchema.options.flatMap(({ shape }) => [...shape.action.values].map(subjects.action)),
);

/** Carries out an operator's action, and stores its effect, its outcome and the place in the stream as one step. Returns the vessels to plan again. */
export async function carryOut(leader: Leader, message: JsMsg): Promise<Vessel[]> {
  const { journal, log } = leader;
  const eventId = `action-${message.seq}`;
  const action = OWN_SUBJECTS.has(message.subject) ? actionIn(leader, message, eventId) : undefined;
  let effect: ActionEffect = {};
  if (action && !journal.state.outcomes.has(action.id)) {
    await hearAllEvents(leader);
    forgetRetired(factsNow(leader), journal.outbox);
    if (action.action !== 'undo' || !fleetHoldsTarget(leader.fleet.state, action.target)) {
      effect = await perform(leader, action, eventId);
      const { summary, refused } = effect;
      recordOutcome(journal.state.outcomes, journal.outbox, { action, summary, refused });
      log.info({ eventId, action: action.action, by: action.by, refused }, 'action');
    }
  }
  journal.state.counters.set('actionSeq', message.seq);
  await (effect.announcement ? publish(leader, effect.announcement) : journal.commit());
  return effect.announcement?.again ?? effect.again ?? [];
}

function actionIn(leader: Leader, message: JsMsg, eventId: string): PlanAction | undefined {
  const read = readMessage(message, planActionSchema);
  if ('payload' in read) return read.payload;
  const payload = { at: factsNow(leader).at, ...rejectionOf(message, read.refused, eventId) };
  leader.journal.outbox.push({ subject: subjects.rejected, payload });
  return undefined;
}
