import { round } from '../../shared/base/text.js';
import type { PlanState } from '../../shared/contracts/state/plan-state.js';
import { addCost, noCost, statedCost } from '../../shared/core/model/cost.js';
import type { Plan } from '../../shared/core/model/formats/plan.js';
import type { Network } from '../../shared/core/model/network.js';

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
    cost: statedCost(
      network.scenario,
      vessels.reduce((cost, vessel) => addCost(cost, vessel.cost), noCost()),
    ),
    co2Tons: sum('co2Tons'),
    charterCo2Tons: sum('charterCo2Tons'),
    lateTeu: sum('lateTeu'),
  };
}
