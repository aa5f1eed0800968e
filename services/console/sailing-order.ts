/** The calls in the order of sailing. One that is left out follows the one that it was published after. */
export function withOmitted<Call extends { id: string }>(
  sailed: readonly Call[],
  published: readonly Call[],
  isLeftOut: (call: Call) => boolean,
): Call[] {
  const order = [...sailed];
  for (const [place, call] of published.entries()) {
    if (isLeftOut(call)) order.splice(order.findIndex(({ id }) => id === published[place - 1]?.id) + 1, 0, call);
  }
  return order;
}
