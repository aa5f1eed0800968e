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
import { isOrderedOut, isOrderedWay, orderedPortOf, orderedViaOf, rankOf, reopensVoyage } from '../../model/orders.js';
import { waysTo } from '../../model/rules/sea-leg.js';
import { waitingSteps } from '../../model/voyage.js';
import type { Way } from '../../model/ways.js';
import type { Ship } from './ship.js';

/** Waiting, as far as the vessel's orders let it. */
export function legalWaitingSteps(ship: Ship): Step[] {
  const { network, vessel, state, madeCount } = ship;
  const waiting = waitingSteps(network, vessel, state.progress, state.inForce);
  if (!reopensVoyage(state.orders)) return withLegalLegs(ship, waiting);
  return withLegalCalls(ship, waiting, waiting.slice(madeCount));
}

/** The plan in force, changed no more than the orders and the rules for calls, ways and speeds now demand. */
export function legalStepsInForce(ship: Ship): Step[] {
  const { network, vessel, state, madeCount } = ship;
  const waiting = waitingSteps(network, vessel, state.progress, state.inForce);
  if (ship.isFixed) return state.inForce ?? waiting;
  if (!state.inForce || waiting.length === madeCount) return legalWaitingSteps(ship);
  const ahead = state.inForce.slice(madeCount);
  const isInTurn =
    state.inForce.length === waiting.length && waiting.every(({ id }, at) => id === state.inForce![at].id);
  if (isInTurn && !reopensVoyage(state.orders)) return withLegalLegs(ship, [...waiting.slice(0, madeCount), ...ahead]);
  return withLegalCalls(ship, waiting, ahead);
}

/** The made calls of `waiting`, and then `ahead` with the calls that it must have, and in an order that it may have. */
function withLegalCalls(ship: Ship, waiting: readonly Step[], ahead: readonly Step[]): Step[] {
  const { network, calendars, state, madeCount } = ship;
  const { orders } = state;
  const made = waiting.slice(0, madeCount);
  const open = waiting
    .slice(madeCount)
    .map(({ id }) => network.call(id))
    .filter((call) => !isOrderedOut(call, orders));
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
  const rank = new Map(open.map((call) => [call, rankOf(call, orders)]));
  const byRank = (a: Call, b: Call): number => rank.get(a)! - rank.get(b)!;
  const fixtures = open.filter((call) => isFixture(call, orders));
  const section = (call: Call): number => fixtures.reduce((sum, fixture) => sum + Math.sign(byRank(call, fixture)), 0);
  order.sort((a, b) => section(a) - section(b));
  if (!isWithinSwapWindow(ship, order)) order.sort(byRank);
  const steps = order.map(({ id }) => ahead.find((step) => step.id === id) ?? { id });
  return withLegalLegs(ship, [...made, ...steps]);
}

export function isWithinSwapWindow({ network, state: { orders } }: Ship, order: readonly Call[]): boolean {
  // An ordered rotation allows some pairs and not others, so then the first published call can't stand for the rest.
  if (orders?.rotation)
    return order.every((call, place) =>
      order.slice(place + 1).every((other) => mayPrecede(network, call, other, orders)),
    );
  let first: Call | undefined;
  for (let place = order.length - 1; place >= 0; place--) {
    if (first && !mayPrecede(network, order[place], first)) return false;
    if (!first || order[place].ordinal < first.ordinal) first = order[place];
  }
  return true;
}

/** A ship's ways into a call at this place in its steps: those that the rules and its orders leave it, and its usual one. */
export function legalWays(
  ship: Ship,
  from: Port,
  to: Port,
  call: Call,
  place: number,
): { legal: readonly Way[]; usual: Way } {
  const { network, calendars, vessel, state } = ship;
  const ways = waysTo(network, vessel, from, to, place === ship.madeCount ? state.progress?.underway : undefined);
  const [usual] = ways;
  if (ways.length < 2) return { legal: ways, usual };
  const via = orderedViaOf(call, state.orders);
  const ordered = via && ways.find((way) => isOrderedWay(way.via, via));
  const isLegal = (way: Way): boolean =>
    way === usual || (ship.isTouched && mayDetour(calendars, way, usual, state, call, place));
  return { legal: ordered ? [ordered] : ways.filter(isLegal), usual };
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
    here = orderedPortOf(call, state.orders) ?? substitutes.find(({ code }) => code === step.port) ?? call.port;
    const ways = (step.via ?? state.orders?.ways) && legalWays(ship, from, here, call, index);
    const way = ways && (ways.legal.find(({ via }) => sameVia(via, step.via)) ?? ways.legal.at(0));
    return {
      id: step.id,
      ...(!ship.startsAt(index, here) && {
        speed: nearestSpeed(speeds, step.speed ?? usualSpeedInto(network, call, speeds)),
      }),
      ...(here !== call.port && { port: here.code }),
      ...(way && way !== ways.usual && { via: way.via }),
      ...(step.notBefore && { notBefore: step.notBefore }),
    };
  });
}
