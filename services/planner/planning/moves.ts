import { linkedGroups } from '../../../shared/base/linked-groups.js';
import { vesselsOf } from '../../../shared/core/model/carriage.js';
import { lotsInPlay, routesOf } from '../../../shared/core/model/decisions.js';
import { type Decisions, type Leg, sameLegs, type Step } from '../../../shared/core/model/formats/plan.js';
import type { Lot, Network, Vessel } from '../../../shared/core/model/network.js';
import type { Situation } from '../../../shared/core/model/situation.js';

/** Vessels whose new steps stand or fall together, because cargo moves between them; with those lots' new routes. */
export interface Move {
  steps: Map<Vessel, Step[]>;
  routes: Map<Lot, Leg[]>;
}

/** Cuts the way from one set of decisions to another into moves. Each vessel of the situation is in exactly one. */
export function movesBetween(network: Network, situation: Situation, before: Decisions, after: Decisions): Move[] {
  const [legsBefore, legsAfter] = [before, after].map(routesOf);
  const rerouted = new Map<Vessel, [Lot, Leg[]][]>();
  for (const lot of lotsInPlay(network, situation)) {
    const [was, is] = [legsBefore(lot), legsAfter(lot)];
    if (sameLegs(was, is)) continue;
    for (const vessel of new Set(vesselsOf(network, [...lot.booking, ...was, ...is]))) {
      rerouted.set(vessel, [...(rerouted.get(vessel) ?? []), [lot, is]]);
    }
  }
  const steps = after.vessels.map(({ id, calls }): [Vessel, Step[]] => [network.vessel(id), calls]);
  return linkedGroups(steps, ([vessel]) => rerouted.get(vessel)?.map(([lot]) => lot) ?? []).map((group) => ({
    steps: new Map(group),
    routes: new Map(group.flatMap(([vessel]) => rerouted.get(vessel) ?? [])),
  }));
}
