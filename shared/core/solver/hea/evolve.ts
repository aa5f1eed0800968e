import type { Random } from '../../../base/random.js';
import type { OrderPricer } from '../voyage/choices.js';
import { Chromosome } from './chromosome.js';
import { firstPopulation } from './first-population.js';
import { Neighbourhood } from './neighbourhood.js';
import { Repair } from './repair.js';
import { admitChild, spinRoulette } from './selection.js';
import { crossOver, mutate } from './variation.js';

/** The paper's population size and number of generations, here upper limits. */
const MAX_POPULATION = 20;
const MAX_GENERATIONS = 500;
/** The search ends after so many generations without a better order, or fewer on a short voyage. */
const MAX_PATIENCE = 40;
/** Or after so many without an order that is new: a short voyage has few. */
const MAX_BARREN = 4;
const CROSSOVER_CHANCE = 0.8;
const MUTATION_CHANCE = 0.5;

export const OPERATORS = ['crossover', 'mutation', 'neighbourhood'] as const;
export type Operator = (typeof OPERATORS)[number];

/** The hybrid evolutionary algorithm of Meng et al. (2023), §5, on one voyage. `without` is for measuring what an operator adds. */
export function evolve(
  decoder: OrderPricer,
  random: Random,
  shouldStop: () => boolean,
  without: readonly Operator[] = [],
): void {
  const { voyage } = decoder;
  const movable = voyage.size - voyage.fixedAtEnd - voyage.firstMovable;
  const patience = Math.min(MAX_PATIENCE, 3 * movable);
  const repair = new Repair(decoder);
  const neighbourhood = new Neighbourhood(decoder, repair, random, shouldStop);
  const population = firstPopulation(Math.min(MAX_POPULATION, 2 + 2 * movable), decoder, repair, random);
  for (const chromosome of population) if (!shouldStop()) chromosome.evaluate(decoder);
  population.sort((a, b) => (a.cost === b.cost ? 0 : a.cost - b.cost));
  const omittable = [...voyage.calls.keys()].filter((call) => voyage.omittable[call]);
  const child = new Chromosome(voyage.size);
  const crossoverChance = without.includes('crossover') ? 0 : CROSSOVER_CHANCE;
  const mutationChance = without.includes('mutation') ? 0 : MUTATION_CHANCE;

  function searchNeighbourhoods(generation: number, stale: number): void {
    admitChild(population, neighbourhood.descend(child.copy(population[0])));
    admitChild(population, neighbourhood.search(child.copy(spinRoulette(population, random))));
    if (!omittable.length) return;
    const elite = stale < omittable.length ? population[0] : spinRoulette(population, random);
    admitChild(population, neighbourhood.overturn(child.copy(elite), omittable[generation % omittable.length]));
  }

  for (let generation = 0, stale = 0, barren = 0; generation < MAX_GENERATIONS && stale < patience; generation++) {
    const { bestCost, decodings } = decoder;
    for (let birth = 0; birth < population.length; birth++) {
      if (shouldStop()) return;
      child.copy(spinRoulette(population, random));
      if (random.chance(crossoverChance)) crossOver(child, spinRoulette(population, random), random);
      if (random.chance(mutationChance)) mutate(child, voyage, random);
      repair.apply(child);
      child.evaluate(decoder, population[population.length - 1].cost);
      admitChild(population, child);
    }
    if (!without.includes('neighbourhood')) searchNeighbourhoods(generation, stale);
    stale = decoder.bestCost < bestCost ? 0 : stale + 1;
    barren = decoder.decodings > decodings ? 0 : barren + 1;
    if (barren >= Math.max(MAX_BARREN, omittable.length)) return;
  }
}
