import type { AlertsConfig } from '../../../shared/contracts/config/alerts.js';
import type { Notification } from '../../../shared/contracts/state/alert-state.js';
import { backoffMs } from '../../../shared/platform/async.js';
import type { Failure } from '../receivers/post.js';

const GIVE_UP_REFUSED_MS = 72 * 3_600_000;
const TOO_LARGE = 413;
/** These may be about one notification's content. Any other failure is the receiver's, and is tried for ever. */
const REFUSALS: readonly (number | undefined)[] = [400, TOO_LARGE, 422];

/** What takes a failed notification's place: itself with a later attempt, its two halves, or nothing. */
export function afterFailure(
  notification: Notification,
  { status, retryAfterMs = 0 }: Failure,
  { retryFirstSeconds, retryMaxSeconds }: Pick<AlertsConfig, 'retryFirstSeconds' | 'retryMaxSeconds'>,
  nowMs: number,
): Notification[] {
  const { id, news, failures } = notification;
  if (status === TOO_LARGE && news.length > 1) {
    const middle = Math.ceil(news.length / 2);
    const halves = [news.slice(0, middle), news.slice(middle)];
    return halves.map((half, index) => ({
      ...notification,
      id: `${id}-${index + 1}`,
      news: half,
      nextAttemptMs: nowMs + retryAfterMs,
    }));
  }
  const refusedMs = REFUSALS.includes(status) ? (notification.refusedMs ?? nowMs) : undefined;
  if (refusedMs !== undefined && nowMs - refusedMs > GIVE_UP_REFUSED_MS) return [];
  // Jitter keeps receivers behind one gateway from being tried in step.
  const waitMs = backoffMs(failures, retryFirstSeconds * 1000, retryMaxSeconds * 1000) * (1 - Math.random() / 5);
  return [
    {
      ...notification,
      failures: failures + 1,
      refusedMs,
      nextAttemptMs: nowMs + Math.ceil(Math.max(waitMs, retryAfterMs)),
    },
  ];
}
