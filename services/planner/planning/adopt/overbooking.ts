import { vesselsOf } from '../../../../shared/core/model/cargo.js';
import { isCharter, type Leg, type Step } from '../../../../shared/core/model/formats/plan.js';
import type { Lot, Vessel } from '../../../../shared/core/model/network.js';
import type { Facts } from '../facts/facts.js';
import { RoutesInForce } from '../facts/routes-in-force.js';
import type { Move } from '../moves.js';
import type { Scope } from '../scope.js';

const TEU_TOLERANCE = 1e-6;

/**
 * The `fixed` vessels that a move would overbook. A search does that only for a lot with no other way, such as one that
 * must return to a booking whose room has been given away. `accepted` are the routes of earlier moves.
 */
export function overbookedBy(
  facts: Facts,
  { members }: Scope,
  move: Move,
  accepted: ReadonlyMap<Lot, Leg[]>,
): Vessel[] {
  const { network } = facts;
  const routes = new RoutesInForce(facts);
  const legsBefore = (lot: Lot): Leg[] => accepted.get(lot) ?? routes.state(lot)?.legs ?? lot.booking;
  const used = new Set([...move.routes.values()].flatMap((legs) => vesselsOf(network, legs)));
  return [...used].filter((vessel) => {
    const { role, inForce = [] } = members.get(vessel)!;
    if (role !== 'fixed') return false;
    const lots = new Set([...routes.lotsOn(vessel), ...accepted.keys(), ...move.routes.keys()]);
    const before = aboardTeu(inForce, lots, legsBefore);
    const after = aboardTeu(inForce, lots, (lot) => move.routes.get(lot) ?? legsBefore(lot));
    return after.some((teu, passage) => teu > Math.max(vessel.capacityTeu, before[passage]) + TEU_TOLERANCE);
  });
}

/** On the passage into each of a vessel's steps. */
export function aboardTeu(steps: readonly Step[], lots: Iterable<Lot>, legsOf: (lot: Lot) => Leg[]): number[] {
  const places = new Map(steps.map(({ id }, place) => [id, place]));
  const teu = steps.map(() => 0);
  for (const lot of lots) {
    for (const leg of legsOf(lot)) {
      if (isCharter(leg)) continue;
      const [loaded, landed] = [leg.load === undefined ? -1 : places.get(leg.load), places.get(leg.discharge)];
      if (loaded === undefined || landed === undefined) continue;
      for (let passage = loaded + 1; passage <= landed; passage++) teu[passage] += lot.teu;
    }
  }
  return teu;
}
