import { otherOmissionsLeft } from '../../model/freedom.js';
import { MIN_GAIN } from '../routing/cargo-moves.js';
import type { Timekeeper } from '../timing/timekeeper.js';
import { type Calling, keyOf, type OrderPricer, type Stowed, type VoyageChoices } from '../voyage/choices.js';
import { ABOARD } from '../voyage/parcel.js';
import { isWithinSwapWindow } from '../working-plan/legal-steps.js';
import type { Ship } from '../working-plan/ship.js';
import { callingOf, changeCalls, draftOf } from './change-calls.js';

/**
 * Prices a ship's orders of calls by trying each on the whole fleet, since no table of one voyage can: its stays follow
 * its cargo, the cargo's other ways depend on when it is landed, and its berths on other ships. Costs are the fleet's,
 * from an arbitrary zero. The best order so far is always the one in the plan.
 */
export class TrialPricer implements OrderPricer {
  readonly problem: OrderPricer['problem'];
  readonly predecessors: number[][];
  best: Required<Calling>;
  bestCost: number;
  decodings = 0;
  private readonly costs = new Map<number, number>();
  private readonly bounds = new Map<number, number>();

  constructor(
    private readonly keeper: Timekeeper,
    private readonly ship: Ship,
    readonly voyage: VoyageChoices,
  ) {
    const { order, ports } = (this.best = callingOf(ship, voyage));
    this.bestCost = keeper.plan.score;
    this.costs.set(keyOf(order, order.length, ports), this.bestCost);
    // Any lot can go another way, so cargo fixes no call's place.
    this.predecessors = voyage.calls.map(() => []);
    this.problem = { parcels: this.stowed(), limitTeu: ship.limitTeu, inForce: order };
  }

  cost(calls: ArrayLike<number>, length: number, cutoff: number, choices: ArrayLike<number>): number {
    const key = keyOf(calls, length, choices);
    const known = this.costs.get(key) ?? this.bounds.get(key);
    if (known !== undefined && (known >= cutoff || this.costs.has(key))) return known;
    if (!this.allows(calls, length)) return Infinity;
    const { keeper } = this;
    const { plan, moves } = keeper;
    const calling = { order: Array.from({ length }, (_, place) => calls[place]), ports: Array.from(choices) };
    const mark = plan.mark();
    this.decodings++;
    const isPriced = this.sail(calling, cutoff - this.bestCost);
    const cost = isPriced ? plan.score + moves.reluctanceToLeave(plan.reroutedSince(mark)) : cutoff;
    (isPriced ? this.costs : this.bounds).set(key, cost);
    if (isPriced && cost < this.bestCost - MIN_GAIN) [this.best, this.bestCost] = [calling, cost];
    else plan.undo(mark);
    plan.unsettled.clear();
    return cost;
  }

  /** Whether the rules and the strategies allow an order. */
  allows(order: ArrayLike<number>, length: number): boolean {
    const { ship, voyage } = this;
    if (!voyage.allows(order, length)) return false;
    const kept = Array.from({ length }, (_, place) => voyage.calls[order[place]]);
    if (!isWithinSwapWindow(ship, kept)) return false;
    if (voyage.size - length <= ship.network.terms.maxOtherOmissions) return true;
    const omitted = voyage.calls.filter((call) => !kept.includes(call));
    return otherOmissionsLeft(ship.network, ship.calendars, omitted, ship.state) >= 0;
  }

  /** Puts an order into the plan, whatever it costs up to `mostLoss`. If false, the plan must be undone. */
  sail(calling: Calling, mostLoss: number): boolean {
    const { keeper, ship } = this;
    return changeCalls(keeper, new Map([[ship, draftOf(ship, this.voyage, calling)]]), mostLoss) && keeper.settle();
  }

  private stowed(): Stowed[] {
    const { ship, voyage } = this;
    return this.keeper.plan.ridersOf(ship).flatMap(({ journey, teu }) =>
      journey!.rides
        .filter(({ discharge }) => discharge.ship === ship && !discharge.made)
        .map(({ load, discharge }) => ({
          teu,
          load: load && !load.made ? voyage.calls.indexOf(load.call) : ABOARD,
          discharge: voyage.calls.indexOf(discharge.call),
          loose: false,
        })),
    );
  }
}
