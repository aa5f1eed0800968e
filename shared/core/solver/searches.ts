import type { Random } from '../../base/random.js';
import { searchExactly } from './exact/proof.js';
import { evolve } from './hea/evolve.js';
import type { Algorithm } from './options.js';
import { searchWithAnts } from './peers/ant-colony.js';
import { searchWithTabu } from './peers/tabu.js';
import type { Decoder } from './voyage/decoder.js';

/**
 * A search over the call orders of one voyage. It prices orders with `decoder.cost`, which remembers the best, so it
 * returns nothing. The published order and the order in force have been priced before it starts.
 */
export type VoyageSearch = (decoder: Decoder, random: Random, shouldStop: () => boolean) => void;

export const SEARCHES: Partial<Record<Algorithm, VoyageSearch>> = {
  hea: evolve,
  exact: searchExactly,
  tabu: searchWithTabu,
  aco: searchWithAnts,
};
