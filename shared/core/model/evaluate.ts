import { round } from '../../base/text.js';
import { EPSILON_HOURS, isoOf } from '../../base/time.js';
import { type CallLookup, type Carriage, carryLot } from './carriage.js';
import { addCost, noCost, statedCost, totalOf } from './cost.js';
import { lotsInPlay, routesOf } from './decisions.js';
import { type Decisions, type Plan, type PlannedCall, sameLegs, type VesselPlan } from './formats/plan.js';
import type { Lot, Network, Vessel } from './network.js';
import { calendarsOf } from './rules/port-calendar.js';
import type { Situation } from './situation.js';
import { type SailedCall, type SailedVoyage, sailVoyage } from './voyage.js';

/** Decisions with all that follows from them. */
export interface Evaluation {
  voyages: Map<Vessel, SailedVoyage>;
  lots: Map<Lot, Carriage>;
  times: CallLookup;
  total: number;
}

/** Times and prices decisions that cover every voyage of the situation and use known ids. */
export function evaluate(network: Network, situation: Situation, decisions: Decisions): Evaluation {
  const calendars = calendarsOf(situation.disruptions);
  const progress = new Map(situation.voyages.map((state) => [state.vessel, state.progress]));
  const voyages = new Map<Vessel, SailedVoyage>();
  const sailed = new Map<string, SailedCall>();
  let total = 0;
  for (const { id, calls } of decisions.vessels) {
    const voyage = sailVoyage(network, calendars, network.vessel(id), calls, progress.get(id));
    voyages.set(voyage.vessel, voyage);
    for (const call of voyage.calls) sailed.set(call.call.id, call);
    total += totalOf(voyage.cost);
  }
  const times: CallLookup = (callId) => sailed.get(callId);
  const legsOf = routesOf(decisions);
  const lots = new Map<Lot, Carriage>();
  for (const lot of lotsInPlay(network, situation)) {
    const carried = carryLot(network, lot, legsOf(lot), times);
    lots.set(lot, carried);
    total += totalOf(carried.cost);
  }
  return { voyages, lots, times, total };
}

export function plannedCallOf({
  call,
  speed,
  arrivalHours,
  berthHours,
  departureHours,
  advanced,
  co2Tons,
}: SailedCall): PlannedCall {
  return {
    id: call.id,
    port: call.port.code,
    ...(speed !== undefined && { speed }),
    arrival: isoOf(arrivalHours),
    berth: isoOf(berthHours),
    departure: isoOf(departureHours),
    co2Tons: round(co2Tons, 2),
    ...(advanced && { advanced }),
  };
}

/** What voyages and lots add up to, as it is published. */
export function tally(voyages: Iterable<SailedVoyage>, lots: Iterable<Carriage>): Omit<Plan, 'vessels' | 'cargo'> {
  const cost = noCost();
  let [co2Tons, charterCo2Tons, lateTeu] = [0, 0, 0];
  for (const voyage of voyages) {
    addCost(cost, voyage.cost);
    co2Tons += voyage.co2Tons;
  }
  for (const carried of lots) {
    addCost(cost, carried.cost);
    charterCo2Tons += carried.charterCo2Tons;
    if (carried.lateHours > EPSILON_HOURS) lateTeu += carried.lot.teu;
  }
  return { cost: statedCost(cost), co2Tons: round(co2Tons, 3), charterCo2Tons: round(charterCo2Tons, 3), lateTeu };
}

/** The lots whose costs a vessel bears. */
export function ownLots(vessel: Vessel, { lots }: Evaluation): Carriage[] {
  return vessel.lots.flatMap((lot) => (lot.vessel === vessel && lots.get(lot)) || []);
}

export function vesselPlanOf(voyage: SailedVoyage, evaluation: Evaluation): VesselPlan {
  return {
    id: voyage.vessel.id,
    calls: voyage.calls.map(plannedCallOf),
    omitted: voyage.omitted.map((call) => call.id),
    ...tally([voyage], ownLots(voyage.vessel, evaluation)),
  };
}

export function planOf(evaluation: Evaluation): Plan {
  const { voyages, lots } = evaluation;
  return {
    vessels: [...voyages.values()].map((voyage) => vesselPlanOf(voyage, evaluation)),
    cargo: [...lots.values()]
      .filter(({ lot, legs }) => !sameLegs(legs, lot.booking))
      .map(({ lot, legs }) => ({ id: lot.id, legs })),
    ...tally(voyages.values(), lots.values()),
  };
}
