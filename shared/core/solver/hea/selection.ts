import type { Random } from '../../../base/random.js';

/** A chromosome of one voyage, or of the fleet. */
interface Individual<Self> {
  cost: number;
  copy(other: Self): Self;
}

/**
 * Roulette selection from a population sorted by cost. The paper's fitness is 1 ÷ cost, but most of a voyage's cost is
 * common to all its orders, which would make the wheel even. So cost is counted from just below the best.
 */
export function spinRoulette<One extends Individual<One>>(population: readonly One[], random: Random): One {
  const best = population[0].cost;
  const spread = population[population.length >> 1].cost - best;
  if (best === Infinity) return random.pick(population);
  const floor = best - (spread > 0 && spread < Infinity ? spread : 1);
  let wheel = 0;
  for (const { cost } of population) wheel += 1 / (cost - floor);
  let ball = random.next() * wheel;
  for (const chromosome of population) {
    if ((ball -= 1 / (chromosome.cost - floor)) < 0) return chromosome;
  }
  return population[0];
}

/** Elitism: a child takes the place of the worst if it is better and no copy of another. Keeps the population sorted. */
export function admitChild<One extends Individual<One>>(population: One[], child: One): void {
  let rank = population.length - 1;
  if (child.cost >= population[rank].cost) return;
  for (const { cost } of population) if (cost === child.cost) return;
  const admitted = population[rank].copy(child);
  for (; rank > 0 && population[rank - 1].cost > child.cost; rank--) population[rank] = population[rank - 1];
  population[rank] = admitted;
}
