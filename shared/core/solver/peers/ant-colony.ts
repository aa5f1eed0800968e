import type { Random } from '../../../base/random.js';
import { Chromosome } from '../hea/chromosome.js';
import { Repair } from '../hea/repair.js';
import type { OrderPricer, VoyageChoices } from '../voyage/choices.js';
import { Trails } from './trails.js';

export interface ColonyParameters {
  iterations: number;
  ants: number;
  /** The share of each trail that fades in an iteration. */
  evaporation: number;
}

/** Meng et al. (2023), §6.3, which gives no evaporation. */
export const PAPER_COLONY: ColonyParameters = { iterations: 500, ants: 20, evaporation: 0.1 };

/** Before any trail is laid, the odds that an ant omits a call at a disrupted port, and any other that it may. */
const OMISSION_ODDS = { disrupted: 1, other: 0.2 };
/** The best ant so far lays the trail once in so many iterations, and otherwise the iteration's best. */
const BEST_SO_FAR_PERIOD = 3;

/**
 * A MAX–MIN Ant System (Stützle and Hoos 2000) on one voyage. An ant chooses which calls to omit or divert, and then walks through
 * the others by trail and visibility. Time windows matter more here than distance, so a call is the more visible the
 * sooner it is due.
 */
export function searchWithAnts(
  decoder: OrderPricer,
  random: Random,
  shouldStop: () => boolean,
  { iterations, ants, evaporation }: ColonyParameters = PAPER_COLONY,
): void {
  const { voyage } = decoder;
  const repair = new Repair(decoder);
  const trails = new Trails(voyage.size, Math.max(...voyage.ports.map(({ length }) => length)));
  const weights = new Float64Array(voyage.size);
  const [published, ant, leader, best] = Array.from({ length: 4 }, () => new Chromosome(voyage.size));
  best.adopt(decoder.best?.order ?? decoder.problem.inForce, decoder.best?.ports).evaluate(decoder);

  for (let iteration = 0; iteration < iterations; iteration++) {
    leader.cost = Infinity;
    for (let sent = 0; sent < ants; sent++) {
      if (shouldStop()) return;
      omitCalls(ant.copy(published), voyage, trails, random);
      choosePorts(ant, voyage, trails, random);
      if (voyage.maySwap) walk(ant, voyage, trails, random, weights);
      repair.apply(ant);
      if (ant.evaluate(decoder, leader.cost) < leader.cost) leader.copy(ant);
    }
    if (leader.cost < best.cost) best.copy(leader);
    trails.reinforce(iteration % BEST_SO_FAR_PERIOD && leader.cost < Infinity ? leader : best, evaporation);
  }
}

function omitCalls(
  ant: Chromosome,
  { size, omittable, disrupted }: VoyageChoices,
  trails: Trails,
  random: Random,
): void {
  for (let call = size - 1; call >= 0; call--) {
    if (!omittable[call]) continue;
    const odds = trails.omissionOdds(call) * (disrupted[call] ? OMISSION_ODDS.disrupted : OMISSION_ODDS.other);
    if (random.chance(odds / (1 + odds))) ant.omit(call);
  }
}

/** A substitute starts with the odds of an omission. */
function choosePorts(ant: Chromosome, { ports, disrupted }: VoyageChoices, trails: Trails, random: Random): void {
  ports.forEach(({ length }, call) => {
    if (length === 1) return;
    const port = 1 + random.below(length - 1);
    const odds = trails.diversionOdds(call, port) * (disrupted[call] ? OMISSION_ODDS.disrupted : OMISSION_ODDS.other);
    if (random.chance(odds / (1 + odds))) ant.ports[call] = port;
  });
}

/** The calls not yet visited stay in their published order, so a call's distance from `gene` is its rank among them. */
function walk(
  ant: Chromosome,
  { section }: VoyageChoices,
  trails: Trails,
  random: Random,
  weights: Float64Array,
): void {
  const { calls, kept } = ant;
  for (let gene = 0; gene < kept - 1; gene++) {
    const here = gene ? calls[gene - 1] : -1;
    let wheel = 0;
    let end = gene;
    for (; end < kept && section[calls[end]] === section[calls[gene]]; end++) {
      const rank = 1 + end - gene;
      weights[end] = wheel += trails.leg(here, calls[end]) / (rank * rank);
    }
    const ball = random.next() * wheel;
    let next = gene;
    while (next < end - 1 && weights[next] <= ball) next++;
    ant.move(next, gene);
  }
}
