import type { Decisions } from '../../model/formats/plan.js';
import { Chromosome } from '../hea/chromosome.js';
import type { Operator } from '../hea/evolve.js';
import { Neighbourhood } from '../hea/neighbourhood.js';
import { Repair } from '../hea/repair.js';
import type { Algorithm } from '../options.js';
import { searchWithAnts } from '../peers/ant-colony.js';
import { searchWithTabu } from '../peers/tabu.js';
import { type CargoMoves, MIN_GAIN } from '../routing/cargo-moves.js';
import { Timekeeper } from '../timing/timekeeper.js';
import type { OrderSearch } from '../voyage/choices.js';
import { sameJourney } from '../working-plan/journey.js';
import type { Allowed } from '../working-plan/ship.js';
import type { WorkingPlan } from '../working-plan/working-plan.js';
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
  new Neighbourhood(pricer, new Repair(pricer), random, shouldStop).descend(Chromosome.bestOf(pricer));
};

const NO_CHANGE: Allowed = { speed: false, swap: false, skip: false };

/**
 * Searches a plan whose vessels are tied together, and returns the best that it finds. It proves nothing. Each call of
 * `blank` gives the moves on a new plan of the same situation.
 */
export function recoverJointly(
  blank: () => CargoMoves,
  search: JointSearch,
): { plan: WorkingPlan; waiting?: Decisions } {
  const { algorithm, allowed, keepCalls } = search;
  const opened = (waits: boolean): CargoMoves => {
    const moves = blank();
    openPlan(new Timekeeper(moves, waits ? NO_CHANGE : allowed), { waits: waits && !keepCalls });
    if (keepCalls) moves.plan.lockRoutesInForce();
    return moves;
  };
  const wait = (): CargoMoves => improve(opened(true), { ...search, algorithm: 'wait', allowed: NO_CHANGE });
  if (algorithm === 'wait') return { plan: wait().plan };
  const { plan } = improve(opened(false), search);
  if (!allowed.swap && !allowed.skip && !allowed.divert && !allowed.detour) return { plan };
  // A search can end above the cost of waiting, since it starts from the plan in force and routes cargo by estimates.
  // Waiting is searched last, so that it can't use up a time limit.
  const rival = wait();
  const waiting = rival.plan.decisions();
  return { plan: rival.plan.score < plan.score - MIN_GAIN ? improve(rival, search).plan : plan, waiting };
}

function improve(moves: CargoMoves, { algorithm, allowed, seed, shouldStop, without }: JointSearch): CargoMoves {
  const peer = algorithm === 'tabu' ? searchWithTabu : algorithm === 'aco' ? searchWithAnts : undefined;
  const descent = new JointDescent(new Timekeeper(moves, allowed), { search: peer ?? descendOnce, seed, shouldStop });
  descent.run();
  if (!peer) evolveFleet(descent, seed, shouldStop, without);
  descent.finish();
  if (moves.plan.strands) reclaimStranded(descent.keeper);
  return moves;
}

/** A stand-in may cost less than a route that holds after all, and is still no route. */
function reclaimStranded(keeper: Timekeeper): void {
  for (const lot of keeper.plan.consignments) {
    const { journey, inForce, locked } = lot;
    if (locked || !journey || sameJourney(journey, inForce) || lot.price(inForce) === Infinity) continue;
    if (!lot.awaitedAt(inForce)) keeper.force(() => (keeper.moves.returnToInForce(lot, Infinity), true));
  }
}
