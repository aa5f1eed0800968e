import type { Counter, Gauge, Histogram } from 'prom-client';
import { mapValues } from '../../shared/base/map-values.js';
import { type Alert, SEVERITIES } from '../../shared/contracts/events/outputs.js';
import type { AlertNews, Notification, TrackedAlert } from '../../shared/contracts/state/alert-state.js';
import type { Logger } from '../../shared/platform/log.js';
import type { Metrics } from '../../shared/platform/metrics.js';
import type { Failure } from './receivers/post.js';

const DROPPED_BECAUSE = {
  backlog: 'the receiver has been away for too many alerts',
  refused: 'the receiver has refused it for three days',
  removed: 'the receiver is no longer configured',
};

/** Each has its name, its help and then its labels. */
const COUNTERS = {
  messages: ['fairlead_alerts_total', 'Alerts that fired or resolved.', 'kind', 'state'],
  escalations: ['fairlead_alerts_escalated_total', 'Critical alerts that nobody acknowledged in time.'],
  attempts: ['fairlead_delivery_attempts_total', 'Requests to receivers.', 'receiver', 'outcome'],
  deliveries: ['fairlead_alerts_delivered_total', 'Alerts in notifications that were accepted.', 'receiver'],
  drops: ['fairlead_alerts_dropped_total', 'Alerts that a receiver will never get.', 'receiver', 'reason'],
};
const GAUGES = {
  firing: ['fairlead_alerts_firing', 'Alerts that fire now.', 'severity'],
  pending: ['fairlead_notifications_pending', 'Notifications that wait to be delivered.', 'receiver'],
  oldestSeconds: ['fairlead_delivery_lag_seconds', 'How long the oldest undelivered alert has waited.', 'receiver'],
};

const about = ({ id, eventId }: Alert): object => ({ eventId, alert: id });

/** The service's log lines and metrics. It is given receivers' names only, so it can't leak an address or a key. */
export class Telemetry {
  private readonly counters: Record<keyof typeof COUNTERS, Counter>;
  private readonly gauges: Record<keyof typeof GAUGES, Gauge>;
  private readonly attemptSeconds: Histogram;

  constructor(
    private readonly log: Logger,
    metrics: Metrics,
    receivers: readonly string[],
  ) {
    this.counters = mapValues(COUNTERS, ([name, help, ...labels]) => metrics.counter(name, help, labels));
    this.attemptSeconds = metrics.seconds('fairlead_delivery_seconds', 'How long a request to a receiver took.', [
      'receiver',
    ]);
    this.gauges = mapValues(GAUGES, ([name, help, ...labels]) => metrics.gauge(name, help, labels));
    // A series that starts at zero lets `increase()` see the first failure.
    for (const receiver of receivers) {
      for (const outcome of ['delivered', 'failed']) this.counters.attempts.inc({ receiver, outcome }, 0);
      for (const reason of Object.keys(DROPPED_BECAUSE)) this.counters.drops.inc({ receiver, reason }, 0);
    }
  }

  tracked(alert: Alert): void {
    const { kind, state, severity, summary } = alert;
    this.counters.messages.inc({ kind, state });
    this.log.info({ ...about(alert), severity, summary }, `alert ${state}`);
  }

  escalated(alert: Alert): void {
    this.counters.escalations.inc();
    this.log.warn({ ...about(alert), summary: alert.summary }, 'alert escalated: nobody has acknowledged it');
  }

  forgotten(alert: Alert): void {
    this.log.warn(about(alert), 'alert forgotten: too many are firing');
  }

  countFiring(alerts: Iterable<TrackedAlert>): void {
    const counts = { info: 0, warning: 0, critical: 0 };
    for (const { alert } of alerts) if (alert.state === 'firing') counts[alert.severity]++;
    for (const severity of SEVERITIES) this.gauges.firing.set({ severity }, counts[severity]);
  }

  queued(receiver: string, notifications: number, oldestSeconds: number): void {
    this.gauges.pending.set({ receiver }, notifications);
    this.gauges.oldestSeconds.set({ receiver }, oldestSeconds);
  }

  attempted(receiver: string, failure: Failure | undefined, seconds: number): void {
    this.counters.attempts.inc({ receiver, outcome: failure ? 'failed' : 'delivered' });
    this.attemptSeconds.observe({ receiver }, seconds);
  }

  delivered({ id, receiver, news }: Notification): void {
    this.counters.deliveries.inc({ receiver }, news.length);
    for (const { alert } of news)
      this.log.info({ ...about(alert), state: alert.state, receiver, notification: id }, 'alert delivered');
  }

  failed({ id, receiver, news, failures }: Notification, { reason }: Failure): void {
    const fields = { eventId: news[0].alert.eventId, receiver, notification: id, alerts: news.length };
    this.log.warn({ ...fields, attempt: failures + 1, error: reason }, 'delivery failed; it will be tried again');
  }

  resendFailed(receiver: string, { reason }: Failure): void {
    this.log.warn({ receiver, error: reason }, 'firing alerts were not re-sent');
  }

  dropped(news: readonly AlertNews[], reason: keyof typeof DROPPED_BECAUSE): void {
    for (const { receiver, alert } of news) {
      this.counters.drops.inc({ receiver, reason });
      this.log.error({ ...about(alert), receiver }, `alert not delivered: ${DROPPED_BECAUSE[reason]}`);
    }
  }

  /** A standby must not go on reporting the figures of its time as leader. */
  standDown(): void {
    for (const gauge of Object.values(this.gauges)) gauge.reset();
  }
}
