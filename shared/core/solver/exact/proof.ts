import { evolve } from '../hea/evolve.js';
import type { Decoder, VoyageSearch } from '../voyage/decoder.js';
import { boundVoyage, type Budget } from './bound-voyage.js';

/** For each voyage under `exact`: some seconds at most. */
const EXACT_WORK = 100_000_000;

const bounds = new WeakMap<Decoder, number | undefined>();

/** Branch and bound, from the plan that the HEA finds. Where it does not apply, that plan stands. */
export const searchExactly: VoyageSearch = (decoder, random, shouldStop) => {
  evolve(decoder, random, shouldStop);
  bounds.set(decoder, boundVoyage(decoder, { work: EXACT_WORK }, shouldStop));
};

/** The bound that the exact search has found on this decoder, if it ran, and otherwise one within the budget. */
export function boundOf(decoder: Decoder, budget: Budget, shouldStop: () => boolean): number | undefined {
  return bounds.has(decoder) ? bounds.get(decoder) : boundVoyage(decoder, budget, shouldStop);
}
