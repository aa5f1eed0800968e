// Where a port has few berths, the vessels that may call there depend on each other's times.
import { cached } from '../../../shared/base/cached.js';
import { linkedGroups } from '../../../shared/base/linked-groups.js';
import type { Network, Port, Vessel } from '../../../shared/core/model/network.js';
import { berthClashes } from '../../../shared/core/model/rules/berths.js';
import { type ExtraTeu, sailVoyage } from '../../../shared/core/model/voyage.js';
import { queueForBerths } from '../../../shared/core/model/wait-plan.js';
import type { Facts } from './facts/facts.js';
import type { Standing } from './facts/standing.js';

/** The ports with few berths at which a vessel calls, or could call instead. */
function scarcePortsOf({ calls }: Vessel): Port[] {
  return calls.flatMap(({ port }) => [port, ...port.alternates]).filter(({ berths }) => berths < Infinity);
}

/** The vessels that may want a berth where one of these does, these included. */
export function neighboursOf(network: Network, vessels: readonly Vessel[]): Vessel[] {
  const ports = new Set(vessels.flatMap(scarcePortsOf));
  return withBerthGroups(network, vessels).filter((vessel) => scarcePortsOf(vessel).some((port) => ports.has(port)));
}

const groups = new WeakMap<Network, Map<Vessel, Vessel[]>>();

/** The vessel, and all whose turn at a berth can bear on its own, directly or through others. */
export function berthGroupOf(network: Network, vessel: Vessel): readonly Vessel[] {
  const groupOf = cached(groups, network, () => {
    const all = linkedGroups([...network.vessels.values()], scarcePortsOf);
    return new Map(all.flatMap((group) => group.map((member) => [member, group] as const)));
  });
  return groupOf.get(vessel)!;
}

export function withBerthGroups(network: Network, vessels: Iterable<Vessel>): Vessel[] {
  return [...new Set([...vessels].map((vessel) => berthGroupOf(network, vessel)))].flat();
}

/** The vessels that would find a berth taken if all kept to these standings, each with the most hours that it would lose. */
export function crowdedOut(
  { network, calendars }: Facts,
  standings: readonly Standing[],
  extraTeuAt: ExtraTeu,
): Map<Vessel, number> {
  const sailings = standings
    .map(({ vessel, inForce, progress }) => ({ vessel: network.vessel(vessel), steps: inForce, progress }))
    .filter(({ vessel }) => berthGroupOf(network, vessel).length > 1);
  const queued = queueForBerths(network, calendars, sailings, extraTeuAt);
  const lostHours = new Map<Vessel, number>();
  // A queue moves nobody who was due before a vessel that has berthed since.
  for (const { call, made } of berthClashes(queued.flatMap(({ voyage }) => voyage.calls)).flat())
    if (!made) lostHours.set(call.vessel, 0);
  sailings.forEach(({ vessel, steps, progress }, index) => {
    const { steps: held, voyage } = queued[index];
    if (held.every((step, order) => step === steps[order])) return;
    const { calls } = sailVoyage(network, calendars, vessel, steps, progress, extraTeuAt);
    lostHours.set(
      vessel,
      Math.max(...voyage.calls.map(({ berthHours, order }) => berthHours - calls[order].berthHours)),
    );
  });
  return lostHours;
}
