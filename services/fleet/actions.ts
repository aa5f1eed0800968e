import type { JsMsg } from '@nats-io/jetstream';
import { messageOf, stackOf } from '../../shared/base/errors.js';
import { parseOrRefuse } from '../../shared/base/validation.js';
import { fleetActionSchema } from '../../shared/contracts/events/actions.js';
import { subjects } from '../../shared/contracts/events/subjects.js';
import { recordOutcome } from '../../shared/contracts/state/action-outcomes.js';
import type { FleetState } from '../../shared/contracts/state/fleet-state.js';
import { isForFleet } from '../../shared/contracts/state/fleet-targets.js';
import { aborted, pause } from '../../shared/platform/async.js';
import { answer } from '../../shared/platform/bus/ask.js';
import type { JournalWriter } from '../../shared/platform/bus/journal-writer.js';
import { persist } from '../../shared/platform/bus/publish.js';
import { readMessage, rejectionOf } from '../../shared/platform/bus/read-message.js';
import type { ServiceContext } from '../../shared/platform/bus/service.js';
import { STREAMS } from '../../shared/platform/bus/streams.js';
import { storedMsOf, tail } from '../../shared/platform/bus/tail.js';
import type { Correction } from './tracking/corrections.js';
import type { Tracker } from './tracking/tracker.js';

interface Desk extends ServiceContext {
  journal: JournalWriter<FleetState>;
  tracker: Tracker;
}

/** Carries out retractions, and undoes them and notices. `onOutcome` hears when there is one to store. */
export function followActions(desk: Desk, onOutcome: () => void): Promise<void> {
  const { bus, journal, tracker, signal, log } = desk;
  const afterSeq = journal.state.clock.get('clock')?.actionSeq ?? 0;
  return tail(bus, { stream: STREAMS.actions, afterSeq, signal, log }, async (message) => {
    if (['retract', 'undo'].map(subjects.action).includes(message.subject)) {
      await hearEarlierEvents(desk);
      carryOut(desk, message);
      onOutcome();
    }
    tracker.markRead('actionSeq', message.seq);
  });
}

/** Tells the planner which rows an action would change, for a dry run. */
export async function answerDryRuns(desk: Desk): Promise<void> {
  const subscription = answer(desk.bus, subjects.fleetPreview, async (question) => {
    const action = parseOrRefuse(fleetActionSchema, question, 'The action is not valid:');
    await hearEarlierEvents(desk);
    return desk.tracker.rehearse(action, Date.now());
  });
  await aborted(desk.signal);
  subscription.unsubscribe();
}

/** An action must not overtake the report that it is about. */
async function hearEarlierEvents({ bus, journal, signal }: Desk): Promise<void> {
  const { state } = await persist(() => bus.manager.streams.info(STREAMS.events), { signal });
  while (state.messages && journal.state.clock.get('clock')!.eventSeq < state.last_seq) {
    signal.throwIfAborted();
    await pause(10, signal);
  }
}

function carryOut({ journal, tracker, log }: Desk, message: JsMsg): void {
  const { state, outbox } = journal;
  const origin = { eventId: `action-${message.seq}`, storedMs: storedMsOf(message) };
  const read = readMessage(message, fleetActionSchema);
  if ('refused' in read) {
    // The planner refuses an `undo` that can't be read.
    if (message.subject === subjects.action('retract'))
      tracker.reject(rejectionOf(message, read.refused, origin.eventId));
    return;
  }
  const action = read.payload;
  if (state.outcomes.has(action.id) || !isForFleet(state, action)) return;
  let result: Correction;
  try {
    result = tracker.act(action, origin, Date.now());
  } catch (error) {
    // Starting again would only meet the same action, and hold up all behind it.
    log.error({ ...origin, error: stackOf(error) }, 'an action failed');
    result = { refused: `Fairlead failed on this action: ${messageOf(error)}` };
  }
  recordOutcome(state.outcomes, outbox, { action, ...result });
  log.info({ eventId: origin.eventId, action: action.action, by: action.by, ...result }, 'action');
}
