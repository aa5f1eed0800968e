import { Chromosome } from '../hea/chromosome.js';
import type { Operator } from '../hea/evolve.js';
import { Neighbourhood } from '../hea/neighbourhood.js';
import { Repair } from '../hea/repair.js';
import type { Algorithm } from '../options.js';
import { searchWithAnts } from '../peers/ant-colony.js';
import { searchWithTabu } from '../peers/tabu.js';
import type { CargoMoves } from '../routing/cargo-moves.js';
import { Timekeeper } from '../timing/timekeeper.js';
import type { OrderSearch } from '../voyage/choices.js';
import type { Allowed } from '../working-plan/ship.js';
import { evolveFleet } from './evolve-fleet.js';
import { JointDescent } from './joint-descent.js';
import { openPlan } from './opening-plan.js';

export interface JointSearch {
  algorithm: Algorithm;
  allowed: Allowed;
  keepCalls: boolean;
  seed: number;
  shouldStop: () => boolean;
  /** For measuring what an operator adds. */
  without?: readonly Operator[];
}

/** The HEA's first plan: each call in turn gets its best place and port. The fleet's evolution does the rest. */
const descendOnce: OrderSearch = (pricer, random, shouldStop) => {
  const { order, ports } = pricer.best!;
  const chromosome = new Chromosome(pricer.voyage.size).adopt(order, ports);
  chromosome.evaluate(pricer);
  new Neighbourhood(pricer, new Repair(pricer), random, shouldStop).descend(chromosome);
};

const NO_CHANGE: Allowed = { speed: false, swap: false, skip: false };

/** Searches a plan whose vessels are tied together, and leaves the best that it finds in it. It proves nothing. */
export function recoverJointly(moves: CargoMoves, search: JointSearch): void {
  const { algorithm, keepCalls, seed, shouldStop, without } = search;
  const waits = algorithm === 'wait';
  const keeper = new Timekeeper(moves, waits ? NO_CHANGE : search.allowed);
  openPlan(keeper, { waits: waits && !keepCalls });
  if (keepCalls) moves.plan.lockRoutesInForce();
  const peer = algorithm === 'tabu' ? searchWithTabu : algorithm === 'aco' ? searchWithAnts : undefined;
  const descent = new JointDescent(keeper, { search: peer ?? descendOnce, seed, shouldStop });
  descent.run();
  if (!waits && !peer) evolveFleet(descent, seed, shouldStop, without);
  descent.finish();
}
