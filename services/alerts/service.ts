import { alertActionSchema } from '../../shared/contracts/events/actions.js';
import { feedHealthSchema } from '../../shared/contracts/events/inputs.js';
import { alertSchema } from '../../shared/contracts/events/outputs.js';
import { subjects } from '../../shared/contracts/events/subjects.js';
import { recordOutcome } from '../../shared/contracts/state/action-outcomes.js';
import { ALERT_JOURNAL, type AlertState } from '../../shared/contracts/state/alert-state.js';
import { Bell, type Task, together } from '../../shared/platform/async.js';
import type { JournalWriter } from '../../shared/platform/bus/journal-writer.js';
import { lead } from '../../shared/platform/bus/leadership.js';
import type { Service, ServiceContext } from '../../shared/platform/bus/service.js';
import { STREAMS } from '../../shared/platform/bus/streams.js';
import { act } from './actions.js';
import { forgetReceivers, newsKey, routeAlerts } from './alert-routing.js';
import { Sender } from './delivery/sender.js';
import { escalate } from './escalate.js';
import { FeedWatch } from './feeds.js';
import { openReceivers } from './receivers/open.js';
import type { Receiver } from './receivers/receiver.js';
import { applySilences } from './silence.js';
import { subscribe, type Subscription } from './subscription.js';
import { Telemetry } from './telemetry.js';
import { forgetOldAlerts, track } from './track.js';

const TICK_MS = 1000;
const MAX_ALERT_BYTES = 256 * 1024;
const OWN_ACTIONS = new Set(alertActionSchema.options.map(({ shape }) => subjects.action(shape.action.value)));

/** An alert passes through stages: track, silence, escalate and route here, then group, send and record in a sender. */
export const alertsService: Service = async (context) => {
  // Before leading, so that a standby with a missing secret fails now and not at the takeover.
  const receivers = await openReceivers(context.config.alerts);
  await lead(context, ALERT_JOURNAL, (journal, signal) => work({ ...context, signal }, journal, receivers));
};

async function work(context: ServiceContext, journal: JournalWriter<AlertState>, receivers: Receiver[]): Promise<void> {
  const { bus, log, metrics } = context;
  const config = context.config.alerts;
  const { state, outbox } = journal;
  const names = config.receivers.map(({ name }) => name);
  const bell = new Bell();
  const telemetry = new Telemetry(log, metrics, names);
  const feeds = new FeedWatch(state, outbox, config, Date.now());
  const senders = receivers.map((receiver) => new Sender(receiver, journal, config, telemetry));
  const read =
    <Payload>(subscription: Subscription<Payload>): Task =>
    (signal) =>
      subscribe({ ...context, signal }, journal, subscription, () => bell.ring());

  const readAlerts = read({
    name: 'alert',
    stream: STREAMS.outputs,
    subject: subjects.alert('>'),
    schema: alertSchema,
    maxBytes: MAX_ALERT_BYTES,
    handle: (alert, { storedAt }) => {
      const tracked = track(state.alerts, alert, storedAt);
      if (tracked) telemetry.tracked(tracked.alert);
    },
  });
  const readFeeds = read({
    name: 'feed',
    stream: STREAMS.feeds,
    schema: feedHealthSchema,
    handle: (health, { storedAt, eventId }) => feeds.record(health, storedAt, Date.now(), eventId),
  });
  const readActions = read({
    name: 'action',
    stream: STREAMS.actions,
    isOurs: (subject) => OWN_ACTIONS.has(subject),
    schema: alertActionSchema,
    handle: (action, { eventId }) => {
      const outcome = act(state, action, Date.now());
      if (!outcome) return;
      recordOutcome(state.outcomes, outbox, outcome);
      log.info({ eventId, id: action.id, by: action.by, refused: outcome.refused }, action.action);
    },
  });

  function advance(nowMs: number): void {
    feeds.checkHeartbeats(nowMs, bus.isConnected());
    applySilences(state, nowMs);
    const escalated = escalate(state, config.escalateAfterMinutes, nowMs);
    for (const alert of escalated) telemetry.escalated(alert);
    routeAlerts(state, config.receivers, escalated, nowMs);
    for (const alert of forgetOldAlerts(state.alerts)) {
      telemetry.forgotten(alert);
      for (const name of names) state.news.delete(newsKey(name, alert.id));
    }
    telemetry.countFiring(state.alerts.values());
    for (const sender of senders) sender.review(nowMs);
  }

  const keepAdvancing: Task = async (signal) => {
    while (!signal.aborted) {
      advance(Date.now());
      await journal.commit();
      await bell.wait(signal, TICK_MS);
    }
  };

  telemetry.dropped(forgetReceivers(state, new Set(names)), 'removed');
  const deliveries = senders.map((sender) => sender.run.bind(sender));
  try {
    await together(context.signal, readAlerts, readFeeds, readActions, keepAdvancing, ...deliveries);
  } finally {
    telemetry.standDown();
  }
}
