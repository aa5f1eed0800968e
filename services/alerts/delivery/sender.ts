import type { AlertsConfig } from '../../../shared/contracts/config/alerts.js';
import type { AlertState, Notification, ReceiverHealth } from '../../../shared/contracts/state/alert-state.js';
import { Bell } from '../../../shared/platform/async.js';
import type { JournalWriter } from '../../../shared/platform/bus/journal-writer.js';
import { DeliveryQueue } from './queue.js';
import type { Telemetry } from '../telemetry.js';
import { type Failure, type Post, post } from '../receivers/post.js';
import type { Receiver } from '../receivers/receiver.js';
import { afterFailure } from './retry.js';
import { newsOf } from '../alert-routing.js';

const LONGEST_SLEEP_MS = 60_000;
const RESEND_BATCH = 500;

/** Delivers to one receiver: seal, store, send, record. Each has its own, so none waits for another. */
export class Sender {
  private readonly bell = new Bell();
  private readonly queue: DeliveryQueue;
  private readonly name: string;
  private resendAtMs: number;

  constructor(
    private readonly receiver: Receiver,
    private readonly journal: JournalWriter<AlertState>,
    private readonly config: AlertsConfig,
    private readonly telemetry: Telemetry,
  ) {
    this.name = receiver.config.name;
    this.queue = new DeliveryQueue(journal.state, receiver.config, config);
    this.resendAtMs = receiver.resend ? 0 : Infinity;
  }

  /** Call it after routing. It works while a request hangs, too. */
  review(nowMs: number): void {
    this.telemetry.dropped(this.queue.shed(), 'backlog');
    this.recordHealth(nowMs);
    this.bell.ring();
  }

  async run(signal: AbortSignal): Promise<void> {
    while (!signal.aborted) {
      const nowMs = Date.now();
      const resendAtMs = this.queue.isBlocked ? Infinity : this.resendAtMs;
      if (resendAtMs <= nowMs) await this.resend(signal);
      const next = this.queue.next(Date.now());
      if (typeof next === 'object') await this.deliver(next, signal);
      else await this.bell.wait(signal, Math.max(0, Math.min(next - nowMs, resendAtMs - nowMs, LONGEST_SLEEP_MS)));
    }
  }

  private async deliver(notification: Notification, signal: AbortSignal): Promise<void> {
    await this.journal.commit();
    const failure = await this.send(this.receiver.write(notification, Date.now()), signal);
    if (failure && signal.aborted) return;
    const nowMs = Date.now();
    const { retryFirstSeconds } = this.config;
    // A longer wait than between resends would let firing alerts expire at a receiver that is back.
    const retryMaxSeconds = Math.min(this.config.retryMaxSeconds, this.receiver.resend?.everySeconds ?? Infinity);
    const successors = failure
      ? afterFailure(notification, failure, { retryFirstSeconds, retryMaxSeconds }, nowMs)
      : [];
    this.queue.replace(notification, successors);
    if (!failure) this.telemetry.delivered(notification);
    else if (successors.length) this.telemetry.failed(notification, failure);
    else this.telemetry.dropped(notification.news, 'refused');
    this.recordHealth(
      nowMs,
      failure
        ? { lastError: failure.reason }
        : { lastError: undefined, lastDeliveredAt: new Date(nowMs).toISOString() },
    );
    await this.journal.commit();
  }

  /** It needs no commit, so firing alerts stay alive at the receiver while the broker is away. */
  private async resend(signal: AbortSignal): Promise<void> {
    const { resend } = this.receiver;
    if (!resend) return;
    const firing = [...this.journal.state.alerts.values()]
      .filter(({ alert, routedTo }) => alert.state === 'firing' && routedTo?.includes(this.name))
      .map((tracked) => newsOf(tracked, this.name, Date.now(), false));
    let failure: Failure | undefined;
    for (let start = 0; start < firing.length && !failure; start += RESEND_BATCH)
      failure = await this.send(resend.write(firing.slice(start, start + RESEND_BATCH), Date.now()), signal);
    this.resendAtMs = Date.now() + Math.max(resend.everySeconds * 1000, failure?.retryAfterMs ?? 0);
    if (signal.aborted || !firing.length) return;
    if (failure) this.telemetry.resendFailed(this.name, failure);
    this.recordHealth(Date.now(), { lastError: failure?.reason });
  }

  private async send(request: Post, signal: AbortSignal): Promise<Failure | undefined> {
    const startMs = performance.now();
    const failure = await post(request, this.receiver.config.timeoutSeconds, signal);
    if (!signal.aborted) this.telemetry.attempted(this.name, failure, (performance.now() - startMs) / 1000);
    return failure;
  }

  private recordHealth(nowMs: number, change: Partial<ReceiverHealth> = {}): void {
    const { receivers } = this.journal.state;
    const { notifications, oldestSeconds } = this.queue.measure(nowMs);
    this.telemetry.queued(this.name, notifications, oldestSeconds);
    const before = receivers.get(this.name);
    const health = { ...before, ...change, pending: notifications };
    if (JSON.stringify(health) !== JSON.stringify(before)) receivers.set(this.name, health);
  }
}
