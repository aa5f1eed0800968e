import type { Webhook } from 'standardwebhooks';
import { pick } from '../../../shared/base/pick.js';
import type { Alert, Severity } from '../../../shared/contracts/events/outputs.js';
import type { Notification, TrackedAlert } from '../../../shared/contracts/state/alert-state.js';
import { isEscalation, titleOf } from './title.js';

export interface WebhookPayload {
  type: 'alerts.firing' | 'alerts.escalated' | 'alerts.resolved';
  /** When the notification was made, by the wall clock. */
  timestamp: string;
  data: {
    id: string;
    receiver: string;
    title: string;
    severity: Severity;
    group: Record<string, string>;
    consoleUrl?: string;
    alerts: (Alert & Pick<TrackedAlert, 'firedAt' | 'escalated' | 'acknowledged'>)[];
  };
}

export function webhookPayload(
  { id, receiver, group, news, sealedMs }: Notification,
  consoleUrl?: string,
): WebhookPayload {
  const { state, severity } = news[0].alert;
  const alerts = news.map((item) => ({ ...item.alert, ...pick(item, 'firedAt', 'escalated', 'acknowledged') }));
  return {
    type: news.some(isEscalation) ? 'alerts.escalated' : `alerts.${state}`,
    timestamp: new Date(sealedMs).toISOString(),
    data: { id, receiver, title: titleOf(news), severity, group, consoleUrl, alerts },
  };
}

/** Each attempt is signed afresh, since receivers refuse an old timestamp. */
export function signedHeaders(
  keys: readonly Webhook[],
  id: string,
  body: string,
  nowMs: number,
): Record<string, string> {
  return {
    'webhook-id': id,
    'webhook-timestamp': String(Math.floor(nowMs / 1000)),
    'webhook-signature': keys.map((key) => key.sign(id, new Date(nowMs), body)).join(' '),
  };
}
