import { FLEET_JOURNAL, type FleetState } from '../../shared/contracts/state/fleet-state.js';
import { pause } from '../../shared/platform/async.js';
import type { Bus } from '../../shared/platform/bus/connect.js';
import { DeniedError } from '../../shared/platform/bus/denial.js';
import { JournalReader } from '../../shared/platform/bus/journal-reader.js';
import { persist } from '../../shared/platform/bus/publish.js';
import { lastSequence, STREAMS } from '../../shared/platform/bus/streams.js';

const LOOK_EVERY_MS = 25;
/** A fleet service that has not moved for this long is taken to be stopped. */
const PATIENCE_MS = 10_000;

/**
 * Positions and other events go to different streams, which keep no order between them. Under the event clock a notice
 * that overtook earlier positions would change the story, so a replay waits for the fleet service at each changeover.
 */
export class FleetProgress {
  private readonly fleet: JournalReader<FleetState>;
  private worthWaiting = true;

  constructor(
    private readonly bus: Bus,
    private readonly warn: (message: string) => void,
  ) {
    this.fleet = new JournalReader(bus, FLEET_JOURNAL);
  }

  async waitFor(stream: 'positions' | 'events', signal: AbortSignal): Promise<void> {
    if (!this.worthWaiting) return;
    const storedSeq = await persist(() => lastSequence(this.bus, STREAMS[stream]), { signal }).catch(
      (error: unknown) => {
        if (!(error instanceof DeniedError)) throw error;
        // A feed's own NATS user can't see how far the fleet service is.
        this.worthWaiting = false;
        return 0;
      },
    );
    let last = { seq: -1, atMs: 0 };
    while (this.worthWaiting) {
      const clock = (await this.fleet.load(signal)).state.clock.get('clock');
      const seq = (stream === 'positions' ? clock?.positionSeq : clock?.eventSeq) ?? 0;
      this.worthWaiting = clock?.mode === 'event';
      if (seq >= storedSeq) return;
      if (seq > last.seq) last = { seq, atMs: performance.now() };
      if (performance.now() - last.atMs > PATIENCE_MS) {
        this.warn('the fleet service is not taking events in, so it may see the rest in another order');
        this.worthWaiting = false;
      }
      await pause(LOOK_EVERY_MS, signal);
    }
  }
}
