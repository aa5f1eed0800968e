import { EPSILON_HOURS, hoursOf } from '../../../../shared/base/time.js';
import { callsNamedBy, givenIn } from '../../../../shared/contracts/orders/in-force.js';
import { callName, timeAt } from '../../../../shared/contracts/orders/order-words.js';
import { AlertBoard } from '../../../../shared/contracts/state/alert-board.js';
import type { GivenOrder, Instruction, OrderBook } from '../../../../shared/contracts/state/order-book.js';
import type { Message } from '../../../../shared/contracts/state/table.js';
import { hasMade } from '../../../../shared/contracts/state/voyage-facts.js';
import { carryLot, mayCharter } from '../../../../shared/core/model/carriage.js';
import { isCharter, type Route, sameLegs, type VesselPlan } from '../../../../shared/core/model/formats/plan.js';
import type { Vessel } from '../../../../shared/core/model/network.js';
import { isOrderedWay } from '../../../../shared/core/model/orders.js';
import { ON_TIME_HOURS } from '../../../../shared/core/model/rules/call-times.js';
import { progressAlong } from '../../../../shared/core/model/rules/onward.js';
import type { Facts } from '../facts/facts.js';
import { Pricing } from '../facts/pricing.js';
import { RoutesInForce } from '../facts/routes-in-force.js';

export interface Unkept {
  order: GivenOrder;
  reason: string;
}

const ALERT_PREFIX = 'order/';

/** The orders that a vessel's plan in force does not keep. What a later order has replaced is not asked of it. */
export function unkeptOrders(facts: Facts, vessel: Vessel): Unkept[] {
  const book = facts.plans.orders.get(vessel.id);
  const plan = facts.plans.plans.get(vessel.id)?.plan;
  if (!book || !plan) return [];
  return givenIn(book, vessel.id).flatMap((order) => {
    const reason = order.lapsed ?? order.instructions.map((each) => whyUnkept(facts, book, plan, each)).find(Boolean);
    return reason ? { order, reason } : [];
  });
}

/** One alert for each order that events or a load have put out of reach. It fires until that is undone or kept again. */
export function reviewOrders(facts: Facts, outbox: Message[]): void {
  const { network, plans, at } = facts;
  const board = new AlertBoard(plans.alerts, outbox);
  const firing = new Set<string>();
  for (const [id, { cause }] of plans.orders) {
    const vessel = network.vessels.get(id);
    // Its plan is about to be made again, and says nothing until then.
    if (!vessel) continue;
    if (facts.isOutdated(vessel)) return;
    for (const { order, reason } of unkeptOrders(facts, vessel)) {
      firing.add(ALERT_PREFIX + order.id);
      board.set(ALERT_PREFIX + order.id, at, {
        kind: 'order-not-kept',
        severity: 'warning',
        summary: `${vessel.name}: the order by ${order.by} to ${order.summary} can't be kept. ${reason}`,
        vessel: id,
        service: vessel.service,
        eventId: cause.eventId,
      });
    }
  }
  for (const key of plans.alerts.keys())
    if (key.startsWith(ALERT_PREFIX) && !firing.has(key))
      board.set(key, at, undefined, 'The order is kept again, or no longer stands.');
}

function whyUnkept(facts: Facts, book: OrderBook, plan: VesselPlan, instruction: Instruction): string | undefined {
  const { network, fleet } = facts;
  if (instruction.action === 'route') {
    const stands = book.routes?.some(({ id, legs }) => id === instruction.id && sameLegs(legs, instruction.legs));
    return stands ? whyNotFollowed(facts, instruction) : undefined;
  }
  const id = callsNamedBy(instruction).at(0);
  const call = id === undefined ? undefined : network.calls.get(id);
  if (!call || hasMade(fleet, call)) return undefined;
  const planned = plan.calls.find((each) => each.id === id);
  const noPlan = 'No plan was found that keeps it and has a route for every lot.';
  switch (instruction.action) {
    case 'omit':
      return planned && book.omittedCalls?.includes(call.id) ? noPlan : undefined;
    case 'divert':
      return book.ports?.some(({ call, port }) => call === id && port === instruction.port && port !== planned?.port)
        ? noPlan
        : undefined;
    case 'reorder': {
      const wanted =
        book.rotation?.filter((each) => book.placedCalls?.includes(each) && !hasMade(fleet, network.call(each))) ?? [];
      const sailed = plan.calls.map((each) => each.id).filter((each) => wanted.includes(each));
      return sailed.join() === wanted.join() ? undefined : noPlan;
    }
    case 'detour': {
      const stands = book.ways?.some(({ call, via }) => call === id && isOrderedWay(via, instruction.via));
      return stands && !isOrderedWay(planned?.via ?? [], instruction.via)
        ? `It has no such way to ${callName(call)} from where it is or calls before.`
        : undefined;
    }
    case 'set-eta':
    case 'set-berth': {
      const [field, time] =
        instruction.action === 'set-eta' ? (['arrivalHours', 'arrival'] as const) : (['berthHours', 'berth'] as const);
      const wantedHours = hoursOf(instruction.time);
      if (!book.appointments?.some((each) => each.call === id && each[field] === wantedHours)) return undefined;
      if (!planned) return noPlan;
      const hours = hoursOf(planned[time]);
      if (hours <= wantedHours + ON_TIME_HOURS + EPSILON_HOURS) return undefined;
      return `The nearest ${time} that could be planned is ${timeAt(hours, network.port(planned.port))}.`;
    }
    default:
      return undefined;
  }
}

function whyNotFollowed(facts: Facts, { id, legs }: Route): string | undefined {
  const { network, calendars, fleet, at } = facts;
  const lot = network.lot(id);
  const routes = new RoutesInForce(facts);
  const inForce = routes.decided(lot);
  const { times } = new Pricing(facts, new Map(), (each) => routes.legs(each));
  if (sameLegs(inForce, legs)) return undefined;
  const { doneCount, aboard } = progressAlong(inForce, (call: string) => hasMade(fleet, network.call(call)));
  const next = legs.at(doneCount);
  const keepsPast =
    sameLegs(inForce.slice(0, doneCount), legs.slice(0, doneCount)) &&
    (!aboard || (next && 'discharge' in next && next.load === aboard.load));
  if (!keepsPast) return 'The route must begin with the legs that the lot has begun.';
  const timed = legs.map((leg) => ('discharge' in leg || !network.terms.charter ? leg : { ...leg, ordered: at }));
  const [broken] = carryLot(network, calendars, lot, timed, times).broken;
  if (broken) return `On that route the lot ${broken}.`;
  if (legs.some(isCharter) && !mayCharter(network, lot, inForce, times))
    return 'In version 1 of the model, only a lot whose booking is cut may be chartered.';
  return 'A vessel on that route has no room for the lot, or has left without it.';
}
