import { pause } from '../../shared/platform/async.js';
import type { Outgoing } from './ais/reports.js';
import { FleetProgress } from './fleet-progress.js';
import { Intake } from './intake.js';
import { isPosition, UNTIMED } from './outbox.js';

/** How long a command waits for an absent broker. A service waits for ever. */
const PATIENCE_MS = 60_000;
const MAX_TIMER_MS = 2 ** 31 - 1;

/** Publishes events in the order given, at a pace if there is one. */
export class PacedSender {
  private start: { eventMs: number; wallMs: number } | undefined;
  private lastStream: 'positions' | 'events' | undefined;
  private readonly fleet: FleetProgress;

  constructor(
    private readonly intake: Intake,
    private readonly pace: number | undefined,
    private readonly signal: AbortSignal,
  ) {
    this.fleet = new FleetProgress(intake.context.bus, intake.context.warn);
  }

  /** For a file that has been read to its end. */
  async sendSorted(events: readonly Outgoing[]): Promise<void> {
    // Today's time on one position of an old file would hide all the others, and move an event clock by years.
    const usable = this.intake.hasTimes ? events.filter(({ atMs }) => atMs !== UNTIMED) : events;
    this.intake.untimed += events.length - usable.length;
    await this.send(usable);
  }

  async send(events: readonly Outgoing[]): Promise<void> {
    const { outbox } = this.intake;
    for (const event of events) {
      const stream = isPosition(event) ? 'positions' : 'events';
      if (this.lastStream && this.lastStream !== stream) {
        await this.flush();
        await this.fleet.waitFor(this.lastStream, this.signal);
      }
      this.lastStream = stream;
      if (this.msUntilDue(event) > 0) {
        await this.flush();
        await pause(Math.min(MAX_TIMER_MS, Math.max(0, this.msUntilDue(event))), this.signal);
      }
      this.signal.throwIfAborted();
      outbox.add(event);
    }
    await this.flush();
  }

  private async flush(): Promise<void> {
    await this.intake.outbox.flush(this.signal, this.intake.context.attended ? PATIENCE_MS : Infinity);
  }

  private msUntilDue({ atMs }: Outgoing): number {
    if (!this.pace || atMs === UNTIMED) return 0;
    this.start ??= { eventMs: atMs, wallMs: performance.now() };
    return this.start.wallMs + (atMs - this.start.eventMs) / this.pace - performance.now();
  }
}
