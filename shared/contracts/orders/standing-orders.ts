import { z } from 'zod';
import { idSchema, instantSchema } from '../../core/model/formats/fields.js';
import type { Network } from '../../core/model/network.js';
import type { OrderBook } from '../state/order-book.js';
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

/** A vessel's orders that no later one has replaced or lifted, oldest first. */
export function standingOrdersOf(network: Network, vessel: string, book: OrderBook | undefined): StandingOrder[] {
  let given = givenIn(book, vessel);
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
