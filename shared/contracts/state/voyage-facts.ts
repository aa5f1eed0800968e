import { hoursOf } from '../../base/time.js';
import type { Call, Vessel } from '../../core/model/network.js';
import type { FleetState } from './fleet-state.js';

/** The calls at which a vessel has berthed, in the order made. */
export function madeCallIds({ voyages }: FleetState, vesselId: string): string[] {
  return voyages.get(vesselId)?.visits.flatMap(({ call, berth }) => (call && berth ? call : [])) ?? [];
}

export function hasMade({ voyages }: FleetState, { id, vessel }: Call): boolean {
  return voyages.get(vessel.id)?.visits.some(({ call, berth }) => call === id && berth) ?? false;
}

/** When a vessel is done with what it would otherwise finish at `hours`, if it has reported a delay. */
export function delayedHours({ voyages }: FleetState, vessel: Vessel, hours = -Infinity): number {
  const delay = voyages.get(vessel.id)?.delay;
  return delay ? Math.max(hours, hoursOf(delay.at)) + delay.hours : hours;
}
