import { messageOf } from '../../shared/base/errors.js';
import type { Message } from '../../shared/contracts/state/table.js';
import { Bell } from '../../shared/platform/async.js';
import type { Bus } from '../../shared/platform/bus/connect.js';
import { persist, publishAll } from '../../shared/platform/bus/publish.js';
import type { Outgoing } from './ais/reports.js';

/** What a live source may hold while the broker is away. Past it the oldest positions go, as newer ones replace them. */
const MAX_QUEUED = 50_000;
const BATCH = 256;
const MAX_REMEMBERED = 100_000;

/** The time of a position that came with none. It is given the time at which it is sent. */
export const UNTIMED = 0;

export const isPosition = ({ subject }: Pick<Message, 'subject'>): boolean =>
  subject.startsWith('fairlead.in.position.');

/** Carries one source's events to JetStream, in order, without repeats, and through a broker's restart. */
export class Outbox {
  /** Acknowledged by JetStream. */
  published = 0;
  duplicates = 0;
  /** Positions older than their vessel's last, which the fleet service will ignore. */
  late = 0;
  overflowed = 0;
  private queue: Message[] = [];
  private readonly bell = new Bell();
  private readonly latestMs = new Map<string, number>();
  private readonly instant = { atMs: NaN, seen: new Set<string>() };

  constructor(
    private readonly bus: Bus,
    private readonly warn: (message: string) => void,
  ) {}

  get queued(): number {
    return this.queue.length;
  }

  add(event: Outgoing): void {
    if (this.isRepeat(event)) return void this.duplicates++;
    const payload = JSON.parse(event.json) as { at?: string };
    if (isPosition(event)) {
      const latestMs = this.latestMs.get(event.subject) ?? 0;
      // Two positions that are read in the same millisecond must still be told apart.
      const nowMs = Date.now();
      const stampMs = latestMs >= nowMs && latestMs < nowMs + 1000 ? latestMs + 1 : nowMs;
      const atMs = event.atMs === UNTIMED ? stampMs : event.atMs;
      payload.at ??= new Date(atMs).toISOString();
      if (this.latestMs.size >= MAX_REMEMBERED) this.latestMs.clear();
      if (atMs < latestMs) this.late++;
      else this.latestMs.set(event.subject, atMs);
    }
    this.queue.push({ subject: event.subject, payload });
    this.bell.ring();
  }

  /** For a sender that can't be made to wait. */
  addOrShed(event: Outgoing): void {
    if (this.queue.length >= MAX_QUEUED) {
      if (!this.overflowed) this.warn('positions come faster than they can be stored; dropping the oldest');
      const kept = this.queue.filter((message, index) => index >= MAX_QUEUED / 10 || !isPosition(message));
      this.queue = kept.length < MAX_QUEUED * 0.95 ? kept : kept.slice(MAX_QUEUED / 10);
      this.overflowed += MAX_QUEUED - this.queue.length;
    }
    this.add(event);
  }

  /** Resolves once all is stored. It tries until the signal aborts or, if given, until `patienceMs` pass in vain. */
  async flush(signal: AbortSignal, patienceMs = Infinity): Promise<void> {
    while (this.queue.length) {
      const batch = this.queue.splice(0, BATCH);
      const startMs = performance.now();
      try {
        await persist(() => publishAll(this.bus, batch), {
          signal,
          isFinal: () => performance.now() - startMs > patienceMs,
          onTrouble: (error) => this.warn(`${messageOf(error)}; still trying`),
        });
      } catch (error) {
        this.queue.unshift(...batch);
        throw error;
      }
      this.published += batch.length;
    }
  }

  /** Stores events as they come, until the signal aborts. */
  async run(signal: AbortSignal): Promise<void> {
    while (await this.bell.wait(signal)) await this.flush(signal);
  }

  /** Several receivers hear one transmission, so copies share their time. */
  private isRepeat({ atMs, json }: Outgoing): boolean {
    const { instant } = this;
    if (atMs === UNTIMED) return false;
    if (atMs !== instant.atMs || instant.seen.size >= MAX_REMEMBERED) instant.seen.clear();
    instant.atMs = atMs;
    return instant.seen.size === instant.seen.add(json).size;
  }
}
