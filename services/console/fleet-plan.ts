import type { FleetCosts } from '../../shared/contracts/events/comparison.js';
import type { PlanState } from '../../shared/contracts/state/plan-state.js';
import { strandedLotOf } from '../../shared/contracts/state/stored-route.js';
import type { Network } from '../../shared/core/model/network.js';
import type { FleetPlan } from './schemas/resources.js';

/** The whole fleet's plan, as `solve --json` prints one. */
export function fleetPlanOf(network: Network, state: PlanState, costs: FleetCosts): FleetPlan {
  const { inForce, published, waiting, planning, saving } = costs;
  const { figures, at, search } = waiting;
  const hasWaiting = network.terms.keepsSchedule && saving !== undefined && figures && at;
  const stranded = [...state.stranded.keys()]
    .flatMap((id) => network.lots.get(id) ?? [])
    .flatMap((lot) => strandedLotOf(network, state, lot) ?? []);
  return {
    vessels: [...network.vessels.keys()].flatMap((id) => state.plans.get(id)?.plan ?? []),
    cargo: [...state.lots.values()].map(({ id, legs }) => ({ id, legs })),
    ...(stranded.length > 0 && { stranded }),
    ...inForce,
    published,
    waiting: hasWaiting ? { ...figures, at, ...(search === 'out-of-time' && { outOfTime: true }) } : undefined,
    planning,
  };
}
