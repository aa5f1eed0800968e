import { hoursOf, MS_PER_HOUR } from '../../base/time.js';
import type { Network } from '../../core/model/network.js';
import type { FleetState } from './fleet-state.js';

/** The time that all services plan by. Before its first event, the event clock stands at the start of the schedule. */
export function nowHoursOf(fleet: FleetState, network: Network, wallMs: number): number {
  const clock = fleet.clock.get('clock');
  if (clock?.mode !== 'event') return wallMs / MS_PER_HOUR;
  return clock.now ? hoursOf(clock.now) : network.firstArrivalHours;
}
