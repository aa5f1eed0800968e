import type { Problem } from '../../base/errors.js';
import { formatNumber } from '../../base/text.js';
import { mayCharter, whereaboutsOf } from './carriage.js';
import { evaluate, type Evaluation } from './evaluate.js';
import { type Decisions, isCharter, sameLegs, type Step } from './formats/plan.js';
import { haveChangedPlaces, isTouched, mayOmit, speedsUnder } from './freedom.js';
import type { Network } from './network.js';
import { aboardTeu, isOverLimit, limitTeuOf, type RoutedTeu } from './rules/capacity.js';
import { type Calendars, calendarsOf } from './rules/port-calendar.js';
import type { Situation, VoyageState } from './situation.js';

export interface PlanCheck {
  broken: Problem[];
  /** Absent when the plan names what the scenario lacks, so that it can't be timed. */
  evaluation?: Evaluation;
}

/** Lists every rule of the model that the decisions break. */
export function checkPlan(network: Network, situation: Situation, decisions: Decisions): PlanCheck {
  const unknown = checkIds(network, situation, decisions);
  if (unknown.length) return { broken: unknown };
  const calendars = calendarsOf(situation.disruptions);
  const steps = new Map(decisions.vessels.map(({ id, calls }) => [id, calls]));
  const evaluation = evaluate(network, situation, decisions);
  const broken = situation.voyages.flatMap((state) =>
    checkVoyage(network, calendars, state, steps.get(state.vessel) ?? []).map((message) => ({
      place: `vessel ${state.vessel}`,
      message,
    })),
  );
  return {
    broken: [...broken, ...checkRoutes(network, situation, evaluation), ...checkCapacity(network, evaluation)],
    evaluation,
  };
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
    });
  }
  for (const id of awaited) problems.push({ place: `vessel ${id}`, message: 'is missing from the plan' });
  const routed = new Set<string>();
  for (const { id, legs } of cargo) {
    const report = (message: string): number => problems.push({ place: `cargo ${id}`, message });
    if (!network.lots.has(id)) report('is not in the scenario');
    if (routed.has(id)) report('is listed twice');
    routed.add(id);
    for (const call of legs.flatMap((leg) => (isCharter(leg) ? [] : [leg.load, leg.discharge]))) {
      if (call !== undefined && !network.calls.has(call)) report(`uses unknown call "${call}"`);
    }
  }
  return problems;
}

function checkVoyage(network: Network, calendars: Calendars, state: VoyageState, steps: readonly Step[]): string[] {
  const vessel = network.vessel(state.vessel);
  const made = state.progress?.made ?? [];
  const lastCall = vessel.calls[vessel.calls.length - 1];
  const broken: string[] = [];
  if (made.some(({ id }, index) => steps[index]?.id !== id)) broken.push('changes calls that have been made');
  if (state.role === 'fixed' || made.at(-1)?.id === lastCall.id) return broken;
  if (steps.at(0)?.id !== vessel.calls[0].id) broken.push(`must start with its first call, ${vessel.calls[0].id}`);
  if (steps.at(-1)?.id !== lastCall.id) broken.push(`must end with its last call, ${lastCall.id}`);
  const speeds = speedsUnder(vessel, state.orders);
  for (const { id, speed } of steps.slice(Math.max(1, made.length))) {
    if (speed === undefined) broken.push(`has no speed for the leg into ${id}`);
    else if (!speeds.some((allowed) => Math.abs(allowed - speed) < 1e-6)) {
      broken.push(`${speed} kn into ${id} is not one of its speeds (${speeds.join(', ')})`);
    }
  }
  if (vessel.calls.some((call, index) => steps[index]?.id !== call.id) && !isTouched(network, calendars, state)) {
    broken.push('changes its calls, though no disruption or late start touches it');
  }
  for (const call of vessel.calls.slice(1, -1)) {
    if (steps.some(({ id }) => id === call.id) || mayOmit(network, calendars, call, state)) continue;
    const why = state.orders?.pinnedCalls?.includes(call.id) ? 'it is pinned' : `${call.port.code} has no disruption`;
    broken.push(`omits ${call.id}, though ${why}`);
  }
  const open = steps.slice(made.length).map(({ id }) => network.call(id));
  open.forEach((pinned, at) => {
    const crossed =
      state.orders?.pinnedCalls?.includes(pinned.id) &&
      open.find((call, index) => haveChangedPlaces(pinned, at, call, index));
    if (crossed) broken.push(`moves ${crossed.id} across the pinned call ${pinned.id}`);
  });
  return broken;
}

function checkRoutes(network: Network, situation: Situation, { lots, times }: Evaluation): Problem[] {
  const inForce = new Map(situation.lots.map((state) => [state.id, state]));
  const isMade = (callId: string): boolean => times(callId)?.made ?? false;
  return [...lots.values()].flatMap(({ lot, legs, broken }) => {
    const rules = [...broken];
    const { legs: before, settled } = inForce.get(lot.id) ?? { legs: lot.booking };
    const was = whereaboutsOf(network, lot, before, isMade);
    const is = whereaboutsOf(network, lot, legs, isMade);
    if (settled ? !sameLegs(before, legs) : !sameLegs(was.done, is.done) || was.aboard?.load !== is.aboard?.load) {
      rules.push('changes what has already happened to it');
    }
    if (legs.some(isCharter) && !settled && !mayCharter(network, lot, before, times)) {
      rules.push('is chartered, though its booking is not cut');
    }
    return rules.map((message) => ({ place: `cargo ${lot.id}`, message }));
  });
}

function checkCapacity(network: Network, { voyages, lots }: Evaluation): Problem[] {
  const cargo = new Map([...voyages.keys()].map((vessel) => [vessel, [] as RoutedTeu[]]));
  for (const { lot, legs } of lots.values()) {
    for (const leg of legs)
      if (!isCharter(leg)) cargo.get(network.call(leg.discharge).vessel)?.push({ teu: lot.teu, legs: [leg] });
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
