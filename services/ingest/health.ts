import type { FeedHealth } from '../../shared/contracts/events/inputs.js';
import { Bell } from '../../shared/platform/async.js';

const REPORT_EVERY_MS = 15_000;
const RETRY_MS = 1000;
/** A connection that comes back within this many tries wakes nobody. */
const FAILURES_UNTIL_DOWN = 3;

type State = FeedHealth['state'];
export type SourceStatus = Pick<FeedHealth, 'state' | 'detail' | 'lastMessageAt'>;

/** A source's state. Once silent or down it stays so until data comes, so that reconnecting makes no alert flap. */
export class SourceHealth {
  private state: State = 'connecting';
  private detail: string | undefined;
  private lastMessageMs: number | undefined;
  private failures = 0;
  private readonly changed = new Bell();

  constructor(private readonly onChange: (status: SourceStatus) => void) {}

  get status(): SourceStatus {
    const lastMessageAt = this.lastMessageMs === undefined ? undefined : new Date(this.lastMessageMs).toISOString();
    return { state: this.state, detail: this.detail, lastMessageAt };
  }

  heard(): void {
    this.lastMessageMs = Date.now();
    this.failures = 0;
    this.set('receiving');
  }

  silent(detail: string): void {
    this.failures = 0;
    this.set('silent', detail);
  }

  failed(detail: string, { forGood = false } = {}): void {
    if (forGood || ++this.failures >= FAILURES_UNTIL_DOWN) this.set('down', detail);
    else if (this.state === 'receiving' || this.state === 'connecting') this.set('connecting', detail);
  }

  finished(): void {
    this.set('finished');
  }

  /** Reports at each change and at intervals, until the signal aborts. `send` tells whether it worked. */
  async report(send: () => Promise<boolean>, signal: AbortSignal): Promise<void> {
    while (!signal.aborted) await this.changed.wait(signal, (await send()) ? REPORT_EVERY_MS : RETRY_MS);
  }

  private set(state: State, text?: string): void {
    const detail = text?.slice(0, 500);
    if (state === this.state && detail === this.detail) return;
    this.state = state;
    this.detail = detail;
    this.changed.ring();
    this.onChange(this.status);
  }
}
