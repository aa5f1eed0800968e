import { addCost, noCost, statedCost } from '../model/cost.js';
import type { Network } from '../model/network.js';
import type { Plan } from '../model/plan.js';
import { round } from '../text.js';
import type { PlanState } from './plan-state.js';

/** The whole fleet's plan, as `solve --json` prints one. Undefined until every vessel has its part. */
export function fleetPlanOf(network: Network, state: PlanState): Plan | undefined {
  const vessels = [...network.vessels.keys()].flatMap((id) => state.plans.get(id)?.plan ?? []);
  if (vessels.length < network.vessels.size) return undefined;
  const sum = (field: 'co2Tons' | 'charterCo2Tons' | 'lateTeu'): number =>
    round(
      vessels.reduce((total, vessel) => total + vessel[field], 0),
      3,
    );
  return {
    vessels,
    cargo: [...state.lots.values()].map(({ id, legs }) => ({ id, legs })),
    cost: statedCost(vessels.reduce((cost, vessel) => addCost(cost, vessel.cost), noCost())),
    co2Tons: sum('co2Tons'),
    charterCo2Tons: sum('charterCo2Tons'),
    lateTeu: sum('lateTeu'),
  };
}
