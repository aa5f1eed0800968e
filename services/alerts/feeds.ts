import type { AlertsConfig } from '../../shared/contracts/config/alerts.js';
import type { FeedHealth } from '../../shared/contracts/events/inputs.js';
import { AlertBoard } from '../../shared/contracts/state/alert-board.js';
import type { AlertState } from '../../shared/contracts/state/alert-state.js';
import type { Message } from '../../shared/contracts/state/table.js';

export const MAX_FEEDS = 200;
const HELD_UP_MS = 10_000;
const FORGET_AFTER_DAYS = 7;

/** Keeps each source's health, and fires `feed-silent`. All its times are wall-clock. */
export class FeedWatch {
  private readonly board: AlertBoard;
  private readonly heardMs = new Map<string, number>();
  private checkedMs: number;

  constructor(
    private readonly state: Pick<AlertState, 'feeds' | 'feedAlerts'>,
    outbox: Message[],
    private readonly config: AlertsConfig,
    private listeningSinceMs: number,
  ) {
    this.board = new AlertBoard(state.feedAlerts, outbox);
    this.checkedMs = listeningSinceMs;
  }

  /** The broker's `storedAt` replaces the sender's time, since a wrong clock would keep a feed for ever, or not at all. */
  record(health: FeedHealth, storedAt: string, nowMs: number, eventId?: string): void {
    const { feeds } = this.state;
    const { source, state, detail } = health;
    feeds.set(source, { ...health, at: storedAt });
    this.heardMs.set(source, nowMs);
    // `connecting` leaves the alert as it is, or each attempt to reconnect would resolve it and fire another.
    if (state === 'silent' || state === 'down')
      this.fire(source, `is ${state}${detail ? `: ${detail}` : '.'}`, nowMs, eventId);
    else if (state === 'receiving') this.resolve(source, 'is receiving again.', nowMs);
    else if (state === 'finished') this.resolve(source, 'has finished.', nowMs);
    if (feeds.size > MAX_FEEDS) {
      const isLive = (feed: FeedHealth): number => Number(feed.state !== 'finished');
      const [stalest] = [...feeds.values()].sort(
        (a, b) => isLive(a) - isLive(b) || Date.parse(a.at) - Date.parse(b.at),
      );
      this.forget(stalest.source, `more than ${MAX_FEEDS} sources report`, nowMs);
    }
  }

  /** Heartbeats can't arrive while the broker is away or this service is held up, so that is not held against a source. */
  checkHeartbeats(nowMs: number, isConnected: boolean): void {
    if (!isConnected || nowMs - this.checkedMs > HELD_UP_MS) this.listeningSinceMs = nowMs;
    this.checkedMs = nowMs;
    for (const feed of this.state.feeds.values()) {
      const { source, state, at } = feed;
      const quietMs = nowMs - Math.max(this.heardMs.get(source) ?? 0, this.listeningSinceMs);
      if (quietMs <= this.config.heartbeatTimeoutSeconds * 1000) continue;
      if (nowMs - Date.parse(at) > FORGET_AFTER_DAYS * 86_400_000) {
        this.forget(source, `it has not reported for ${FORGET_AFTER_DAYS} days`, nowMs);
      } else if (state !== 'finished') {
        const detail = `no heartbeat since ${at.slice(0, 16).replace('T', ' ')} UTC. Is its process running?`;
        if (feed.detail !== detail) this.state.feeds.set(source, { ...feed, state: 'down', detail });
        this.fire(source, `is down: ${detail}`, nowMs);
      }
    }
  }

  private forget(source: string, why: string, nowMs: number): void {
    this.state.feeds.delete(source);
    this.heardMs.delete(source);
    this.resolve(source, `is no longer watched: ${why}.`, nowMs);
  }

  private fire(feed: string, predicate: string, nowMs: number, eventId?: string): void {
    const summary = `Feed ${feed} ${predicate}`;
    const severity = this.config.feedSeverity;
    this.board.set(feed, new Date(nowMs).toISOString(), {
      kind: 'feed-silent',
      severity,
      feed,
      summary,
      ...(eventId && { eventId }),
    });
  }

  private resolve(feed: string, predicate: string, nowMs: number): void {
    this.board.set(feed, new Date(nowMs).toISOString(), undefined, `Feed ${feed} ${predicate}`);
  }
}
