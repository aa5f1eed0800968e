import type { JsMsg } from '@nats-io/jetstream';
import { Bell } from '../../shared/platform/async.js';

/** A backlog that does not come within this time has been dropped from its stream. */
const PATIENCE_MS = 5000;

/** One of the two input streams, while what it held at the start is being read. */
export class BacklogReader {
  /** When the message that waits for its turn was stored. */
  private waitingNs = -Infinity;
  private readonly bell = new Bell();

  /** `lastSeq` ends its backlog: 0 if there is none, or if the other stream need not wait for it. */
  constructor(private lastSeq: number) {}

  /**
   * Calls `take` once the other stream's backlog holds nothing that was stored earlier. Under the event clock, a stream
   * that ran ahead would move the clock past the other's inputs, and the story would depend on when a restart fell.
   */
  inTurn(other: BacklogReader, message: JsMsg, signal: AbortSignal, take: () => void): Promise<void> | void {
    if (other.lastSeq) return this.takeAfter(other, message, signal, take);
    take();
    if (this.lastSeq) this.moveOn(other, message);
  }

  private async takeAfter(other: BacklogReader, message: JsMsg, signal: AbortSignal, take: () => void): Promise<void> {
    this.waitingNs = message.info.timestampNanos;
    other.bell.ring();
    while (other.lastSeq && other.waitingNs < this.waitingNs) {
      if (!(await this.bell.wait(signal, PATIENCE_MS))) other.lastSeq = 0;
      signal.throwIfAborted();
    }
    take();
    this.moveOn(other, message);
  }

  private moveOn(other: BacklogReader, taken: JsMsg): void {
    this.waitingNs = taken.info.timestampNanos;
    if (taken.seq >= this.lastSeq) this.lastSeq = 0;
    other.bell.ring();
  }
}
