import type { PlanAction } from '../../../shared/contracts/events/actions.js';
import { hasMade, madeCallIds } from '../../../shared/contracts/state/voyage-facts.js';
import { hasEnded } from '../../../shared/core/model/voyage.js';
import type { Facts } from './facts/facts.js';

type Order = Extract<PlanAction, { vessel: string }>;

/** Records a pin or a speed cap, which outdates the vessel's plan. Returns the reason if it can't be obeyed. */
export function giveOrder({ network, fleet, plans }: Facts, order: Order, eventId: string): string | undefined {
  const vessel = network.vessels.get(order.vessel);
  if (!vessel) return `There is no vessel "${order.vessel}".`;
  const orders = plans.orders.get(vessel.id);
  if (order.action === 'cap-speed') {
    const summary =
      order.knots === null ? `${order.by} lifted the speed cap` : `${order.by} capped the speed at ${order.knots} kn`;
    plans.orders.set(vessel.id, { ...orders, speedCap: order.knots ?? undefined, cause: { eventId, summary } });
    return undefined;
  }
  const call = network.calls.get(order.call);
  if (call?.vessel !== vessel) return `${vessel.name} has no call "${order.call}".`;
  const others = orders?.pinnedCalls?.filter((id) => id !== call.id) ?? [];
  if (order.action === 'pin') {
    if (hasMade(fleet, call)) return `${vessel.name} has made that call at ${call.port.name} already.`;
    const made = madeCallIds(fleet, vessel.id).map((id) => ({ id }));
    if (hasEnded(vessel, made, plans.plans.get(vessel.id)?.plan.calls))
      return `${vessel.name} has reached its last call.`;
  }
  const cause = {
    eventId,
    summary: `${order.by} ${order.action === 'pin' ? 'pinned' : 'unpinned'} the call at ${call.port.name}`,
  };
  plans.orders.set(vessel.id, {
    ...orders,
    pinnedCalls: order.action === 'pin' ? [...others, call.id] : others,
    cause,
  });
  return undefined;
}
