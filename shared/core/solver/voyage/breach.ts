// Events can put an ordered time or way out of reach, and there must be a plan all the same. So the search is steered
// by a price on missing one, which no plan's figures include.
import { publishedFiguresOf } from '../../model/evaluate.js';
import type { Network, Vessel } from '../../model/network.js';
import { type Appointment, isOrderedWay, missedHours, orderedViaOf, type Orders } from '../../model/orders.js';
import type { SailedCall } from '../../model/voyage.js';
import type { Course } from './course.js';

/** Shares of what the published voyage costs: more than any change of plan, and about what an hour at full speed does. */
const SHARE = { breach: 20, hour: 0.004 };
/** A course has only rates, so the price of the breach is reached within this time. */
const BREACH_HOURS = 1e-3;

/** What the search charges a vessel for missing its orders. */
export class BreachPrices {
  private readonly breach: number;
  private readonly hour: number;

  constructor(network: Network, vessel: Vessel) {
    const scale = Math.max(1, publishedFiguresOf(network, vessel).cost.total);
    [this.breach, this.hour] = [SHARE.breach * scale, SHARE.hour * scale];
  }

  ofCalls(calls: readonly SailedCall[], orders: Orders | undefined): number {
    let cost = 0;
    for (const sailed of calls) {
      if (sailed.made) continue;
      const via = orderedViaOf(sailed.call, orders);
      if (via && !isOrderedWay(sailed.way.via, via)) cost += this.breach;
      if (sailed.appointment) cost += this.ofMissing(missedHours(sailed.appointment, sailed));
    }
    return cost;
  }

  /** A course charges for berths alone, and a vessel that must wait for one could otherwise arrive when it likes. */
  ofArrival({ arrivalHours = Infinity }: Appointment, reachedHours: number): number {
    return this.ofMissing(reachedHours - arrivalHours);
  }

  /** `berthHours` is when the call berths if the appointment is kept. */
  charge(course: Course, place: number, berthHours: number): void {
    course.chargeLate(place, berthHours, this.breach / BREACH_HOURS, this.breach);
    course.chargeLate(place, berthHours, this.hour, Infinity);
  }

  private ofMissing(hours: number): number {
    return hours > 0 ? this.breach + this.hour * hours : 0;
  }
}
