import type { ReceiverConfig } from '../../shared/contracts/config/alerts.js';
import type { Alert } from '../../shared/contracts/events/outputs.js';
import type { AlertState, AlertNews, TrackedAlert } from '../../shared/contracts/state/alert-state.js';
import { matchesRoute, NoticeLinks } from './match.js';

export const newsKey = (receiver: string, alertId: string): string => `${receiver} ${alertId}`;

export function newsOf(tracked: TrackedAlert, receiver: string, queuedMs: number, isFirst: boolean): AlertNews {
  const { alert, firedAt, firedAs, startedAt, endedAt, escalated, acknowledged } = tracked;
  return { receiver, queuedMs, isFirst, alert, firedAt, firedAs, startedAt, endedAt, escalated, acknowledged };
}

type Verdict = 'tell' | 'withdraw' | undefined;

interface ToReceiver {
  /** A route matches, and no silence does. */
  isWanted: boolean;
  isRouted: boolean;
  waiting: AlertNews | undefined;
}

function verdictWhileFiring(
  tracked: TrackedAlert,
  { isWanted, isRouted, waiting }: ToReceiver,
  justEscalated: boolean,
): Verdict {
  if (!isRouted) return isWanted ? 'tell' : undefined;
  if (justEscalated) return 'tell';
  if (!waiting) return undefined;
  const isOvertaken = waiting.isFirst ? !isWanted : tracked.acknowledged !== undefined || tracked.silenced;
  return isOvertaken ? 'withdraw' : undefined;
}

/** Whoever heard it fire hears it end, silence or not. One that ended before anyone heard is still told, once. */
function verdictAtEnd(
  tracked: TrackedAlert,
  { isWanted, isRouted, waiting }: ToReceiver,
  receiver: ReceiverConfig,
): Verdict {
  if (!isRouted) return isWanted && !tracked.routedTo ? 'tell' : undefined;
  if (waiting?.isFirst) return tracked.silenced ? 'withdraw' : 'tell';
  return receiver.type === 'alertmanager' || receiver.sendResolved ? 'tell' : 'withdraw';
}

/**
 * Brings what each receiver is owed into line with the alerts. It works from state and not from events, so an ended
 * silence or a new receiver needs no case of its own.
 */
export function routeAlerts(
  { alerts, news }: AlertState,
  receivers: readonly ReceiverConfig[],
  justEscalated: readonly Alert[],
  nowMs: number,
): void {
  const links = new NoticeLinks(alerts.values());
  const escalatedIds = new Set(justEscalated.map(({ id }) => id));
  for (const [id, tracked] of alerts) {
    if (tracked.routedEnd) continue;
    const hasEnded = tracked.alert.state === 'resolved';
    const isEscalated = Boolean(tracked.escalated) && !tracked.acknowledged;
    const routedTo = new Set(tracked.routedTo);
    let isChanged = hasEnded || !tracked.routedTo;
    for (const receiver of receivers) {
      const { name, routes } = receiver;
      const key = newsKey(name, id);
      const [isRouted, waiting] = [routedTo.has(name), news.get(key)];
      const isWanted =
        !tracked.silenced && routes.some((rule) => matchesRoute(rule, tracked.alert, isEscalated, links));
      const toReceiver = { isWanted, isRouted, waiting };
      const verdict = hasEnded
        ? verdictAtEnd(tracked, toReceiver, receiver)
        : verdictWhileFiring(tracked, toReceiver, escalatedIds.has(id));
      if (verdict === 'tell') {
        news.set(key, newsOf(tracked, name, waiting?.queuedMs ?? nowMs, waiting?.isFirst ?? !isRouted));
        routedTo.add(name);
      } else if (verdict === 'withdraw') {
        news.delete(key);
        if (waiting?.isFirst) routedTo.delete(name);
      }
      isChanged ||= verdict !== undefined;
    }
    if (isChanged) alerts.set(id, { ...tracked, routedTo: [...routedTo], routedEnd: hasEnded || undefined });
  }
}

/** Drops what is kept for receivers that are no longer configured. Returns the news that they will never hear. */
export function forgetReceivers(state: AlertState, configured: ReadonlySet<string>): AlertNews[] {
  const lost: AlertNews[] = [];
  for (const name of state.receivers.keys()) if (!configured.has(name)) state.receivers.delete(name);
  for (const [id, { receiver, news }] of state.notifications)
    if (!configured.has(receiver) && state.notifications.delete(id)) lost.push(...news);
  for (const [key, item] of state.news) if (!configured.has(item.receiver) && state.news.delete(key)) lost.push(item);
  for (const [id, tracked] of state.alerts) {
    const routedTo = tracked.routedTo?.filter((name) => configured.has(name));
    if (routedTo?.length !== tracked.routedTo?.length) state.alerts.set(id, { ...tracked, routedTo });
  }
  return lost;
}
