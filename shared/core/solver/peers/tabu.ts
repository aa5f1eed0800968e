import type { Random } from '../../../base/random.js';
import { Chromosome } from '../hea/chromosome.js';
import { Repair } from '../hea/repair.js';
import type { Decoder } from '../voyage/decoder.js';

export interface TabuParameters {
  iterations: number;
  /** It ends after so many iterations in a row without a better order. */
  patience: number;
  listLength: number;
}

/** Meng et al. (2023), §6.3. */
export const PAPER_TABU: TabuParameters = { iterations: 500, patience: 50, listLength: 20 };

/** How many places a call is moved at once, as in the HEA's neighbourhood search. */
const REACH = 8;
const OMITTED = -2;
const FIRST = -1;

/**
 * Tabu search (Glover 1989) on one voyage. Each iteration makes the best move of all, even if it is uphill: a call is
 * moved, exchanged with another, omitted or restored. What that call came after, or its being omitted, is then tabu,
 * unless it gives the best order yet.
 */
export function searchWithTabu(
  decoder: Decoder,
  random: Random,
  shouldStop: () => boolean,
  { iterations, patience, listLength }: TabuParameters = PAPER_TABU,
): void {
  const { size, firstMovable, omittable, maySwap } = decoder.voyage;
  const repair = new Repair(decoder);
  const current = new Chromosome(size).adopt(decoder.best?.order ?? decoder.problem.inForce);
  const [trial, chosen] = [new Chromosome(size), new Chromosome(size)];
  const movable = Array.from({ length: size - 1 - firstMovable }, (_, index) => firstMovable + index);
  /** By call: the call before it, `FIRST` or `OMITTED`. */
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

  function considerMovesOf(call: number): void {
    const { kept } = current;
    const gene = current.geneOf(call);
    let centre = gene;
    if (gene >= kept) {
      trial.copy(current).restoreInTurn(gene);
      centre = trial.geneOf(call);
      consider(call);
    } else if (omittable[call]) {
      trial.copy(current).omit(gene);
      consider(call);
    }
    const last = Math.min(centre + REACH, gene < kept ? kept - 2 : kept - 1);
    for (let to = Math.max(firstMovable, centre - REACH); maySwap && to <= last; to++) {
      if (to === centre) continue;
      if (gene < kept) trial.copy(current).move(gene, to);
      else trial.copy(current).restore(gene, to);
      consider(call);
      if (to <= gene + 1) continue;
      trial.copy(current).exchange(gene, to);
      consider(call);
    }
  }

  for (let iteration = 0, stale = 0; iteration < iterations && stale < patience; iteration++) {
    const { bestCost } = decoder;
    for (let gene = 0; gene < size; gene++) follows[current.calls[gene]] = predecessorOf(current, gene);
    chosen.cost = Infinity;
    // The shuffle breaks ties, and spreads the work of an iteration that is stopped.
    for (const call of random.shuffle(movable)) {
      if (shouldStop()) return;
      considerMovesOf(call);
    }
    if (chosen.cost < Infinity) {
      if (tabu.push({ call: movedCall, followed: follows[movedCall] }) > listLength) tabu.shift();
      current.copy(chosen);
    } else if (!tabu.shift()) return;
    stale = decoder.bestCost < bestCost ? 0 : stale + 1;
  }
}

function predecessorOf({ calls, kept }: Chromosome, gene: number): number {
  if (gene >= kept) return OMITTED;
  return gene ? calls[gene - 1] : FIRST;
}
