import type { Situation } from '../../model/situation.js';
import type { ShipProblem } from '../fleet-search/ship-moves.js';
import { evolve } from '../hea/evolve.js';
import type { VoyageSearch } from '../searches.js';
import type { Decoder } from '../voyage/decoder.js';
import type { Ship } from '../working-plan/ship.js';
import type { WorkingPlan } from '../working-plan/working-plan.js';
import { boundVoyage } from './bound-voyage.js';

/** For each voyage under `exact`: some seconds at most. */
const EXACT_WORK = 100_000_000;
/** For the whole fleet after another algorithm: a fraction of a second. */
const PROOF_WORK = 1_500_000;

const bounds = new WeakMap<Decoder, number | undefined>();

/** Branch and bound, from the plan that the HEA finds. Where it does not apply, that plan stands. */
export const searchExactly: VoyageSearch = (decoder, random, shouldStop) => {
  evolve(decoder, random, shouldStop);
  bounds.set(decoder, boundVoyage(decoder, { work: EXACT_WORK }, shouldStop));
};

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
    const bound = bounds.has(decoder) ? bounds.get(decoder) : boundVoyage(decoder, budget, shouldStop);
    if (bound === undefined) return undefined;
    total += bound;
  }
  return total;
}
