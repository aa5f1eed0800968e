import type { Decoder } from '../voyage/decoder.js';
import type { OpenVoyage } from '../voyage/open-voyage.js';
import { COST_TOLERANCE } from '../voyage/speed-programme.js';
import { Completion } from './completion.js';
import { Frontier } from './frontier.js';
import { has, Selection } from './selection.js';

/** In the units of `Completion.work`, by their measured times. */
const NODE_WORK = 4;
const DECODING_WORK = 40;
const SELECTION_WORK = 60;

// Searches are synchronous and never nested, so they share their tables.
const [untimed, hurried, leisurely] = [new Completion(), new Completion(), new Completion()];

/** Depth-first branch and bound over the orders of one set of calls. The decoder prices the leaves. */
export class OrderTree {
  private readonly voyage: OpenVoyage;
  private readonly frontiers: Frontier[];
  private readonly order: Int32Array;
  private readonly soonestLeaveHours: Float64Array;
  private selection!: Selection;
  private ownWork = -(untimed.work + hurried.work + leisurely.work);

  constructor(
    private readonly decoder: Decoder,
    private readonly isSpent: (work: number) => boolean,
  ) {
    const { size } = (this.voyage = decoder.voyage);
    this.frontiers = Array.from({ length: size + 1 }, () => new Frontier());
    this.order = new Int32Array(size);
    this.soonestLeaveHours = new Float64Array(size);
  }

  get work(): number {
    return this.ownWork + untimed.work + hurried.work + leisurely.work;
  }

  /** Makes `kept` the set to search, and returns a lower bound on its orders. */
  select(kept: number, selectionCost: number): number {
    const { voyage } = this;
    this.ownWork += SELECTION_WORK;
    this.selection = new Selection(this.decoder.problem, kept);
    untimed.reset(
      voyage,
      this.selection,
      voyage.calls.map(() => -Infinity),
    );
    hurried.reset(voyage, this.selection, this.publishedBerths(voyage.speeds[voyage.speeds.length - 1]));
    leisurely.reset(voyage, this.selection, this.publishedBerths(voyage.usualSpeed));
    this.frontiers[0].start(voyage.progress.freeAtHours);
    this.frontiers[0].cost = selectionCost;
    return this.bound(this.frontiers[0], -1, kept);
  }

  /** False if the work ran out before every order was priced or ruled out. */
  search(depth = 0, left = this.selection.kept): boolean {
    const { decoder, order } = this;
    if (!left) {
      this.ownWork += DECODING_WORK;
      decoder.cost(order, depth, this.cutoff);
      return true;
    }
    if (this.isSpent(this.work)) return false;
    for (let rest = left; rest; rest &= rest - 1) {
      const bit = rest & -rest;
      const call = (order[depth] = 31 - Math.clz32(bit));
      if (this.selection.before[call] & left) continue;
      this.ownWork += NODE_WORK;
      const frontier = this.extend(depth, call, (left & (bit - 1)) !== 0);
      if (this.bound(frontier, call, left ^ bit) < this.cutoff && !this.search(depth + 1, left ^ bit)) return false;
    }
    return true;
  }

  private get cutoff(): number {
    return this.decoder.bestCost - COST_TOLERANCE;
  }

  private extend(depth: number, call: number, advanced: boolean): Frontier {
    const { voyage } = this;
    const frontier = this.frontiers[depth + 1];
    frontier.sail(this.frontiers[depth], voyage.nmi(depth ? this.order[depth - 1] : -1, call), voyage.seaRates);
    if (advanced) frontier.cost += voyage.advanceCost;
    const berthHours = this.berthHours(call, frontier.hours, advanced);
    frontier.waitUntil(berthHours);
    frontier.charge(this.selection.latenessAt(call));
    frontier.hours += voyage.calls[call].stayHours;
    frontier.waitUntil(voyage.departureHours(call, berthHours));
    return frontier;
  }

  private bound(frontier: Frontier, last: number, left: number): number {
    const { cutoff } = this;
    const { freeAtHours } = this.voyage.progress;
    let bound = frontier.least(hurried.rateOf(left), freeAtHours) + hurried.from(last, left);
    if (bound >= cutoff || !left) return bound;
    const untimedCost = frontier.least(untimed.rateOf(left), freeAtHours) + untimed.from(last, left);
    bound = Math.max(bound, untimedCost + this.certainLateCost(frontier.hours, left));
    if (bound >= cutoff) return bound;
    return Math.max(bound, frontier.least(leisurely.rateOf(left), freeAtHours) + leisurely.from(last, left));
  }

  /**
   * What the calls left cost if each is reached as early as the calls that must precede it allow. It sees closures,
   * which the tangents don't. A table's distances need not be the shortest ways, so only stays and waits are counted.
   */
  private certainLateCost(nowHours: number, left: number): number {
    const { selection, soonestLeaveHours, voyage } = this;
    let cost = 0;
    for (let call = 0; call < voyage.size; call++) {
      if (!has(left, call)) continue;
      let reachedHours = nowHours;
      for (let earlier = selection.before[call] & left & ((1 << call) - 1); earlier; earlier &= earlier - 1) {
        reachedHours = Math.max(reachedHours, soonestLeaveHours[31 - Math.clz32(earlier & -earlier)]);
      }
      const mayAdvance = (left & ((1 << call) - 1) & ~selection.before[call]) !== 0;
      const berthHours = this.berthHours(call, reachedHours, mayAdvance);
      soonestLeaveHours[call] = voyage.departureHours(call, berthHours);
      cost += selection.lateCost(call, berthHours);
    }
    return cost;
  }

  private publishedBerths(knots: number): number[] {
    const { voyage } = this;
    let [hours, last] = [voyage.progress.freeAtHours, -1];
    return voyage.calls.map((_, call) => {
      if (!has(this.selection.kept, call)) return -Infinity;
      const berthHours = this.berthHours(call, hours + voyage.nmi(last, call) / knots, false);
      [hours, last] = [voyage.departureHours(call, berthHours), call];
      return berthHours;
    });
  }

  private berthHours(call: number, reachedHours: number, advanced: boolean): number {
    const { voyage } = this;
    const readyHours = Math.max(reachedHours, voyage.opensHours(call, advanced));
    // A vessel at anchor may have served its time in the queue.
    const isAnchored = voyage.progress.anchored?.port === voyage.calls[call].port.code;
    return isAnchored ? readyHours : voyage.berthHours(call, readyHours);
  }
}
