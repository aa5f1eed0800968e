import type { Problem } from '../../../base/errors.js';
import { formatNumber } from '../../../base/text.js';
import { keepsPast, mayCharter } from '../carriage.js';
import { evaluate, type Evaluation } from '../evaluate.js';
import { type Decisions, isCharter, isShipLeg, sameLegs } from '../formats/plan.js';
import { mayLeaveBooking, touchedTestOf } from '../freedom.js';
import type { Network, Port, Vessel } from '../network.js';
import { berthClashes } from '../rules/berths.js';
import { calendarsOf } from '../rules/calendar.js';
import { aboardTeu, isOverLimit, limitTeuOf, type RoutedTeu } from '../rules/capacity.js';
import type { LotState, Situation } from '../situation.js';
import { checkVoyage } from './check-voyage.js';

export interface PlanCheck {
  broken: Problem[];
  /** Absent when the plan names what the scenario lacks, so that it can't be timed. */
  evaluation?: Evaluation;
}

/** Lists every rule of the model that the decisions break. */
export function checkPlan(network: Network, situation: Situation, decisions: Decisions): PlanCheck {
  const unknown = checkIds(network, situation, decisions);
  if (unknown.length) return { broken: unknown };
  const calendars = calendarsOf(network, situation.disruptions);
  const stepsOf = new Map(decisions.vessels.map(({ id, calls }) => [id, calls]));
  const evaluation = evaluate(network, situation, decisions);
  const isTouched = touchedTestOf(network, calendars, situation.voyages);
  const ofVoyages = situation.voyages.flatMap((state) => {
    const vessel = network.vessel(state.vessel);
    const [steps, voyage] = [stepsOf.get(vessel.id)!, evaluation.voyages.get(vessel)!];
    const rules = checkVoyage({ network, calendars, state, steps, voyage, isTouched: () => isTouched(vessel) });
    return rules.map((message) => ({ place: `vessel ${vessel.id}`, message }));
  });
  const broken = [
    ...ofVoyages,
    ...checkBerths(situation, evaluation),
    ...checkRoutes(situation, evaluation, isTouched),
    ...checkCapacity(evaluation),
  ];
  return { broken, evaluation };
}

function checkIds(network: Network, situation: Situation, { vessels, cargo }: Decisions): Problem[] {
  const problems: Problem[] = [];
  const awaited = new Set(situation.voyages.map(({ vessel }) => vessel));
  for (const { id, calls } of vessels) {
    const report = (message: string): number => problems.push({ place: `vessel ${id}`, message });
    if (!awaited.delete(id)) report(network.vessels.has(id) ? 'is listed twice' : 'is not in the scenario');
    calls.forEach((step, index) => {
      if (network.calls.get(step.id)?.vessel.id !== id) report(`has no call "${step.id}"`);
      else if (calls.findIndex((other) => other.id === step.id) < index) report(`makes call ${step.id} twice`);
      if (step.port !== undefined && !network.ports.has(step.port)) report(`calls at unknown port "${step.port}"`);
    });
  }
  for (const id of awaited) problems.push({ place: `vessel ${id}`, message: 'is missing from the plan' });
  const routed = new Set<string>();
  for (const { id, legs } of cargo) {
    const report = (message: string): number => problems.push({ place: `cargo ${id}`, message });
    if (!network.lots.has(id)) report('is not in the scenario');
    if (routed.has(id)) report('is listed twice');
    routed.add(id);
    for (const call of legs.flatMap((leg) => (isShipLeg(leg) ? [leg.load, leg.discharge] : []))) {
      if (call !== undefined && !network.calls.has(call)) report(`uses unknown call "${call}"`);
    }
  }
  return problems;
}

/** A clash is laid at the door of the last vessel in it that could have kept away. */
function checkBerths({ voyages: states }: Situation, { voyages }: Evaluation): Problem[] {
  const fixed = new Set(states.filter(({ role }) => role === 'fixed').map(({ vessel }) => vessel));
  return berthClashes([...voyages.values()].flatMap(({ calls }) => calls)).flatMap((clash) => {
    const last = clash.findLast(({ made, call }) => !made && !fixed.has(call.vessel.id));
    if (!last) return [];
    return {
      place: `vessel ${last.call.vessel.id}`,
      message: `finds no free berth at ${last.port.code} for ${last.call.id}`,
    };
  });
}

function checkRoutes(
  situation: Situation,
  { network, lots, times }: Evaluation,
  isTouched: (vessel: Vessel) => boolean,
): Problem[] {
  const inForce = new Map(situation.lots.map((state) => [state.id, state]));
  const isMade = (callId: string): boolean => times(callId)?.made ?? false;
  const madeAt = (callId: string): Port | undefined => (isMade(callId) ? times(callId)?.port : undefined);
  return [...lots.values()].flatMap(({ lot, legs, broken }) => {
    const rules = [...broken];
    const state: Omit<LotState, 'id'> = inForce.get(lot.id) ?? { legs: lot.booking };
    const { legs: before, settled } = state;
    if (!keepsPast(network, lot, state, legs, madeAt)) rules.push('changes what has already happened to it');
    if (legs.some(isCharter) && !settled && !situation.strands && !mayCharter(network, lot, before, times)) {
      rules.push('is chartered, though its booking is not cut');
    }
    // At sea the least slip can break a booking, so only a fleet that has yet to sail is held to this.
    const keepsBookings = network.terms.keepsSchedule && situation.nowHours === undefined && !inForce.has(lot.id);
    if (keepsBookings && !sameLegs(legs, lot.booking) && !mayLeaveBooking(network, lot, isTouched)) {
      rules.push('leaves a booking that no disruption touches');
    }
    return rules.map((message) => ({ place: `cargo ${lot.id}`, message }));
  });
}

function checkCapacity({ network, voyages, lots }: Evaluation): Problem[] {
  const cargo = new Map([...voyages.keys()].map((vessel) => [vessel, [] as RoutedTeu[]]));
  for (const { lot, legs } of lots.values()) {
    for (const leg of legs)
      if (isShipLeg(leg)) cargo.get(network.call(leg.discharge).vessel)?.push({ teu: lot.teu, legs: [leg] });
  }
  return [...voyages].flatMap(([vessel, { calls }]) => {
    const teu = aboardTeu(
      calls.map(({ call }) => call),
      cargo.get(vessel)!,
    );
    const next = calls.findIndex((call) => !call.made);
    const limitTeu = limitTeuOf(vessel, next > 0 ? teu[next] : 0);
    return calls
      .filter(({ made, order }) => !made && isOverLimit(teu[order], limitTeu))
      .map(({ call, order }) => ({
        place: `vessel ${vessel.id}`,
        message: `has ${formatNumber(teu[order])} TEU aboard on the way to ${call.id}, for a capacity of ${formatNumber(vessel.capacityTeu)}`,
      }));
  });
}
