import { setImmediate } from 'node:timers/promises';
import type { FleetState } from '../../shared/contracts/state/fleet-state.js';
import { networkOf, type ScheduleState } from '../../shared/contracts/state/schedule-state.js';
import { chartedPassages } from '../../shared/core/navigation/passage-sites.js';
import { endOf } from '../../shared/geo/narrows.js';
import { barriersOf } from '../../shared/geo/route-through.js';
import { seaDistanceNmi } from '../../shared/geo/sea-route.js';
import { Bell } from '../../shared/platform/async.js';
import type { JournalReader } from '../../shared/platform/bus/journal-reader.js';

/** The sea router keeps no more destinations than this, so warming more would only evict the busiest. */
const MOST_PORTS = 200;

/**
 * The first sea route to a port takes some 20 ms, and a vessel at sea needs a dozen. So once vessels are under way, the
 * ports are prepared ahead of any re-plan, one at a time between other work.
 */
export async function warmSeaRoutes(
  schedule: JournalReader<ScheduleState>,
  fleet: JournalReader<FleetState>,
  signal: AbortSignal,
): Promise<void> {
  await schedule.caughtUp(signal);
  await fleet.until(({ voyages }) => voyages.size > 0, signal);
  const loaded = new Bell();
  const stopListening = schedule.onChange(() => loaded.ring());
  do {
    const network = networkOf(schedule.state);
    const called = [...network.ports.values()].filter((port) => port.calls.length);
    called.sort((a, b) => b.calls.length - a.calls.length);
    const ports = [...new Set([...called, ...called.flatMap((port) => port.alternates)])].slice(0, MOST_PORTS);
    const passages = [...chartedPassages(network).values()];
    const ends = passages.flatMap((narrows) => [endOf(narrows, 0), endOf(narrows, 1)]);
    for (const place of [...ends, ...ports]) {
      if (!signal.aborted) seaDistanceNmi(place, place, barriersOf(passages));
      await setImmediate();
    }
  } while (await loaded.wait(signal));
  stopListening();
}
