import { sameCalls, type Step } from '../../model/formats/plan.js';
import { isFixture, mayOmit, nearestSpeed, speedsUnder } from '../../model/freedom.js';
import type { Call, Network } from '../../model/network.js';
import type { Calendars } from '../../model/rules/calendar.js';
import { waitingSteps } from '../../model/voyage.js';
import type { Ship } from './ship.js';

/** Waiting, within the vessel's speed cap. */
export function legalWaitingSteps(ship: Ship): Step[] {
  return withLegalSpeeds(ship, waitingSteps(ship.network, ship.vessel, ship.state.progress));
}

/** The plan in force, changed no more than the rules for calls and speeds now demand. */
export function legalStepsInForce(network: Network, calendars: Calendars, ship: Ship): Step[] {
  const { vessel, state, madeCount } = ship;
  const waiting = waitingSteps(network, vessel, state.progress);
  if (ship.isFixed) return state.inForce ?? waiting;
  if (!state.inForce || waiting.length === madeCount) return withLegalSpeeds(ship, waiting);
  const made = waiting.slice(0, madeCount);
  const ahead = state.inForce.slice(madeCount);
  if (sameCalls(state.inForce, waiting)) return withLegalSpeeds(ship, [...made, ...ahead]);

  const open = waiting.slice(madeCount).map(({ id }) => network.call(id));
  const order = ship.isTouched
    ? ahead.map(({ id }) => network.call(id)).filter((call) => open.includes(call))
    : [...open];
  for (const call of open) {
    if (order.includes(call) || mayOmit(network, calendars, call, state)) continue;
    const later = order.findIndex(({ ordinal }) => ordinal > call.ordinal);
    order.splice(later < 0 ? order.length : later, 0, call);
  }
  const fixtures = open.filter((call) => isFixture(call, state.orders));
  const section = (call: Call): number =>
    fixtures.reduce((sum, { ordinal }) => sum + Math.sign(call.ordinal - ordinal), 0);
  order.sort((a, b) => section(a) - section(b));
  const steps = order.map(({ id }) => ahead.find((step) => step.id === id) ?? { id });
  return withLegalSpeeds(ship, [...made, ...steps]);
}

function withLegalSpeeds({ vessel, state, madeCount }: Ship, steps: readonly Step[]): Step[] {
  const speeds = speedsUnder(vessel, state.orders);
  return steps.map(({ id, speed }, index) => {
    if (index < madeCount) return speed === undefined ? { id } : { id, speed };
    if (!index) return { id };
    return { id, speed: nearestSpeed(speeds, speed ?? vessel.economicSpeed) };
  });
}
