import { Random } from '../../../base/random.js';
import { sameSteps } from '../../model/formats/plan.js';
import { Chromosome } from '../hea/chromosome.js';
import type { Operator } from '../hea/evolve.js';
import { Neighbourhood } from '../hea/neighbourhood.js';
import { Repair } from '../hea/repair.js';
import { admitChild, spinRoulette } from '../hea/selection.js';
import { mutate } from '../hea/variation.js';
import { MIN_GAIN } from '../routing/cargo-moves.js';
import type { Ship } from '../working-plan/ship.js';
import { divertTogether } from './divert-together.js';
import { FleetChromosome } from './fleet-chromosome.js';
import type { JointDescent } from './joint-descent.js';

const POPULATION = 6;
const CROSSOVER_CHANCE = 0.3;
/** The search ends after so many children without a better plan, for each ship that may change its calls. */
const PATIENCE_PER_SHIP = 25;
/** Or when it has done this much, in the units of `WorkingPlan.work`. */
const MAX_WORK = 20e6;
/** The first population has a plan for each of so many of a port's alternates. */
const MOST_SUBSTITUTES = 2;
const MUTATION_TRIES = 12;
const SECOND_MUTATION_CHANCE = 0.3;
const SISTER_CHANCE = 0.3;
/** How many published calls to either side of a mutation adapt to it. */
const ADAPT_REACH = 2;

interface Mutation {
  ship: Ship;
  call: number;
}

/**
 * The hybrid evolutionary algorithm of Meng et al. (2023), §5, on the whole fleet. A child takes whole voyages from either
 * parent or has one mutated, and a neighbourhood search then lets the calls and the cargo around the change adapt. The
 * first plan is the descent's, and the plan is left on the best. `without` is for measuring what an operator adds.
 */
export function evolveFleet(
  descent: JointDescent,
  seed: number,
  shouldStop: () => boolean,
  without: readonly Operator[] = [],
): void {
  const { keeper } = descent;
  const { plan } = keeper;
  const ships = descent.movers.filter((ship) => descent.choicesOf(ship).hasChoice);
  if (!ships.length) return;
  const random = new Random(seed, -3);
  const population = Array.from({ length: POPULATION }, () => new FleetChromosome());
  population[0] = FleetChromosome.of(plan);
  const parent = (): FleetChromosome =>
    spinRoulette(
      population.filter(({ cost }) => cost < Infinity),
      random,
    );

  /** The more that a disruption costs a ship, the more there may be to win. */
  function pickShip(): Ship {
    const weights = ships.map((ship) => Math.sqrt(Math.max(1, descent.excessCostOf(ship))));
    let ball = random.next() * weights.reduce((sum, weight) => sum + weight);
    return ships.find((_, index) => (ball -= weights[index]) < 0) ?? ships[0];
  }

  function mutateShip(ship: Ship, call?: number): Mutation | undefined {
    const pricer = descent.pricerOf(ship);
    const { voyage, best } = pricer;
    const [child, repair] = [new Chromosome(voyage.size), new Repair(pricer)];
    // A mutation that adds more than the disruption already costs its ship is given up.
    const mostLoss = Math.abs(descent.excessCostOf(ship));
    for (let tries = 0; tries < MUTATION_TRIES; tries++) {
      child.adopt(best.order, best.ports);
      const mutated = mutate(child, voyage, random, call === undefined ? undefined : child.geneOf(call));
      while (random.chance(SECOND_MUTATION_CHANCE)) mutate(child, voyage, random);
      repair.order(child);
      if (child.isSameAs(best) || !pricer.allows(child.calls, child.kept)) continue;
      if (keeper.force(() => pricer.sail(child, mostLoss))) return { ship, call: mutated };
    }
    return undefined;
  }

  /** Two ships often gain only together, as when one makes a call so that the next can omit its own there. */
  function mutateSister({ ship, call }: Mutation): Mutation | undefined {
    const { port, arrivalHours } = descent.choicesOf(ship).calls[call];
    const near = port.calls
      .flatMap((other) => {
        const sister = ships.find(({ vessel }) => vessel === other.vessel);
        const number = sister && sister !== ship ? descent.choicesOf(sister).calls.indexOf(other) : -1;
        return sister && number >= 0 ? { sister, number, apartHours: Math.abs(other.arrivalHours - arrivalHours) } : [];
      })
      .sort((a, b) => a.apartHours - b.apartHours)
      .slice(0, 3);
    if (!near.length) return undefined;
    const { sister, number } = random.pick(near);
    return mutateShip(sister, number);
  }

  function adaptTo({ ship, call }: Mutation): void {
    const pricer = descent.pricerOf(ship);
    const chromosome = Chromosome.bestOf(pricer);
    new Neighbourhood(pricer, new Repair(pricer), random, shouldStop).adaptTo(chromosome, call, ADAPT_REACH);
  }

  function breed(): Ship[] {
    parent().express(plan);
    const crosses = !without.includes('crossover') && random.chance(CROSSOVER_CHANCE);
    const heirs = crosses ? parent().passOn(keeper, ships, random) : [];
    if (heirs.length || without.includes('mutation')) return heirs;
    const first = mutateShip(pickShip());
    const second = first && random.chance(SISTER_CHANCE) ? mutateSister(first) : undefined;
    const mutations = [first, second].filter((mutation) => mutation !== undefined);
    if (!without.includes('neighbourhood')) mutations.forEach(adaptTo);
    return mutations.map(({ ship }) => ship);
  }

  for (let choice = 1; choice <= MOST_SUBSTITUTES && !shouldStop(); choice++) {
    population[0].express(plan);
    const diverted = divertTogether(descent, choice);
    if (!diverted.length) continue;
    for (const ship of diverted) descent.improveRest(ship);
    descent.improveCalls(diverted);
    admitChild(population, FleetChromosome.of(plan));
  }
  population[0].express(plan);

  const firstSteps = ships.map(({ timetable }) => timetable.steps);
  const lastWork = plan.work + MAX_WORK;
  for (let stale = 0; stale < PATIENCE_PER_SHIP * ships.length && plan.work < lastWork && !shouldStop(); stale++) {
    const changed = breed();
    if (!changed.length) continue;
    for (const ship of changed) descent.improveRest(ship);
    if (plan.score < population[0].cost - MIN_GAIN) {
      stale = -1;
      if (!without.includes('neighbourhood')) descent.improveCalls(changed);
    }
    admitChild(population, FleetChromosome.of(plan));
  }
  population[0].express(plan);
  const affected = ships.filter(({ timetable }, index) => !sameSteps(timetable.steps, firstSteps[index]));
  if (!without.includes('neighbourhood')) descent.improveCalls(affected);
}
