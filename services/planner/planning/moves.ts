import { linkedGroups } from '../../../shared/base/linked-groups.js';
import { vesselsOf } from '../../../shared/core/model/cargo.js';
import { lotsInPlay } from '../../../shared/core/model/evaluate.js';
import { type Decisions, type Leg, sameLegs, type Step } from '../../../shared/core/model/formats/plan.js';
import type { Lot, Network, Vessel } from '../../../shared/core/model/network.js';
import type { Situation } from '../../../shared/core/model/situation.js';
import { waitingSteps } from '../../../shared/core/model/voyage.js';

/** Vessels whose new steps stand or fall together, because cargo moves between them; with those lots' new routes. */
export interface Move {
  steps: Map<Vessel, Step[]>;
  routes: Map<Lot, Leg[]>;
}

export const sameOrder = (a: readonly Step[], b: readonly Step[]): boolean =>
  a.length === b.length && a.every(({ id }, index) => id === b[index].id);

export const sameSteps = (a: readonly Step[], b: readonly Step[]): boolean =>
  sameOrder(a, b) && a.every(({ speed }, index) => speed === b[index].speed);

export function decisionsInForce(network: Network, { voyages, lots }: Situation): Decisions {
  return {
    vessels: voyages.map(({ vessel, inForce, progress }) => ({
      id: vessel,
      calls: inForce ?? waitingSteps(network.vessel(vessel), progress),
    })),
    cargo: lots.map(({ id, legs }) => ({ id, legs })),
  };
}

/** Cuts the way from one set of decisions to another into moves. Each vessel of the situation is in exactly one. */
export function movesBetween(network: Network, situation: Situation, before: Decisions, after: Decisions): Move[] {
  const [legsBefore, legsAfter] = [before, after].map(({ cargo }) => new Map(cargo.map(({ id, legs }) => [id, legs])));
  const rerouted = new Map<Vessel, [Lot, Leg[]][]>();
  for (const lot of lotsInPlay(network, situation)) {
    const [was, is] = [legsBefore.get(lot.id) ?? lot.booking, legsAfter.get(lot.id) ?? lot.booking];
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

/** The situation with these steps and routes in force instead. */
export function withInForce(situation: Situation, { vessels, cargo }: Decisions): Situation {
  const steps = new Map(vessels.map(({ id, calls }) => [id, calls]));
  const replaced = new Set(cargo.map(({ id }) => id));
  return {
    ...situation,
    voyages: situation.voyages.map((voyage) => ({ ...voyage, inForce: steps.get(voyage.vessel) ?? voyage.inForce })),
    lots: [...situation.lots.filter(({ id }) => !replaced.has(id)), ...cargo],
  };
}
