import { z } from 'zod';
import { idSchema, instantSchema } from '../../core/model/formats/fields.js';
import type { Network } from '../../core/model/network.js';
import { hasReached } from '../events/reached.js';
import type { PlanState } from '../state/plan-state.js';
import { callsNamedBy, givenIn, hasEffect } from './in-force.js';

export const standingOrderSchema = z.object({
  id: z.string().describe('The `target` by which `undo` takes it back.'),
  by: z.string(),
  at: instantSchema.optional(),
  summary: z.string(),
  calls: z.array(idSchema).describe('Those that it names.'),
  lapsed: z.string().optional().describe('Why it no longer counts, after a load.'),
});

export type StandingOrder = z.output<typeof standingOrderSchema>;

/** A vessel's orders that no later one has replaced or lifted, and that it has not sailed past, oldest first. */
export function standingOrdersOf(network: Network, plans: PlanState, vessel: string): StandingOrder[] {
  /** An omitted call is past once a later one is made. */
  function isPast(id: string): boolean {
    const call = network.calls.get(id);
    const planned = plans.plans.get(call?.vessel.id ?? '')?.plan.calls ?? [];
    const made = planned.filter((each) => hasReached(each, 'berth'));
    if (planned.some((each) => each.id === id)) return made.some((each) => each.id === id);
    return made.some((each) => (network.calls.get(each.id)?.ordinal ?? -1) > call!.ordinal);
  }
  return unreplacedIn(network, plans, vessel).filter(
    ({ calls, lapsed }) => lapsed ?? (!calls.length || !calls.every(isPast)),
  );
}

/** The same, whatever the vessel has done since. */
export function unreplacedIn(network: Network, plans: PlanState, vessel: string): StandingOrder[] {
  let given = givenIn(plans.orders.get(vessel), vessel);
  for (const order of given) {
    if (order.lapsed === undefined && !hasEffect(network, given, order))
      given = given.filter((other) => other !== order);
  }
  return given
    .filter(
      ({ instructions: [first] }) =>
        first.action !== 'unpin' && !(first.action === 'cap-speed' && first.knots === null),
    )
    .map(({ id, by, at, summary, instructions, lapsed }) => ({
      id,
      by,
      at,
      summary,
      calls: instructions.flatMap(callsNamedBy),
      lapsed,
    }));
}
