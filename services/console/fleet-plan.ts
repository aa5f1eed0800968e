import { sumOf } from '../../shared/contracts/events/figures.js';
import type { PlanState } from '../../shared/contracts/state/plan-state.js';
import { publishedFiguresOf } from '../../shared/core/model/evaluate.js';
import type { Network } from '../../shared/core/model/network.js';
import type { FleetPlan } from './schemas/resources.js';

/** The whole fleet's plan, as `solve --json` prints one. Undefined until every vessel has its part. */
export function fleetPlanOf(network: Network, state: PlanState): FleetPlan | undefined {
  const vessels = [...network.vessels.keys()].flatMap((id) => state.plans.get(id)?.plan ?? []);
  if (vessels.length < network.vessels.size) return undefined;
  // Added up vessel by vessel like the plan, so that the two are equal to the cent when nothing is disrupted.
  const published = [...network.vessels.values()].map((vessel) => publishedFiguresOf(network, vessel));
  const waiting = state.waiting.get('fleet');
  return {
    vessels,
    cargo: [...state.lots.values()].map(({ id, legs }) => ({ id, legs })),
    ...sumOf(network.scenario, vessels),
    published: sumOf(network.scenario, published),
    waiting: waiting && { ...waiting.figures, at: waiting.at },
  };
}
