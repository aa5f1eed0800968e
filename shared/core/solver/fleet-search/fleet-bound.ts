import type { Situation } from '../../model/situation.js';
import { boundOf } from '../exact/proof.js';
import { Ship } from '../working-plan/ship.js';
import { WorkingPlan } from '../working-plan/working-plan.js';
import type { ShipProblem } from './ship-moves.js';

/** For the whole fleet after another algorithm: a fraction of a second. */
const PROOF_WORK = 1_500_000;

/**
 * A total that no plan without rebooking can beat: the sum of the voyages' bounds. There is one only before the fleet
 * sails and where no cargo changes ship, since only then is each voyage a problem of its own.
 */
export function boundFleet(
  plan: WorkingPlan,
  situation: Situation,
  problems: ReadonlyMap<Ship, ShipProblem>,
  shouldStop: () => boolean,
): number | undefined {
  const isOpening = situation.voyages.every(
    ({ role, progress, inForce }) => role === 'replan' && !progress && !inForce,
  );
  if (!isOpening || situation.lots.length || plan.changeCost) return undefined;
  const budget = { work: PROOF_WORK };
  const found = plan.ships.flatMap((ship) => problems.get(ship) ?? []).filter(({ standsAlone }) => standsAlone);
  if (found.length < plan.ships.length) return undefined;
  let total = 0;
  // Short voyages first, so that a long one can't take their share.
  for (const { decoder } of found.sort((a, b) => a.decoder.voyage.size - b.decoder.voyage.size)) {
    const bound = boundOf(decoder, budget, shouldStop);
    if (bound === undefined) return undefined;
    total += bound;
  }
  return total;
}
