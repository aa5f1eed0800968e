import { totalOf } from '../model/cost.js';
import type { Decisions } from '../model/formats/plan.js';
import { type ExposedVoyage, type Priced, stepsOf, withSteps } from './exposed-voyage.js';
import { progressAt, routesAfter } from './follow.js';
import type { Reopening } from './reopenings.js';

/** A vessel that sails by one plan until some moment, and by another from there. */
export function turnAt(
  exposed: ExposedVoyage,
  followed: Decisions,
  wanted: Decisions,
  reopening: Reopening,
  atHours: number,
): { plan: Decisions; costsAtMost: (limit: number) => boolean } {
  const sailed = stepsOf(followed);
  const voyage = exposed.sail(followed, reopening);
  const progress = progressAt(exposed.network, voyage, exposed.progress, atHours);
  const made = progress.made.map(({ id }) => id);
  const steps = [...sailed.slice(0, made.length), ...stepsOf(wanted).filter(({ id }) => !made.includes(id))];
  const plan = { ...withSteps(wanted, steps), cargo: routesAfter(exposed.lots, made, followed, wanted) };
  function costsAtMost(limit: number): boolean {
    // The model prices a leg that is over by the table, and so forgets any detour on the one now under way.
    const forgotten = totalOf(voyage.cost) - totalOf(exposed.sail(followed, reopening, progress).cost);
    const isWithin = ({ cost }: Priced): boolean => forgotten + cost <= limit;
    return isWithin(exposed.price(plan, reopening, progress)) || isWithin(exposed.fit(plan, reopening, progress));
  }
  return { plan, costsAtMost };
}
