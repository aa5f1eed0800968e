import { randomUUID } from 'node:crypto';
import type { AlertsConfig, ReceiverConfig } from '../../../shared/contracts/config/alerts.js';
import type { AlertState, AlertNews, Notification } from '../../../shared/contracts/state/alert-state.js';
import { byImportance, type Group, groupNews } from './group.js';
import { newsKey } from '../alert-routing.js';
import { rankOf } from '../track.js';

export const MAX_WAITING_RESOLVED = 5000;
const MAX_SET_ASIDE = 20;
// A Slack message counts what it has no room to list, so it can stand for many more.
const MAX_ALERTS = { webhook: 500, alertmanager: 500, slack: 5000 };

/**
 * What one receiver is owed. News is sealed into a notification only when the last has been delivered, so it arrives in
 * order, and a receiver that comes back gets a digest and not a flood.
 */
export class DeliveryQueue {
  private readonly lastSentMs = new Map<string, number>();

  constructor(
    private readonly state: Pick<AlertState, 'news' | 'notifications'>,
    private readonly receiver: ReceiverConfig,
    private readonly config: AlertsConfig,
  ) {}

  /** The receiver itself is failing, as opposed to refusing one notification. */
  get isBlocked(): boolean {
    return this.sealed().some(({ refusedMs }) => refusedMs === undefined);
  }

  /** The notification to send now, which may have just been sealed, or the time to look again. */
  next(nowMs: number): Notification | number {
    const sealed = this.sealed();
    const inLine = sealed.filter(({ refusedMs }) => refusedMs === undefined);
    const candidates = (inLine.length ? inLine : sealed).sort((a, b) => a.nextAttemptMs - b.nextAttemptMs);
    // The latest wait holds for all in line, since it may be one that the receiver asked for.
    const retryMs = (inLine.length ? candidates.at(-1) : candidates.at(0))?.nextAttemptMs ?? Infinity;
    const group = inLine.length || sealed.length >= MAX_SET_ASIDE ? undefined : this.groups(sealed).at(0);
    if (group && group.dueMs <= nowMs) return this.seal(group, nowMs);
    return retryMs <= nowMs ? candidates[0] : Math.min(retryMs, group?.dueMs ?? Infinity);
  }

  replace({ id }: Notification, successors: readonly Notification[]): void {
    this.state.notifications.delete(id);
    for (const successor of successors) this.state.notifications.set(successor.id, successor);
  }

  /** Bounds the queue of a receiver that stays dead. Only resolved alerts go: the slightest first, then the oldest. */
  shed(): AlertNews[] {
    const resolved = this.waiting().filter(({ alert }) => alert.state === 'resolved');
    if (resolved.length <= MAX_WAITING_RESOLVED) return [];
    resolved.sort((a, b) => rankOf(a.alert) - rankOf(b.alert) || a.queuedMs - b.queuedMs);
    return this.take(resolved.slice(0, -MAX_WAITING_RESOLVED));
  }

  measure(nowMs: number): { notifications: number; oldestSeconds: number } {
    const [sealed, waiting] = [this.sealed(), this.waiting()];
    const oldestMs = [...waiting, ...sealed.flatMap(({ news }) => news)].reduce(
      (ms, item) => Math.min(ms, item.queuedMs),
      nowMs,
    );
    return { notifications: sealed.length + this.groups([]).length, oldestSeconds: (nowMs - oldestMs) / 1000 };
  }

  private sealed(): Notification[] {
    return [...this.state.notifications.values()].filter(({ receiver }) => receiver === this.receiver.name);
  }

  private waiting(): AlertNews[] {
    return [...this.state.news.values()].filter(({ receiver }) => receiver === this.receiver.name);
  }

  /** An alert's resolution must not pass its firing in a notification that was set aside. */
  private groups(setAside: readonly Notification[]): Group[] {
    const held = new Set(setAside.flatMap(({ news }) => news.map(({ alert }) => alert.id)));
    const free = this.waiting().filter(({ alert }) => !held.has(alert.id));
    return groupNews(free, this.receiver, this.config, this.lastSentMs);
  }

  private seal({ key, labels, news }: Group, nowMs: number): Notification {
    const taken = this.take(news.sort(byImportance).slice(0, MAX_ALERTS[this.receiver.type]));
    for (const [other, sentMs] of this.lastSentMs)
      if (other === key || nowMs - sentMs > this.config.groupIntervalSeconds * 1000) this.lastSentMs.delete(other);
    // What did not fit follows at once.
    if (taken.length === news.length) this.lastSentMs.set(key, nowMs);
    const notification: Notification = {
      id: `msg_${randomUUID()}`,
      receiver: this.receiver.name,
      group: labels,
      news: taken,
      sealedMs: nowMs,
      failures: 0,
      nextAttemptMs: nowMs,
    };
    this.state.notifications.set(notification.id, notification);
    return notification;
  }

  private take(news: AlertNews[]): AlertNews[] {
    for (const { receiver, alert } of news) this.state.news.delete(newsKey(receiver, alert.id));
    return news;
  }
}
