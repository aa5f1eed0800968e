import { baselineOf } from '../../../../shared/contracts/costs/fleet-costs.js';
import type { Baseline } from '../../../../shared/contracts/state/plan-state.js';
import type { Facts } from './facts.js';

export function heardOf({ network, fleet, plans }: Facts): Baseline['heard'] {
  return [...network.vessels.keys()].map((id) => [
    id,
    fleet.voyages.get(id)?.cause.eventId ?? '',
    plans.plans.get(id)?.plan.cost.total ?? 0,
  ]);
}

/**
 * A plan must never be read beside what waiting came to before the event that it answers: a notice, a load, or a report
 * that has moved a vessel's cost, and would have moved that of its waiting too.
 */
export function dropOutdatedBaseline(facts: Facts): void {
  const { fleet, plans, config } = facts;
  const isSurprise = ([id, eventId, cost]: Baseline['heard'][number]): boolean =>
    (fleet.voyages.get(id)?.cause.eventId ?? '') !== eventId &&
    Math.abs((plans.plans.get(id)?.plan.cost.total ?? cost) - cost) > config.minCallSaving;
  if (!plans.waiting.size || baselineOf(facts)?.heard.some(isSurprise) === false) return;
  plans.waiting.clear();
  plans.alternatives.clear();
}
