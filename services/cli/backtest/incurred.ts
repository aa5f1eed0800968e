import { type CallTimes, carryLot } from '../../../shared/core/model/cargo.js';
import { evaluate } from '../../../shared/core/model/evaluate.js';
import type { Route } from '../../../shared/core/model/formats/plan.js';
import type { Disruption } from '../../../shared/core/model/formats/scenario.js';
import { heavyFuelTonsPerNmi, type Network } from '../../../shared/core/model/network.js';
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
  const { rates } = network;
  const voyages = fleet.map(({ vessel, made }) => ({
    vessel: vessel.id,
    role: 'replan' as const,
    progress: { made, freeAtHours: made[made.length - 1].departureHours },
  }));
  const vessels = fleet.map(({ vessel, made }) => ({ id: vessel.id, calls: made.map(({ id }) => ({ id })) }));
  const evaluation = evaluate(network, { disruptions: truth, voyages, lots: cargo }, { vessels, cargo });

  // That prices each leg by the table at economic speed. The log has the real speeds, detours and hours at anchor.
  const taxPerTon = rates.co2PerTonOfFuel * rates.carbonTaxPerTon;
  let cost = evaluation.total;
  for (const { vessel, made, nmi, heavyFuelTons, vainHours } of fleet) {
    const ports = made.map(({ id }) => network.call(id).port);
    const tableNmi = ports.slice(1).reduce((sum, port, index) => sum + network.distanceNmi(ports[index], port), 0);
    const extraTons = heavyFuelTons - tableNmi * heavyFuelTonsPerNmi(vessel, vessel.economicSpeed);
    cost += extraTons * (rates.heavyFuelPerTon + taxPerTon) + (nmi - tableNmi) * vessel.costPerNmi;
    cost +=
      vainHours * (rates.waitingPerHour + (vessel.lightFuelTonsPerDay / 24) * (rates.lightFuelPerTon + taxPerTon));
  }

  // The model lets the past break no rule, so the routes are judged as if they were still to come.
  const broken = [...evaluation.lots.values()].filter(({ lot, legs }) => {
    const loads = legs.flatMap((leg) => ('load' in leg && leg.load) || []);
    const times: CallTimes = (id) => {
      const call = evaluation.times(id);
      const isOver = !loads.includes(id);
      return call && { order: call.order, made: isOver, berthHours: call.berthHours + (isOver ? 0 : GRACE_HOURS) };
    };
    return carryLot(network, lot, legs, times).broken.length > 0;
  });
  return { cost, brokenLots: broken.length };
}
