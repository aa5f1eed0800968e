import { vesselsOf } from './carriage.js';
import type { Decisions, Leg } from './formats/plan.js';
import type { Lot, Network } from './network.js';
import type { Situation } from './situation.js';
import { waitingSteps } from './voyage.js';

/** The lots that a situation brings into play: those booked or routed on a vessel that is not `fixed`. */
export function lotsInPlay(network: Network, situation: Situation): Lot[] {
  const vessels = new Set(
    situation.voyages.filter(({ role }) => role !== 'fixed').map(({ vessel }) => network.vessel(vessel)),
  );
  const lots = new Set([...vessels].flatMap((vessel) => vessel.lots));
  for (const { id, legs } of situation.lots) {
    if (vesselsOf(network, legs).some((vessel) => vessels.has(vessel))) lots.add(network.lot(id));
  }
  return [...lots].sort((a, b) => a.index - b.index);
}

/** Gives each lot's route under these decisions. */
export function routesOf({ cargo }: Pick<Decisions, 'cargo'>): (lot: Lot) => Leg[] {
  const routes = new Map(cargo.map(({ id, legs }) => [id, legs]));
  return (lot) => routes.get(lot.id) ?? lot.booking;
}

export function decisionsInForce(network: Network, { voyages, lots }: Situation): Decisions {
  return {
    vessels: voyages.map(({ vessel, inForce, progress }) => ({
      id: vessel,
      calls: inForce ?? waitingSteps(network, network.vessel(vessel), progress),
    })),
    cargo: lots.map(({ id, legs }) => ({ id, legs })),
  };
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

/** A search's decisions, and the routes in force of the lots that were not in play in it. */
export function withLotsOutOfPlay(
  network: Network,
  situation: Situation,
  decisions: Decisions,
  inPlay = lotsInPlay(network, situation),
): Decisions {
  if (!situation.lots.length) return decisions;
  const decided = new Set([...inPlay, ...decisions.cargo].map(({ id }) => id));
  const others = situation.lots.filter(({ id }) => !decided.has(id)).map(({ id, legs }) => ({ id, legs }));
  return { ...decisions, cargo: [...decisions.cargo, ...others] };
}
