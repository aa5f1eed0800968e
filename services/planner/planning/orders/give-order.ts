import type { OrderAction } from '../../../../shared/contracts/events/actions.js';
import { carryOver } from '../../../../shared/contracts/orders/carry-over.js';
import { bookOf, callsNamedBy, givenIn } from '../../../../shared/contracts/orders/in-force.js';
import type { GivenOrder } from '../../../../shared/contracts/state/order-book.js';
import { vesselsOf } from '../../../../shared/core/model/carriage.js';
import type { Route } from '../../../../shared/core/model/formats/plan.js';
import type { Vessel } from '../../../../shared/core/model/network.js';
import type { Facts } from '../facts/facts.js';
import { RoutesInForce } from '../facts/routes-in-force.js';
import { currentStanding } from '../facts/standing.js';
import { instructionsOf } from './instructions.js';

/** An entry in a vessel's order book, which outdates its plan. */
export interface BookEntry {
  vessel: Vessel;
  /** To be searched together: with a lot's route, every vessel that it leaves or takes. */
  concerned: Vessel[];
  summary: string;
}

/** Throws an `OrderRefusal`. */
export function giveOrder(facts: Facts, action: OrderAction, eventId: string): BookEntry {
  const { network, plans } = facts;
  const { id, by, at } = action;
  const { vessel, instructions, summary } = instructionsOf(facts, action);
  const ordered = instructions.filter((instruction) => instruction.action === 'route');
  const inForce = new RoutesInForce(facts);
  const routes = ordered.map((route) => ({ id: route.id, legs: inForce.decided(network.lot(route.id)) }));
  const replaced = { steps: currentStanding(facts, vessel).inForce, routes };
  const order: GivenOrder = {
    id,
    by,
    at,
    summary,
    instructions,
    replaced,
    ...(action.action === 'choose' && { isChoice: true }),
  };
  const given = [...givenIn(plans.orders.get(vessel.id), vessel.id), order];
  plans.orders.set(
    vessel.id,
    bookOf(network, vessel, given, { eventId, summary: causeOf(facts, action, vessel, summary) }),
  );
  return {
    vessel,
    concerned: concernedBy(facts, vessel, [...ordered, ...routes]),
    summary: `${vessel.name}: ${summary}`,
  };
}

/** Undefined if no vessel has such an order. */
export function undoOrder(facts: Facts, target: string, by: string, eventId: string): BookEntry | undefined {
  const { network, plans } = facts;
  for (const [id, book] of plans.orders) {
    const [vessel, given] = [network.vessels.get(id), givenIn(book, id)];
    const order = given.find((each) => each.id === target);
    if (!vessel || !order) continue;
    const cause = { eventId, summary: `${by} undid the order to ${order.summary}` };
    const calls = order.instructions.flatMap((instruction) =>
      instruction.action === 'route' ? [] : callsNamedBy(instruction),
    );
    const undone = order.lapsed === undefined ? { ...order.replaced, calls } : undefined;
    const rest = given.filter((each) => each !== order);
    plans.orders.set(id, { ...bookOf(network, vessel, rest, cause), undone });
    const routes = undone ? [...undone.routes, ...order.instructions.filter((each) => each.action === 'route')] : [];
    return {
      vessel,
      concerned: concernedBy(facts, vessel, routes),
      summary: `${vessel.name}: undo the order to ${order.summary}`,
    };
  }
  return undefined;
}

/** Brings every order book onto a new schedule. */
export function carryOrdersOver({ network, plans, nowHours }: Facts): void {
  for (const [id, book] of plans.orders) {
    const vessel = network.vessel(id);
    const given = carryOver(network, plans, vessel, nowHours);
    if (JSON.stringify(given) !== JSON.stringify(givenIn(book, id)) || book.given)
      plans.orders.set(id, bookOf(network, vessel, given, book.cause));
  }
}

function concernedBy({ network }: Facts, vessel: Vessel, routes: readonly Route[]): Vessel[] {
  const legs = routes.flatMap(({ id, legs }) => [...legs, ...network.lot(id).booking]);
  return [...new Set([vessel, ...vesselsOf(network, legs)])];
}

function causeOf({ network }: Facts, action: OrderAction, vessel: Vessel, summary: string): string {
  const { by } = action;
  if (action.action === 'pin' || action.action === 'unpin')
    return `${by} ${action.action}ned the call at ${network.call(action.call).port.name}`;
  if (action.action === 'cap-speed')
    return action.knots === null ? `${by} lifted the speed cap` : `${by} capped the speed at ${action.knots} kn`;
  return action.action === 'route'
    ? `${by} gave the order to ${summary}`
    : `${by} ordered ${vessel.name} to ${summary}`;
}
