// A stranded lot has a route in force that no longer holds, and no other that anyone has approved. It is priced by a
// stand-in: that route as far as it holds, and a charter from there.
import type { CallLookup, Carriage } from './carriage.js';
import { isShipLeg, type Leg, sameLegs } from './formats/plan.js';
import type { Lot, Network, Port, Vessel } from './network.js';

/** The part of its route that it still travels. If it stays aboard, the last leg is one that it does not finish. */
export function heldLegsOf(route: readonly Leg[], standIn: readonly Leg[]): Leg[] {
  const count = sharedCount(route, standIn);
  return route.slice(0, count + (staysAboard(route, standIn) ? 1 : 0));
}

function sharedCount(route: readonly Leg[], standIn: readonly Leg[]): number {
  const count = route.findIndex((leg, index) => !sameLegs([leg], standIn.slice(index, index + 1)));
  return count < 0 ? route.length : count;
}

function staysAboard(route: readonly Leg[], standIn: readonly Leg[]): boolean {
  const [planned, priced] = [route, standIn].map((legs) => legs.at(sharedCount(route, standIn)));
  return !!planned && !!priced && isShipLeg(planned) && isShipLeg(priced) && planned.load === priced.load;
}

/** The port at which it is left, or the vessel that it stays aboard. */
export function strandedPlaceOf(
  network: Network,
  lot: Lot,
  route: readonly Leg[],
  standIn: readonly Leg[],
  times: CallLookup,
): { port?: Port; vessel?: Vessel } {
  const last = heldLegsOf(route, standIn).at(-1);
  if (!last) return { port: lot.origin };
  if (!isShipLeg(last)) return { port: network.port(last.to) };
  const call = network.call(last.discharge);
  return staysAboard(route, standIn) ? { vessel: call.vessel } : { port: times(call.id)?.port ?? call.port };
}

/** What keeps it from going on, as a sentence. */
export function whyStranded(
  network: Network,
  lot: Lot,
  route: readonly Leg[],
  standIn: readonly Leg[],
  { times, isMissed }: { times: CallLookup; isMissed: boolean },
): string {
  const here = strandedPlaceOf(network, lot, route, standIn, times).port;
  const next = route.slice(sharedCount(route, standIn)).find(isShipLeg);
  if (!next) return `Its route has no way from ${here?.name} to ${lot.destination.name}.`;
  const { vessel } = network.call(next.discharge);
  for (const id of [next.load, next.discharge]) {
    if (id !== undefined && !times(id)) return `${vessel.name} omits ${network.call(id).port.name}.`;
  }
  const load = next.load === undefined ? undefined : times(next.load);
  if (!load || !here) return `${vessel.name} can't land it at ${network.call(next.discharge).port.name} as planned.`;
  if (load.port !== here && route[sharedCount(route, standIn)] === next)
    return `${vessel.name} calls at ${load.port.name}, and it lies at ${here.name}.`;
  if (load.made) return `${vessel.name} has called at ${load.port.name} without it.`;
  return isMissed
    ? `It misses ${vessel.name} at ${load.port.name}.`
    : `${vessel.name} can't take it at ${load.port.name}.`;
}

/** A stand-in as the figures count it. Nothing has been hired, so what that would cost is provided for as delay. */
export function asStranded(carriage: Carriage): Carriage {
  const { charter, land, delay } = carriage.cost;
  const cost = { ...carriage.cost, charter: 0, land: 0, delay: delay + charter + land };
  return { ...carriage, cost, strandedCost: charter + land };
}
