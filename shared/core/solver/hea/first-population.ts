import type { Random } from '../../../base/random.js';
import type { OrderPricer } from '../voyage/choices.js';
import { Chromosome } from './chromosome.js';
import { pickFocus } from './focus.js';
import type { Repair } from './repair.js';

/**
 * The first population, built from the recovery strategies (Meng et al. 2023, §5.2). It holds the published order,
 * which is the speed strategy alone, and the order in force. The others skip or swap around a disrupted call.
 */
export function firstPopulation(size: number, decoder: OrderPricer, repair: Repair, random: Random): Chromosome[] {
  const { voyage } = decoder;
  const { inForce } = decoder.problem;
  const population = [new Chromosome(voyage.size), new Chromosome(voyage.size).adopt(inForce)];
  for (const chromosome of population) repair.fillLayers(chromosome);
  while (population.length < size) {
    const chromosome = new Chromosome(voyage.size).copy(population[0]);
    const focus = pickFocus(chromosome, decoder, random);
    if (voyage.maySwap && random.chance(0.5)) swapAround(chromosome, focus, random);
    else skipAround(chromosome, focus, decoder, random);
    repair.apply(chromosome);
    population.push(chromosome);
  }
  return population;
}

function swapAround(chromosome: Chromosome, focus: number, random: Random): void {
  const places = 1 + random.below(3);
  const to = random.chance(0.7) ? focus + places : focus - places;
  chromosome.move(focus, Math.max(0, Math.min(chromosome.kept - 1, to)));
}

/** Omits the call in focus, and each other that may be omitted with a chance that differs between individuals. */
function skipAround(chromosome: Chromosome, focus: number, { voyage }: OrderPricer, random: Random): void {
  const share = random.next() ** 2;
  for (let gene = chromosome.kept - 1; gene >= 0; gene--) {
    if (voyage.omittable[chromosome.calls[gene]] && (gene === focus || random.chance(share))) chromosome.omit(gene);
  }
}
