import type { Random } from '../../../base/random.js';
import { Chromosome } from '../hea/chromosome.js';
import { forEachMove } from '../hea/moves.js';
import { Repair } from '../hea/repair.js';
import type { OrderPricer } from '../voyage/choices.js';

export interface TabuParameters {
  iterations: number;
  /** It ends after so many iterations in a row without a better order. */
  patience: number;
  listLength: number;
}

/** Meng et al. (2023), §6.3. */
export const PAPER_TABU: TabuParameters = { iterations: 500, patience: 50, listLength: 20 };

const OMITTED = -2;
const FIRST = -1;

/**
 * Tabu search (Glover 1989) on one voyage. Each iteration makes the best move of all, even if it is uphill: a call is
 * moved, exchanged with another, diverted, omitted or restored. What that call came after, or its being omitted, is then tabu,
 * unless it gives the best order yet.
 */
export function searchWithTabu(
  decoder: OrderPricer,
  random: Random,
  shouldStop: () => boolean,
  { iterations, patience, listLength }: TabuParameters = PAPER_TABU,
): void {
  const { size, firstMovable, fixedAtEnd } = decoder.voyage;
  const repair = new Repair(decoder);
  const current = new Chromosome(size).adopt(decoder.best?.order ?? decoder.problem.inForce, decoder.best?.ports);
  const [trial, chosen] = [new Chromosome(size), new Chromosome(size)];
  const movable = Array.from({ length: size - fixedAtEnd - firstMovable }, (_, index) => firstMovable + index);
  /** By call: its `predecessorOf`. */
  const follows = new Int32Array(size);
  const tabu: { call: number; followed: number }[] = [];
  let movedCall = 0;

  function consider(call: number): void {
    repair.order(trial);
    let isChanged = false;
    let isTabu = false;
    for (let gene = 0; gene < size; gene++) {
      const before = predecessorOf(trial, gene);
      if (before === follows[trial.calls[gene]]) continue;
      isChanged = true;
      for (const entry of tabu) isTabu ||= entry.call === trial.calls[gene] && entry.followed === before;
    }
    const cutoff = isTabu ? Math.min(chosen.cost, decoder.bestCost) : chosen.cost;
    if (!isChanged || trial.evaluate(decoder, cutoff) >= cutoff) return;
    chosen.copy(trial);
    movedCall = call;
  }

  for (let iteration = 0, stale = 0; iteration < iterations && stale < patience; iteration++) {
    const { bestCost } = decoder;
    for (let gene = 0; gene < size; gene++) follows[current.calls[gene]] = predecessorOf(current, gene);
    chosen.cost = Infinity;
    // The shuffle breaks ties, and spreads the work of an iteration that is stopped.
    for (const call of random.shuffle(movable)) {
      if (shouldStop()) return;
      forEachMove(decoder.voyage, current, call, trial, () => consider(call), { exchanges: true });
    }
    if (chosen.cost < Infinity) {
      if (tabu.push({ call: movedCall, followed: follows[movedCall] }) > listLength) tabu.shift();
      current.copy(chosen);
    } else if (!tabu.shift()) return;
    stale = decoder.bestCost < bestCost ? 0 : stale + 1;
  }
}

/** What a call comes after, and at which of its ports, as one number. */
function predecessorOf({ calls, ports, kept }: Chromosome, gene: number): number {
  if (gene >= kept) return OMITTED;
  return (gene ? calls[gene - 1] : FIRST) + (calls.length + 1) * ports[calls[gene]];
}
