// What review mode may put in force unasked: new times for the calls and the routes that people have approved.
import { vesselsOf } from '../../../../shared/core/model/carriage.js';
import { lotsInPlay, routesOf } from '../../../../shared/core/model/decisions.js';
import { type Decisions, sameLegs } from '../../../../shared/core/model/formats/plan.js';
import type { Network } from '../../../../shared/core/model/network.js';
import type { LotState, Situation } from '../../../../shared/core/model/situation.js';

export interface KeptPlan {
  decisions: Decisions;
  /** The lots for which `decisions` has only a stand-in. */
  stranded: string[];
}

/** The situation with each stranded lot back on its route in force, so that a search finds out whether that holds again. */
export function withIntendedRoutes(network: Network, situation: Situation): Situation {
  const movers = new Set(situation.voyages.filter(({ role }) => role !== 'fixed').map(({ vessel }) => vessel));
  const lots = situation.lots.flatMap((state): LotState | [] => {
    const { id, intended, settled, hauled } = state;
    const { booking } = network.lot(id);
    if (!intended || !vesselsOf(network, [...booking, ...intended]).some((vessel) => movers.has(vessel.id)))
      return state;
    return sameLegs(intended, booking) ? [] : { id, legs: intended, settled, hauled };
  });
  return { ...situation, lots };
}

export function withApprovedCalls(situation: Situation): Situation {
  return { ...situation, voyages: situation.voyages.map((voyage) => ({ ...voyage, approved: true })) };
}

/** The situation in which a search may change times alone. */
export function timesOnly(network: Network, situation: Situation): Situation {
  return { ...withApprovedCalls(withIntendedRoutes(network, situation)), strands: true };
}

/** The lots that a search of times alone has given anything but their route in force or an officer's. */
export function strandedBy(network: Network, situation: Situation, decisions: Decisions): string[] {
  const states = new Map(situation.lots.map((state) => [state.id, state]));
  const ordered = situation.voyages.flatMap(({ orders }) => orders?.routes ?? []);
  const legsOf = routesOf(decisions);
  return lotsInPlay(network, situation)
    .filter((lot) => {
      const [legs, state] = [legsOf(lot), states.get(lot.id)];
      if (ordered.some((route) => route.id === lot.id && sameLegs(route.legs, legs))) return false;
      return state?.standIn || !sameLegs(legs, state?.legs ?? lot.booking);
    })
    .map(({ id }) => id);
}
