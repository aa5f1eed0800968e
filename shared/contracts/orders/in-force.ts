import { pick } from '../../base/pick.js';
import { hoursOf, isoOf } from '../../base/time.js';
import type { Route } from '../../core/model/formats/plan.js';
import type { Network, Vessel } from '../../core/model/network.js';
import type { Orders } from '../../core/model/orders.js';
import type { Cause } from '../state/fleet-state.js';
import type { GivenOrder, Instruction, OrderBook, OrdersInForce } from '../state/order-book.js';

/** Beyond this, the oldest that no longer have any effect are dropped. */
const MOST_KEPT = 50;

export function callsNamedBy(instruction: Instruction): string[] {
  if ('legs' in instruction)
    return instruction.legs.flatMap((leg) => ('discharge' in leg ? [leg.load ?? [], leg.discharge].flat() : []));
  return 'call' in instruction ? [instruction.call] : 'calls' in instruction ? instruction.calls : [];
}

/** The orders as they were given, with those of an earlier release made to look like the others. */
export function givenIn(book: OrderBook | undefined, vessel: string): GivenOrder[] {
  if (!book || book.given) return book?.given ?? [];
  const earlier = (id: string, summary: string, instruction: Instruction): GivenOrder => ({
    id: `${vessel}/${id}`,
    by: 'an operator',
    summary,
    instructions: [instruction],
    replaced: { steps: [], routes: [] },
  });
  const { pinnedCalls = [], speedCap: knots } = book;
  return [
    ...pinnedCalls.map((call) => earlier(`pin/${call}`, `pin the call ${call}`, { action: 'pin', call })),
    ...(knots ? [earlier('cap-speed', `cap the speed at ${knots} kn`, { action: 'cap-speed', knots })] : []),
  ];
}

/** What a search needs of a row. */
export function ordersIn(book: OrderBook | undefined): Orders | undefined {
  return (
    book && pick(book, 'pinnedCalls', 'speedCap', 'omittedCalls', 'ports', 'ways', 'rotation', 'placedCalls', 'routes')
  );
}

/** A vessel's row for these orders. */
export function bookOf(network: Network, vessel: Vessel, all: readonly GivenOrder[], cause: Cause): OrderBook {
  const inForce = ordersInForce(network, all);
  const given = [...all];
  for (const order of all) {
    if (given.length > MOST_KEPT && !hasEffect(network, given, order)) given.splice(given.indexOf(order), 1);
  }
  const named = given.flatMap(({ instructions }) => instructions.flatMap(callsNamedBy));
  const calls = new Set([...vessel.calls, ...named.flatMap((id) => network.calls.get(id) ?? [])]);
  const anchors = [...calls].map(({ id, vessel, port, arrivalHours }) => ({
    id,
    vessel: vessel.id,
    port: port.code,
    arrival: isoOf(arrivalHours),
  }));
  return { ...inForce, cause, given, ...(given.length && { anchors }) };
}

/** Whether the orders in force would be others without this one. */
export function hasEffect(network: Network, given: readonly GivenOrder[], order: GivenOrder): boolean {
  const without = given.filter((other) => other !== order);
  return JSON.stringify(ordersInForce(network, without)) !== JSON.stringify(ordersInForce(network, given));
}

function ordersInForce(network: Network, given: readonly GivenOrder[]): OrdersInForce {
  const standing = given.filter(({ lapsed }) => lapsed === undefined);
  const callsOf = ({ instructions }: GivenOrder): string[] => instructions.flatMap(callsNamedBy);
  const isReplaced = (order: GivenOrder, index: number): boolean =>
    !!order.isChoice &&
    standing
      .slice(index + 1)
      .some((later) => later.isChoice && callsOf(later).some((id) => callsOf(order).includes(id)));
  const sheet = new OrderSheet(network);
  for (const { instructions } of standing.filter((order, index) => !isReplaced(order, index)))
    for (const instruction of instructions) sheet.enter(instruction);
  return sheet.orders();
}

/** What is ordered for one call. */
interface CallEntry {
  isPinned?: boolean;
  isOmitted?: boolean;
  isPlaced?: boolean;
  port?: string;
  via?: string[];
  arrivalHours?: number;
  berthHours?: number;
}

/** Takes instructions in turn. A later one replaces what it contradicts. */
class OrderSheet {
  private readonly calls = new Map<string, CallEntry>();
  private readonly routes = new Map<string, Route>();
  private rotation: string[] | undefined;
  private speedCap: number | undefined;

  constructor(private readonly network: Network) {}

  enter(instruction: Instruction): void {
    if ('rotation' in instruction) this.rotation = instruction.rotation ?? this.rotation;
    switch (instruction.action) {
      case 'cap-speed':
        return void (this.speedCap = instruction.knots ?? undefined);
      case 'route':
        return void this.routes.set(instruction.id, { id: instruction.id, legs: instruction.legs });
      case 'omit':
        return void this.calls.set(instruction.call, { isOmitted: true });
      case 'unpin':
        return void delete this.calls.get(instruction.call)?.isPinned;
      case 'pin':
        return this.keep(instruction.call, this.network.calls.get(instruction.call)?.port.code, { isPinned: true });
      case 'reorder':
        return instruction.calls.forEach((call) => this.keep(call, undefined, { isPlaced: true }));
      case 'divert':
        return this.keep(instruction.call, instruction.port, { port: instruction.port, isPinned: false });
      case 'detour':
        return this.keep(instruction.call, instruction.port, {
          port: instruction.port,
          via: instruction.via,
          isPlaced: true,
        });
      case 'set-eta':
      case 'set-berth': {
        const { action, call, port, time } = instruction;
        return this.keep(call, port, { port, [action === 'set-eta' ? 'arrivalHours' : 'berthHours']: hoursOf(time) });
      }
    }
  }

  orders(): OrdersInForce {
    const entries = [...this.calls].sort(([a], [b]) => (a < b ? -1 : 1));
    const some = <Item>(pick: (call: string, entry: CallEntry) => Item | false | undefined): Item[] | undefined => {
      const items = entries.map(([call, entry]) => pick(call, entry)).filter((item): item is Item => !!item);
      return items.length ? items : undefined;
    };
    const placedCalls = some((call, { isPlaced }) => isPlaced && call);
    return {
      pinnedCalls: some((call, { isPinned }) => isPinned && call) ?? [],
      speedCap: this.speedCap,
      omittedCalls: some((call, { isOmitted }) => isOmitted && call),
      ports: some((call, { port }) => port !== undefined && { call, port }),
      ways: some((call, { via }) => via && { call, via }),
      placedCalls,
      rotation: placedCalls && this.rotation,
      appointments: some(
        (call, { port, arrivalHours, berthHours }) =>
          (arrivalHours ?? berthHours) !== undefined && { call, port: port!, arrivalHours, berthHours },
      ),
      routes: this.routes.size ? [...this.routes.values()] : undefined,
    };
  }

  /** A way or a time that was ordered for one port says nothing of another. */
  private keep(call: string, port: string | undefined, more: CallEntry): void {
    const entry = this.calls.get(call) ?? {};
    const isMoved = port !== undefined && entry.port !== undefined && entry.port !== port;
    this.calls.set(call, { ...(isMoved ? { isPlaced: entry.isPlaced } : entry), isOmitted: false, ...more });
  }
}
