import { searchExactly } from './exact/proof.js';
import { evolve } from './hea/evolve.js';
import type { Algorithm } from './options.js';
import { searchWithAnts } from './peers/ant-colony.js';
import { searchWithTabu } from './peers/tabu.js';
import type { VoyageSearch } from './voyage/decoder.js';

export const SEARCHES: Record<Exclude<Algorithm, 'wait'>, VoyageSearch> = {
  hea: evolve,
  exact: searchExactly,
  tabu: searchWithTabu,
  aco: searchWithAnts,
};
