import { Random } from '../../../base/random.js';
import type { Step } from '../../model/formats/plan.js';
import { keyOf, type OrderPricer } from './choices.js';
import { CostToGo } from './cost-to-go.js';
import type { OpenVoyage } from './open-voyage.js';
import { ABOARD, LEFT, type Parcel } from './parcel.js';
import { Rotation } from './rotation.js';
import { COST_TOLERANCE, SpeedProgramme } from './speed-programme.js';
import { Stowage } from './stowage.js';

/** An order with its speeds and the fate of its cargo. */
export interface Decoded {
  order: number[];
  /** Knots, by place. */
  knots: number[];
  /** By parcel: the call at which it is discharged, or `LEFT`. */
  landings: number[];
  cost: number;
}

export interface VoyageProblem {
  voyage: OpenVoyage;
  /** Largest first. */
  parcels: readonly Parcel[];
  limitTeu: number;
  /** The order in force. It is allowed even where the strategies would not lead to it. */
  inForce: readonly number[];
  /** Added to the cost of every other order. */
  changeCost: number;
  /** No other ship's plan enters its costs. Otherwise they are estimates, and not worth decoding to the cent. */
  isExact: boolean;
}

/** The most labels that the speed programme keeps at a call. No usual voyage needs as many as the first. */
const EXACT_LABELS = 2000;
const ESTIMATE_LABELS = 24;
const MAX_BRANCHES = 64;

// Decoding is synchronous and never nested, so all decoders share their scratch space.
const rotation = new Rotation();
const toGo = new CostToGo();
const stowage = new Stowage(rotation);
const programme = new SpeedProgramme(rotation, toGo);

/**
 * A search over the call orders of one voyage. It prices orders with `decoder.cost`, which remembers the best, so it
 * returns nothing. The published order and the order in force have been priced before it starts.
 */
export type VoyageSearch = (decoder: Decoder, random: Random, shouldStop: () => boolean) => void;

/** What the tables say that the rest of a voyage costs by these steps, without its cargo. */
export function tableCostOf(voyage: OpenVoyage, steps: readonly Step[]): number {
  const order = voyage.orderOf(steps);
  rotation.lay(voyage, order, order.length, false);
  const knots = steps.slice(-order.length).map(({ speed }) => speed ?? voyage.usualSpeed);
  return rotation.fixedCost + programme.costAt(knots);
}

/** Turns call orders of one voyage into their cost at the best speeds and landings, and remembers the best of them. */
export class Decoder implements OrderPricer {
  readonly voyage: OpenVoyage;
  best: Decoded | undefined;
  bestCost = Infinity;
  /** No order priced so far can cost less. It is below `bestCost` only where decoding had to approximate. */
  leastPossibleCost = Infinity;
  decodings = 0;
  readonly predecessors: number[][];
  /** The orders that were priced in full. */
  readonly priced: { order: number[]; cost: number }[] = [];

  private readonly costs = new Map<number, number>();
  private readonly bounds = new Map<number, number>();
  private readonly inForceKey: number;
  /** Of the last pricing: whether its answer was only a bound, and the least that the order can cost. */
  private isBound = false;
  private least = Infinity;

  constructor(readonly problem: VoyageProblem) {
    const voyage = (this.voyage = problem.voyage);
    this.inForceKey = keyOf(problem.inForce, problem.inForce.length);
    this.predecessors = voyage.calls.map(() => []);
    for (const { load, discharge, spareCost, loose, flexible } of problem.parcels) {
      if (load === ABOARD || loose || flexible || spareCost < Infinity) continue;
      if (!this.predecessors[discharge].includes(load)) this.predecessors[discharge].push(load);
    }
  }

  /** Speeds are exact for any order that could be the best so far, and chosen greedily for the others. */
  cost(order: ArrayLike<number>, length = order.length, cutoff = Infinity): number {
    const key = keyOf(order, length);
    const known = this.costs.get(key);
    if (known !== undefined) return known;
    const bound = this.bounds.get(key);
    if (bound !== undefined && bound >= cutoff) return bound;
    const isInForce = key === this.inForceKey;
    if (!isInForce && !this.voyage.allows(order, length)) return Infinity;
    this.decodings++;
    const cost = this.price(order, length, isInForce ? 0 : this.problem.changeCost, cutoff, this.bestCost);
    (this.isBound ? this.bounds : this.costs).set(key, cost);
    if (this.isBound || cost === Infinity) return cost;
    this.priced.push({ order: calledOrder(), cost });
    if (cost < this.bestCost - COST_TOLERANCE) {
      this.bestCost = cost;
      this.best = this.decoded(cost);
    }
    return cost;
  }

  /** An order at its best speeds, whether or not it is the best order. */
  decode(order: readonly number[]): Decoded | undefined {
    const key = keyOf(order, order.length);
    if (this.best && key === keyOf(this.best.order, this.best.order.length)) return this.best;
    const cost = this.price(
      order,
      order.length,
      key === this.inForceKey ? 0 : this.problem.changeCost,
      Infinity,
      Infinity,
    );
    return cost < Infinity ? this.decoded(cost) : undefined;
  }

  /** Leaves the scratch space holding the voyage whose cost it returns, unless that is only a bound. */
  private price(order: ArrayLike<number>, length: number, changeCost: number, cutoff: number, toBeat: number): number {
    const { parcels, isExact } = this.problem;
    const cost = this.priceWith(parcels, order, length, changeCost, cutoff, toBeat);
    if (!isExact || !this.isUndecided(Math.min(cost, toBeat))) {
      this.leastPossibleCost = Math.min(this.leastPossibleCost, this.least);
      return cost;
    }
    // Which cut cargo to load depends on the speeds, and the speeds on it. So each undecided parcel is tried both ways.
    let best = { parcels, cost };
    const open = eitherWay(parcels, stowage.undecided, this.least);
    for (let tries = 0; open.length; tries++) {
      const branch = open.pop()!;
      const limit = Math.min(best.cost, toBeat);
      if (tries < MAX_BRANCHES) {
        const found = this.priceWith(branch.parcels, order, length, changeCost, limit, limit);
        if (!this.isBound && found < best.cost) best = { parcels: branch.parcels, cost: found };
        branch.least = this.least;
      }
      if (tries < MAX_BRANCHES && this.isUndecided(Math.min(best.cost, toBeat))) {
        open.push(...eitherWay(branch.parcels, stowage.undecided, this.least));
      } else this.leastPossibleCost = Math.min(this.leastPossibleCost, branch.least);
    }
    return this.priceWith(best.parcels, order, length, changeCost, Infinity, toBeat);
  }

  private isUndecided(toBeat: number): boolean {
    return !this.isBound && stowage.undecided >= 0 && this.least < toBeat - 2 * COST_TOLERANCE;
  }

  /** Ever dearer steps, each taken only if the bound so far is below the cutoff. */
  private priceWith(
    parcels: readonly Parcel[],
    order: ArrayLike<number>,
    length: number,
    changeCost: number,
    cutoff: number,
    toBeat: number,
  ): number {
    const { voyage, limitTeu, isExact } = this.problem;
    this.isBound = true;
    this.least = Infinity;
    rotation.lay(voyage, order, length);
    rotation.fixedCost += changeCost;
    const landingBound = stowage.stow(parcels, limitTeu);
    const roughBound = rotation.fixedCost + landingBound + rotation.leastSailingCost();
    if (roughBound >= cutoff) return roughBound;
    let sailingBound = toGo.build(rotation);
    let bound = rotation.fixedCost + landingBound + sailingBound;
    if (bound >= cutoff) return bound;

    if (!stowage.land(cutoff - rotation.fixedCost - sailingBound)) {
      if (stowage.maxExcessCost) this.least = bound;
      return cutoff;
    }
    if (!stowage.gaveUp) bound = rotation.fixedCost + sailingBound;
    if (stowage.chargedLoading) sailingBound = toGo.build(rotation);
    this.isBound = false;
    let sailingCost = programme.dive();
    let leastSailingCost = sailingBound;
    const worthFinding = Math.min(sailingCost, toBeat - rotation.fixedCost + stowage.maxExcessCost) - COST_TOLERANCE;
    if (sailingBound < worthFinding) {
      const solved = programme.solve(worthFinding, isExact ? EXACT_LABELS : ESTIMATE_LABELS);
      sailingCost = Math.min(sailingCost, solved);
      if (!programme.thinned) leastSailingCost = Math.min(solved, worthFinding);
    }
    this.least = Math.max(bound, rotation.fixedCost + leastSailingCost - stowage.maxExcessCost);
    return rotation.fixedCost + sailingCost;
  }

  private decoded(cost: number): Decoded {
    const { speeds, usualSpeed } = this.voyage;
    const order = calledOrder();
    const knots = order.map((_, place) => (rotation.nmi[place] > 0 ? speeds[programme.speed[place]] : usualSpeed));
    const landings = this.problem.parcels.map((_, index) => {
      return stowage.landedAt[index] === LEFT ? LEFT : order[stowage.landedAt[index]];
    });
    return { order, knots, landings, cost };
  }
}

/** The parcels with one of them left behind for certain, and with it loaded for certain. */
function eitherWay(
  parcels: readonly Parcel[],
  index: number,
  least: number,
): { parcels: readonly Parcel[]; least: number }[] {
  return [{ landingCosts: [] }, { leftCost: Infinity }].map((change) => ({
    parcels: parcels.with(index, { ...parcels[index], ...change }),
    least,
  }));
}

function calledOrder(): number[] {
  const order: number[] = [];
  for (let place = 0; place < rotation.length; place++) order.push(rotation.call[place]);
  return order;
}
