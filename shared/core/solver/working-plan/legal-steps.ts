import { sameVia, type Step } from '../../model/formats/plan.js';
import {
  isFixture,
  mayDetour,
  mayOmit,
  mayPrecede,
  nearestSpeed,
  speedsUnder,
  substitutesFor,
  usualSpeedInto,
  otherOmissionsLeft,
} from '../../model/freedom.js';
import type { Call, Port } from '../../model/network.js';
import { waysTo } from '../../model/rules/sea-leg.js';
import { waitingSteps } from '../../model/voyage.js';
import type { Way } from '../../model/ways.js';
import type { Ship } from './ship.js';

/** Waiting, within the vessel's speed cap. */
export function legalWaitingSteps(ship: Ship): Step[] {
  const { network, vessel, state } = ship;
  return withLegalLegs(ship, waitingSteps(network, vessel, state.progress, state.inForce));
}

/** The plan in force, changed no more than the rules for calls, ways and speeds now demand. */
export function legalStepsInForce(ship: Ship): Step[] {
  const { network, calendars, vessel, state, madeCount } = ship;
  const waiting = waitingSteps(network, vessel, state.progress, state.inForce);
  if (ship.isFixed) return state.inForce ?? waiting;
  if (!state.inForce || waiting.length === madeCount) return withLegalLegs(ship, waiting);
  const made = waiting.slice(0, madeCount);
  const ahead = state.inForce.slice(madeCount);
  const isInTurn =
    state.inForce.length === waiting.length && waiting.every(({ id }, at) => id === state.inForce![at].id);
  if (isInTurn) return withLegalLegs(ship, [...made, ...ahead]);

  const open = waiting.slice(madeCount).map(({ id }) => network.call(id));
  const order = ship.isTouched
    ? ahead.map(({ id }) => network.call(id)).filter((call) => open.includes(call))
    : [...open];
  const omitted: Call[] = [];
  for (const call of open) {
    if (order.includes(call)) continue;
    if (
      mayOmit(network, calendars, call, state) &&
      otherOmissionsLeft(network, calendars, [...omitted, call], state) >= 0
    ) {
      omitted.push(call);
      continue;
    }
    const later = order.findIndex(({ ordinal }) => ordinal > call.ordinal);
    order.splice(later < 0 ? order.length : later, 0, call);
  }
  const fixtures = open.filter((call) => isFixture(call, state.orders));
  const section = (call: Call): number =>
    fixtures.reduce((sum, { ordinal }) => sum + Math.sign(call.ordinal - ordinal), 0);
  order.sort((a, b) => section(a) - section(b));
  if (!isWithinSwapWindow(ship, order)) order.sort((a, b) => a.ordinal - b.ordinal);
  const steps = order.map(({ id }) => ahead.find((step) => step.id === id) ?? { id });
  return withLegalLegs(ship, [...made, ...steps]);
}

export function isWithinSwapWindow({ network }: Ship, order: readonly Call[]): boolean {
  let first: Call | undefined;
  for (let place = order.length - 1; place >= 0; place--) {
    if (first && !mayPrecede(network, order[place], first)) return false;
    if (!first || order[place].ordinal < first.ordinal) first = order[place];
  }
  return true;
}

/** The ways that the rules leave a ship into a port, the usual one first. `place` is that of the call in its steps. */
export function legalWays(ship: Ship, from: Port, to: Port, place: number): readonly Way[] {
  const { network, calendars, vessel, state } = ship;
  const ways = waysTo(network, vessel, from, to, place === ship.madeCount ? state.progress?.underway : undefined);
  if (ways.length < 2) return ways;
  return ways.filter((way, index) => !index || (ship.isTouched && mayDetour(calendars, way, ways[0], state, place)));
}

function withLegalLegs(ship: Ship, steps: readonly Step[]): Step[] {
  const { network, calendars, vessel, state, madeCount } = ship;
  const speeds = speedsUnder(vessel, state.orders);
  let here = vessel.calls[0].port;
  return steps.map((step, index) => {
    const call = network.call(step.id);
    const from = here;
    if (index < madeCount) {
      here = network.port(step.port ?? call.port.code);
      return step;
    }
    const substitutes = step.port && ship.isTouched ? substitutesFor(network, calendars, call, state) : [];
    here = substitutes.find(({ code }) => code === step.port) ?? call.port;
    const isDetour = step.via && legalWays(ship, from, here, index).findIndex(({ via }) => sameVia(via, step.via)) > 0;
    return {
      id: step.id,
      ...(!ship.startsAt(index, here) && {
        speed: nearestSpeed(speeds, step.speed ?? usualSpeedInto(network, call, speeds)),
      }),
      ...(here !== call.port && { port: here.code }),
      ...(isDetour && { via: step.via }),
      ...(step.notBefore && { notBefore: step.notBefore }),
    };
  });
}
