import type { Decoder } from '../voyage/decoder.js';
import { OrderTree } from './order-tree.js';
import { selectionCost } from './selection.js';

/** The tables have a row for every set of calls. */
const MAX_EXACT_CALLS = 16;

/** Work that several voyages may share, counted in steps of about a tenth of a microsecond. */
export interface Budget {
  work: number;
}

/**
 * Searches every set of omissions and every order, as far as the budget goes, and leaves the best in the decoder.
 * Returns a cost that no order can beat, or undefined if the voyage is too long or its cargo depends on other ships.
 */
export function boundVoyage(decoder: Decoder, budget: Budget, shouldStop: () => boolean): number | undefined {
  const { problem, voyage } = decoder;
  const isPlain = problem.parcels.every(
    ({ thresholds, loose, flexible, spareCost }) => !thresholds.length && !loose && !flexible && spareCost === Infinity,
  );
  if (!isPlain) return undefined;
  if (!voyage.hasChoice) return decoder.leastPossibleCost;
  if (voyage.size > MAX_EXACT_CALLS) return undefined;

  const isSpent = (work: number): boolean => work > budget.work || shouldStop();
  const tree = new OrderTree(decoder, isSpent);
  const all = (1 << voyage.size) - 1;
  const omittable = voyage.omittable.reduce((set, may, call) => (may ? set | (1 << call) : set), 0);
  const open: { kept: number; cost: number; bound: number }[] = [];
  for (let omitted = omittable, more = true; more; more = omitted > 0, omitted = (omitted - 1) & omittable) {
    if (isSpent(tree.work)) {
      budget.work -= tree.work;
      return undefined;
    }
    const kept = all ^ omitted;
    const cost = selectionCost(problem, kept);
    const bound = cost < Infinity ? tree.select(kept, cost) : Infinity;
    if (bound < decoder.bestCost) open.push({ kept, cost, bound });
  }
  open.sort((a, b) => a.bound - b.bound);
  const unfinished = open.find(({ kept, cost }) => tree.select(kept, cost) < decoder.bestCost && !tree.search());
  budget.work -= tree.work;
  return Math.min(decoder.leastPossibleCost, decoder.bestCost, unfinished?.bound ?? Infinity);
}
