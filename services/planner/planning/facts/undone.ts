import type { OrderBook } from '../../../../shared/contracts/state/order-book.js';
import type { Step } from '../../../../shared/core/model/formats/plan.js';

/**
 * The steps ahead, with what an order had replaced put back. A search would not do that by itself where the order has
 * turned out cheaper, or may not in review. With `whole`, so are the calls that a search had changed around the order.
 */
export function stepsBefore(
  steps: readonly Step[],
  madeCount: number,
  { steps: replaced, calls }: NonNullable<OrderBook['undone']>,
  whole: boolean,
): Step[] {
  const made = steps.slice(0, madeCount);
  const isIn = (some: readonly Step[], { id }: Step): boolean => some.some((step) => step.id === id);
  // A call that the vessel has left out and sailed on from stays out.
  const reached = replaced.findLastIndex((step) => isIn(made, step));
  const before = replaced.filter((step, place) => !isIn(made, step) && (place > reached || isIn(steps, step)));
  if (!replaced.length) return [...steps];
  if (whole) return [...made, ...before];
  const ahead = steps.slice(madeCount).filter(({ id }) => !calls.includes(id));
  before.forEach((step, place) => {
    if (!calls.includes(step.id)) return;
    const after = ahead.findLastIndex(({ id }) => before.slice(0, place).some((earlier) => earlier.id === id));
    ahead.splice(after + 1, 0, step);
  });
  return [...made, ...ahead];
}
