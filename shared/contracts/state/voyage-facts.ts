import { hoursOf, isoOf } from '../../base/time.js';
import type { Call, Network, Port, Vessel } from '../../core/model/network.js';
import type { CallTime } from '../events/reached.js';
import { type FleetState, type Visit, observedOf, type VoyageRecord } from './fleet-state.js';
import type { TrackedLeg } from './watch.js';

/** The calls at which a vessel has berthed, in the order made. */
export function madeCallIds({ voyages }: FleetState, vesselId: string): string[] {
  return voyages.get(vesselId)?.visits.flatMap(({ call, berth }) => (call && berth ? call : [])) ?? [];
}

/** The visit at which a call has been made, if it has. */
export function madeVisitOf({ voyages }: FleetState, { id, vessel }: Call): Visit | undefined {
  return voyages.get(vessel.id)?.visits.find(({ call, berth }) => call === id && berth);
}

export function hasMade(fleet: FleetState, call: Call): boolean {
  return madeVisitOf(fleet, call) !== undefined;
}

/** The port at which a call has been made, if it has. */
export function madeAt(network: Network, fleet: FleetState, callId: string): Port | undefined {
  const visit = madeVisitOf(fleet, network.call(callId));
  return visit && network.port(visit.port);
}

/** Undefined if positions show nothing of the leg after its last call made. */
export function trackedLegOf(fleet: FleetState, vesselId: string): TrackedLeg | undefined {
  const leg = fleet.watches.get(vesselId)?.leg;
  return leg && leg.after === madeCallIds(fleet, vesselId).at(-1) ? leg : undefined;
}

/** When a vessel is done with what it would otherwise finish at `hours`, if it has reported a delay. */
export function delayedHours({ voyages }: FleetState, vessel: Vessel, hours = -Infinity): number {
  const delay = voyages.get(vessel.id)?.delay;
  return delay ? Math.max(hours, hoursOf(delay.at)) + delay.hours : hours;
}

/** Names one thing that is known of a voyage: a time of a visit, or a delay. */
export const factKey = (what: CallTime | 'delay', at: string, where: string | number): string =>
  JSON.stringify([what, isoOf(hoursOf(at)), where]);

/** All that reports and positions have shown of a voyage. */
export function factKeysOf({ visits, delay }: Pick<VoyageRecord, 'visits' | 'delay'>): string[] {
  const times = visits.flatMap((visit) => observedOf(visit).map((time) => factKey(time, visit[time]!, visit.port)));
  return delay ? [...times, factKey('delay', delay.at, delay.hours)] : times;
}
