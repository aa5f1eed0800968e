import { askLeader } from '../../../shared/platform/bus/leadership.js';
import { type Live, nowMsOf } from '../live.js';
import type { SystemHealth, WatchedService } from './protocol.js';

const WATCHED: WatchedService[] = ['fleet', 'planner', 'alerts'];
/** One late answer from a busy service, or a standby taking over, is no cause for alarm. */
const PATIENCE = 2;

/** The time, and whether what the page shows is still being kept current. */
export class HealthMonitor {
  private readonly unanswered = { fleet: 0, planner: 0, alerts: 0 };

  constructor(private readonly live: Live) {}

  async askLeaders(): Promise<void> {
    const { bus } = this.live;
    await Promise.all(
      WATCHED.map(async (service) => {
        const fine = !bus.isConnected() || typeof (await askLeader(bus, service)) === 'object';
        this.unanswered[service] = fine ? 0 : this.unanswered[service] + 1;
      }),
    );
  }

  take(): SystemHealth {
    const { bus, fleet } = this.live;
    const wallMs = Date.now();
    return {
      nowMs: nowMsOf(this.live, wallMs),
      wallMs,
      clock: fleet.state.clock.get('clock')?.mode ?? 'wall',
      natsUp: bus.isConnected(),
      silent: WATCHED.filter((service) => this.unanswered[service] >= PATIENCE),
    };
  }
}
