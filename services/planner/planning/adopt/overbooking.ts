import { vesselsOf } from '../../../../shared/core/model/carriage.js';
import type { Leg } from '../../../../shared/core/model/formats/plan.js';
import type { Lot, Vessel } from '../../../../shared/core/model/network.js';
import { aboardTeu, isOverLimit, limitTeuOf } from '../../../../shared/core/model/rules/capacity.js';
import type { Facts } from '../facts/facts.js';
import { RoutesInForce } from '../facts/routes-in-force.js';
import type { Move } from '../moves.js';
import type { Scope } from '../scope.js';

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
    const lots = [...new Set([...routes.lotsOn(vessel), ...accepted.keys(), ...move.routes.keys()])];
    const aboardBy = (legsOf: (lot: Lot) => Leg[]): number[] =>
      aboardTeu(
        inForce,
        lots.map((lot) => ({ teu: lot.teu, legs: legsOf(lot) })),
      );
    const before = aboardBy(legsBefore);
    const after = aboardBy((lot) => move.routes.get(lot) ?? legsBefore(lot));
    return after.some((teu, place) => isOverLimit(teu, limitTeuOf(vessel, before[place])));
  });
}
