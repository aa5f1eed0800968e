import type { Random } from '../../../base/random.js';
import type { Step } from '../../model/formats/plan.js';
import { isDisrupted, isFixture } from '../../model/freedom.js';
import type { Call, Network, Port, Vessel } from '../../model/network.js';
import { inOrderOf, isOrderedOut, orderedPortOf } from '../../model/orders.js';
import type { Calendars } from '../../model/rules/calendar.js';
import { notStarted, type Progress, type VoyageState } from '../../model/situation.js';

/** What the rules and the allowed strategies leave a vessel free to do with its calls. */
export interface Freedom {
  maySwap: boolean;
  mayOmit: (call: Call) => boolean;
  substitutesFor: (call: Call) => Port[];
}

/**
 * What is left to choose about one vessel's calls. Those still to be made are numbered from 0 in their published order,
 * and an **order** lists the numbers of those that are kept, as they are sailed.
 */
export class VoyageChoices {
  readonly vessel: Vessel;
  readonly progress: Progress;
  readonly calls: Call[];
  readonly size: number;
  /** How many calls at the start and at the end are fixed by the model: 0 or 1. */
  readonly firstMovable: number;
  readonly fixedAtEnd: number;
  readonly maySwap: boolean;
  readonly omittable: boolean[];
  /** By call: an officer has ordered it out, so no order has it. */
  readonly orderedOut: boolean[];
  /** By call: the ports at which it can be made, its own first, or the one ordered alone. A call's **port choice** is an index into them. */
  readonly ports: Port[][];
  /** Pinned and placed calls split a voyage into sections, which an order must take in turn. Without `swap` each call is one. */
  readonly section: number[];
  /** Whether there is more than one way to make the calls. */
  readonly hasChoice: boolean;
  /** By call: whether its port, or a passage on the way to it, has a disruption. */
  readonly disrupted: boolean[];
  private readonly required: number;

  constructor(network: Network, calendars: Calendars, state: VoyageState, freedom: Freedom) {
    const vessel = (this.vessel = network.vessel(state.vessel));
    const { made } = (this.progress = state.progress ?? notStarted(vessel));
    const calls = (this.calls = vessel.calls.filter((call) => !made.some(({ id }) => id === call.id)));
    this.size = calls.length;
    this.firstMovable = Number(!made.length && vessel.calls[0].isFixed);
    this.fixedAtEnd = Number(vessel.calls[vessel.calls.length - 1].isFixed);
    this.maySwap = freedom.maySwap;
    const { orders } = state;
    this.orderedOut = calls.map((call) => isOrderedOut(call, orders));
    this.omittable = calls.map((call, number) => this.orderedOut[number] || freedom.mayOmit(call));
    this.required = this.omittable.filter((omittable) => !omittable).length;
    this.ports = calls.map((call) => [orderedPortOf(call, orders) ?? call.port, ...freedom.substitutesFor(call)]);
    this.section = calls.map(() => 0);
    let section = 0;
    for (const call of inOrderOf(vessel.calls, orders?.rotation).filter((call) => calls.includes(call))) {
      const alone = !freedom.maySwap || isFixture(call, orders);
      this.section[calls.indexOf(call)] = alone ? ++section : section;
      if (alone) section++;
    }
    this.hasChoice =
      this.omittable.some((omittable, number) => omittable && !this.orderedOut[number]) ||
      new Set(this.section).size < this.size ||
      this.ports.some(({ length }) => length > 1);
    this.disrupted = calls.map((call) => isDisrupted(network, calendars, call));
  }

  /** Whether the first `length` calls of an order take the sections in turn, lack none that must be kept and have none that is ordered out. */
  allows(order: ArrayLike<number>, length: number): boolean {
    const { section, omittable, orderedOut } = this;
    let required = 0;
    for (let place = 0; place < length; place++) {
      if (place && section[order[place]] < section[order[place - 1]]) return false;
      if (!omittable[order[place]]) required++;
      else if (orderedOut[order[place]]) return false;
    }
    return required === this.required;
  }

  /** The order that steps sail, made calls apart. */
  orderOf(steps: readonly Step[]): number[] {
    return steps.slice(this.progress.made.length).map(({ id }) => this.calls.findIndex((call) => call.id === id));
  }
}

/** A way to make the calls that are left. */
export interface Calling {
  order: readonly number[];
  /** By call: its port choice. Absent: each is made at its own port. */
  ports?: ArrayLike<number>;
}

/** Cargo on one vessel, as far as the order of its calls must mind it. */
export interface Stowed {
  teu: number;
  load: number;
  discharge: number;
  /** It can be landed anywhere. */
  loose: boolean;
}

/** What a search of one voyage works with: it prices orders of calls, and remembers the best. */
export interface OrderPricer {
  readonly voyage: VoyageChoices;
  readonly problem: { parcels: readonly Stowed[]; limitTeu: number; inForce: readonly number[] };
  /** By call: the calls that load cargo for it, and so must come first if both are kept. */
  readonly predecessors: number[][];
  /** Undefined until an order that can carry its cargo has been priced. */
  readonly best: Calling | undefined;
  readonly bestCost: number;
  /** Orders priced, not counting answers from the cache. */
  readonly decodings: number;
  /**
   * The cost of sailing the first `length` calls of `order`, which must be distinct, with these port choices; Infinity
   * if that breaks a rule. An answer of `cutoff` or more may be only a lower bound.
   */
  cost(order: ArrayLike<number>, length: number, cutoff: number, ports: ArrayLike<number>): number;
}

/** A search over the calls of one voyage. The pricer remembers the best, so it returns nothing. */
export type OrderSearch = (pricer: OrderPricer, random: Random, shouldStop: () => boolean) => void;

/** A 53-bit hash: among a million orders, two share one with a chance of 1 in 18,000. */
export function keyOf(order: ArrayLike<number>, length: number, ports?: ArrayLike<number>): number {
  let high = 0x9e3779b9;
  let low = 0x811c9dc5;
  for (let place = 0; place < length; place++) {
    const gene = order[place] + 1 + (ports ? ports[order[place]] << 16 : 0);
    high = Math.imul(high ^ gene, 0x85ebca6b);
    high ^= high >>> 15;
    low = Math.imul(low + gene, 0xc2b2ae35);
    low ^= low >>> 13;
  }
  return (high >>> 11) * 2 ** 32 + (low >>> 0);
}
