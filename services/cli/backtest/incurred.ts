import { calendarsOf } from '../../../shared/core/model/rules/calendar.js';
import { type CallLookup, carryLot } from '../../../shared/core/model/carriage.js';
import { evaluate } from '../../../shared/core/model/evaluate.js';
import type { Route } from '../../../shared/core/model/formats/plan.js';
import type { Disruption } from '../../../shared/core/model/formats/scenario.js';
import type { Network } from '../../../shared/core/model/network.js';
import { VoyageAccount } from '../../../shared/core/model/rules/voyage-account.js';
import type { ReplayedVessel } from './replayed-vessel.js';

export interface Incurred {
  cost: number;
  /** Lots whose route was not really possible, as when a connection was missed unnoticed. It should be 0. */
  brokenLots: number;
}

/** Dead reckoning puts a berth out by minutes, and no terminal would turn a box away for that. */
const GRACE_HOURS = 0.5;

/** What finished voyages cost, by the reference model. */
export function incurredBy(
  network: Network,
  truth: Disruption[],
  fleet: readonly ReplayedVessel[],
  cargo: Route[],
): Incurred {
  const voyages = fleet.map(({ vessel, made }) => ({
    vessel: vessel.id,
    role: 'replan' as const,
    progress: { made, freeAtHours: made[made.length - 1].departureHours },
  }));
  const vessels = fleet.map(({ vessel, made }) => ({ id: vessel.id, calls: made.map(({ id }) => ({ id })) }));
  const evaluation = evaluate(network, { disruptions: truth, voyages, lots: cargo }, { vessels, cargo });

  // That prices each sea leg by the table at economic speed. The vessel's own account has what it really sailed.
  let cost = evaluation.total;
  for (const { vessel, made, account } of fleet) {
    const ports = made.map(({ id }) => network.call(id).port);
    const tableNmi = ports.slice(1).reduce((sum, port, index) => sum + network.distanceNmi(ports[index], port), 0);
    cost += account.total - new VoyageAccount(network, vessel).sail(tableNmi).total;
  }

  // The model lets the past break no rule, so the routes are judged as if they were still to come.
  const broken = [...evaluation.lots.values()].filter(({ lot, legs }) => {
    const loads = legs.flatMap((leg) => ('load' in leg && leg.load) || []);
    const times: CallLookup = (id) => {
      const call = evaluation.times(id);
      const isOver = !loads.includes(id);
      return call && { ...call, made: isOver, berthHours: call.berthHours + (isOver ? 0 : GRACE_HOURS) };
    };
    return carryLot(network, calendarsOf(network, truth), lot, legs, times).broken.length > 0;
  });
  return { cost, brokenLots: broken.length };
}
