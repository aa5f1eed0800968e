import { Bell, together } from '../../shared/async.js';
import type { JournalWriter } from '../../shared/bus/journal-writer.js';
import { lead } from '../../shared/bus/leadership.js';
import type { Service, ServiceContext } from '../../shared/bus/service.js';
import { STREAMS } from '../../shared/bus/streams.js';
import { alertActionSchema } from '../../shared/events/actions.js';
import { feedHealthSchema } from '../../shared/events/inputs.js';
import { alertSchema } from '../../shared/events/outputs.js';
import { subjects } from '../../shared/events/subjects.js';
import { ALERT_JOURNAL, type AlertState } from '../../shared/live/alert-state.js';
import { recordOutcome } from '../../shared/live/outcomes.js';
import { act } from './actions.js';
import { FeedWatch } from './feeds.js';
import { type Inlet, readInlet } from './intake.js';
import { forgetOldAlerts, track } from './track.js';

const OWN_ACTIONS = new Set(alertActionSchema.options.map(({ shape }) => subjects.action(shape.action.value)));

export const alertsService: Service = (context) =>
  lead(context, ALERT_JOURNAL, (journal, signal) => work({ ...context, signal }, journal));

function work(context: ServiceContext, journal: JournalWriter<AlertState>): Promise<void> {
  const { state, outbox } = journal;
  const bell = new Bell();
  const feeds = new FeedWatch(state, outbox, context.config.alerts, Date.now());
  const read =
    <Payload>(inlet: Inlet<Payload>) =>
    (signal: AbortSignal) =>
      readInlet({ ...context, signal }, journal, inlet, () => bell.ring());
  return together(
    context.signal,
    read({
      stream: STREAMS.outputs,
      subject: subjects.alert('>'),
      schema: alertSchema,
      maxBytes: 256 * 1024,
      handle: (alert, { storedAt }) => void track(state.alerts, alert, storedAt),
    }),
    read({
      stream: STREAMS.feeds,
      schema: feedHealthSchema,
      handle: (health, { storedAt, eventId }) => feeds.report(health, storedAt, Date.now(), eventId),
    }),
    read({
      stream: STREAMS.actions,
      isOurs: (subject) => OWN_ACTIONS.has(subject),
      schema: alertActionSchema,
      handle: (action) => {
        const outcome = act(state, action, Date.now());
        if (outcome) recordOutcome(state.outcomes, outbox, outcome);
      },
    }),
    async (signal) => {
      while (!signal.aborted) {
        feeds.checkHeartbeats(Date.now());
        forgetOldAlerts(state.alerts);
        await journal.commit();
        await bell.wait(signal, 1000);
      }
    },
  );
}
