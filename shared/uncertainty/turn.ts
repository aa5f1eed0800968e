import { totalOf } from '../model/cost.js';
import type { Decisions } from '../model/plan.js';
import { type Dilemma, type Priced, stepsOf, withSteps } from './dilemma.js';
import { progressAt, routesAfter } from './follow.js';
import type { Outcome } from './outcomes.js';

/** A vessel that sails by one plan until some moment, and by another from there. */
export function turnAt(
  dilemma: Dilemma,
  followed: Decisions,
  wanted: Decisions,
  outcome: Outcome,
  atHours: number,
): { plan: Decisions; costsAtMost: (limit: number) => boolean } {
  const sailed = stepsOf(followed);
  const voyage = dilemma.sail(sailed, outcome);
  const progress = progressAt(dilemma.network, voyage, dilemma.progress, atHours);
  const made = progress.made.map(({ id }) => id);
  const steps = [...sailed.slice(0, made.length), ...stepsOf(wanted).filter(({ id }) => !made.includes(id))];
  const plan = { ...withSteps(wanted, steps), cargo: routesAfter(dilemma.lots, made, followed, wanted) };
  function costsAtMost(limit: number): boolean {
    // The model prices a leg that is over by the table, and so forgets any detour on the one now under way.
    const forgotten = totalOf(voyage.cost) - totalOf(dilemma.sail(sailed, outcome, progress).cost);
    const isWithin = ({ cost }: Priced): boolean => forgotten + cost <= limit;
    return isWithin(dilemma.price(plan, outcome, progress)) || isWithin(dilemma.fit(plan, outcome, progress));
  }
  return { plan, costsAtMost };
}
