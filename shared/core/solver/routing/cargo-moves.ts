import type { Random } from '../../../base/random.js';
import { isOverLimit } from '../../model/rules/capacity.js';
import { FORBIDDEN } from '../voyage/parcel.js';
import type { Consignment } from '../working-plan/consignment.js';
import { firstStopAhead, type Journey, ridesInto, sameJourney } from '../working-plan/journey.js';
import type { Stop } from '../working-plan/ship.js';
import type { WorkingPlan } from '../working-plan/working-plan.js';
import type { CargoRouter } from './cargo-router.js';

/** A change must save more than this, so that rounding starts none. */
export const MIN_GAIN = 0.01;
/** A plan that gives up an ordered route is worse than any that keeps it, and better than one that leaves a lot no route. */
const RELEASE_COST = FORBIDDEN / 10;

/** Changes to the routes of lots, under the present timetables. */
export class CargoMoves {
  constructor(
    readonly plan: WorkingPlan,
    readonly router: CargoRouter,
    private readonly minLotSaving: number,
  ) {}

  /** What a lot must save to leave its route. */
  reluctance({ journey, inForce }: Consignment): number {
    return journey && sameJourney(journey, inForce) ? this.minLotSaving : 0;
  }

  /** What must be saved by moving these lots from their routes, counting those whose route would still hold. */
  reluctanceToLeave(routes: ReadonlyMap<Consignment, Journey | undefined>): number {
    let saving = 0;
    for (const [lot, journey] of routes) {
      if (journey && sameJourney(journey, lot.inForce) && lot.price(journey) < Infinity) saving += this.minLotSaving;
    }
    return saving;
  }

  /** Takes a lot back to its route in force, if that holds and the search has left it for too little. */
  returnToInForce(consignment: Consignment, leastSaving = this.minLotSaving): void {
    const { journey, inForce, locked } = consignment;
    if (!journey || locked || sameJourney(journey, inForce)) return;
    const cost = consignment.price(inForce);
    if (cost === Infinity || !(cost <= consignment.cost + leastSaving + 1e-6)) return;
    consignment.weigh(-1);
    const fits = consignment.fits(inForce);
    consignment.weigh(1);
    if (fits) this.plan.assign(consignment, inForce, cost);
  }

  /**
   * Routes lots that have no route, each by the first of its `wishes` that holds or else by the cheapest that there is
   * room for. Lots that can't be chartered choose first. Those for which nothing is found stay without a route.
   */
  place(consignments: readonly Consignment[], wishes: (consignment: Consignment) => (Journey | undefined)[]): void {
    const ranks: Consignment[][] = [[], [], [], []];
    for (const consignment of consignments) {
      const isBooked = consignment.inForce === consignment.booking;
      const isCut = !consignment.hiring.isTimed && consignment.mayCharter;
      ranks[consignment.locked ? 0 : isCut ? 3 : isBooked ? 1 : 2].push(consignment);
    }
    const waiting: Consignment[] = [];
    for (const rank of ranks) {
      for (const consignment of rank) {
        const routes = consignment.locked ? [consignment.lockedRoute] : wishes(consignment);
        if (!routes.some((journey) => journey && this.tryRoute(consignment, journey))) waiting.push(consignment);
      }
    }
    const urgency = (consignment: Consignment): number =>
      (consignment.mayCharter ? 0 : 2) + (consignment.start.ship ? 1 : 0);
    waiting.sort((a, b) => urgency(b) - urgency(a) || b.teu - a.teu);
    for (const consignment of waiting) {
      if (!this.improve(consignment)) this.displace(consignment);
    }
  }

  /** Finds other routes for the lots whose ordered ones do not hold. */
  releaseUnrouted(): void {
    const released = this.plan.consignments.filter(({ journey, isOrdered }) => !journey && isOrdered);
    for (const lot of released) lot.release();
    this.plan.objective += released.length * RELEASE_COST;
    this.place(released, ({ inForce }) => [inForce]);
  }

  /** Moves a lot to the cheapest route that has room, if that saves enough. */
  improve(consignment: Consignment): boolean {
    const journey = this.better(consignment, false);
    if (journey) this.plan.assign(consignment, journey);
    return journey !== undefined;
  }

  /** Moves a lot to its cheapest route of all and other lots out of its way, if that saves enough in sum. */
  displace(consignment: Consignment): boolean {
    const { plan } = this;
    const journey = this.better(consignment, true);
    if (!journey) return false;
    const mark = plan.mark();
    let toSave = MIN_GAIN + this.reluctance(consignment);
    plan.assign(consignment, journey);
    for (const stop of stopsAhead(journey)) {
      while (isOverloaded(stop)) {
        const way = this.cheapestWayOut(stop, consignment, plan.gainSince(mark) - toSave);
        if (!way) {
          plan.undo(mark);
          return false;
        }
        toSave += this.reluctance(way.rider);
        plan.assign(way.rider, way.journey);
      }
    }
    return true;
  }

  /**
   * Moves a lot to its cheapest route of all, whatever that costs others: lots in its way are drawn at random, and may
   * displace more in turn. Some may be left without a route. Returns those that it drew.
   */
  barge(consignment: Consignment, random: Random): Consignment[] {
    const { plan } = this;
    const journey = this.better(consignment, true);
    if (!journey) return [];
    plan.assign(consignment, journey);
    const drawn: Consignment[] = [];
    for (const stop of stopsAhead(journey)) {
      while (isOverloaded(stop)) {
        const riders = this.movableRidersInto(stop);
        const others = riders.filter((rider) => rider !== consignment);
        drawn.push(others.length ? random.pick(others) : consignment);
        plan.assign(drawn[drawn.length - 1], undefined);
        if (!others.length) return drawn;
      }
    }
    random.shuffle(drawn).every((rider) => this.improve(rider) || this.displace(rider));
    return drawn;
  }

  /**
   * Puts a lot without a route back on its booking. Guests in its room find another way, or go back to their own
   * bookings in turn. Nothing changes unless all end with a route.
   */
  reclaim(consignment: Consignment): void {
    const { plan } = this;
    const mark = plan.mark();
    const homeless = [consignment];
    for (const lot of homeless) {
      if (lot !== consignment && this.improve(lot)) continue;
      if (lot.locked || lot.hasLeftBooking || lot.price(lot.booking) === Infinity) return plan.undo(mark);
      plan.assign(lot, lot.booking);
      for (const stop of stopsAhead(lot.booking)) {
        while (isOverloaded(stop)) {
          const guest = this.movableRidersInto(stop).find((rider) => !sameJourney(rider.journey!, rider.booking));
          if (!guest) return plan.undo(mark);
          plan.assign(guest, undefined);
          homeless.push(guest);
        }
      }
    }
  }

  /** A lot's best route that is not worked at these stops, if the router makes that less than `mostLoss` dearer. */
  routeShunning(consignment: Consignment, shunned: readonly Stop[], mostLoss: number): Journey | undefined {
    return this.find(consignment, onwardCostOf(consignment) + mostLoss, false, shunned);
  }

  /** Whether a lot would have a cheaper route if every ship had room. */
  isCrowdedOut(consignment: Consignment): boolean {
    return this.better(consignment, true) !== undefined;
  }

  movableRidersInto(stop: Stop): Consignment[] {
    return this.plan.ridersOf(stop.ship).filter(({ locked, journey }) => !locked && ridesInto(journey!, stop));
  }

  /** For a lot without a route. */
  tryRoute(consignment: Consignment, journey: Journey): boolean {
    const cost = consignment.price(journey);
    if (cost === Infinity || !consignment.fits(journey)) return false;
    this.plan.assign(consignment, journey, cost);
    return true;
  }

  private better(consignment: Consignment, ignoreRoom: boolean): Journey | undefined {
    if (consignment.locked) return undefined;
    const onwardCost = consignment.journey ? onwardCostOf(consignment) : Infinity;
    return this.find(consignment, onwardCost - this.reluctance(consignment) - MIN_GAIN, ignoreRoom);
  }

  private find(
    consignment: Consignment,
    cutoff: number,
    ignoreRoom: boolean,
    shunned?: readonly Stop[],
  ): Journey | undefined {
    if (cutoff <= 0) return undefined;
    consignment.weigh(-1);
    const { start: from, mayCharter } = consignment;
    const journey = this.router.find(consignment, { from, mayCharter, cutoff, avoid: undefined, ignoreRoom, shunned });
    consignment.weigh(1);
    return journey;
  }

  /** The rider of an overloaded sea leg that gives up its room at the least cost for each TEU that is needed. */
  private cheapestWayOut(
    stop: Stop,
    newcomer: Consignment,
    budget: number,
  ): { rider: Consignment; journey: Journey } | undefined {
    const excessTeu = stop.aboardTeu - stop.ship.limitTeu;
    let way: { rider: Consignment; journey: Journey } | undefined;
    let leastPerTeu = Infinity;
    for (const rider of this.movableRidersInto(stop)) {
      if (rider === newcomer) continue;
      const freedTeu = Math.min(rider.teu, excessTeu);
      const stayCost = onwardCostOf(rider) - this.reluctance(rider);
      const journey = this.find(rider, stayCost + Math.min(budget, leastPerTeu * freedTeu), false);
      if (!journey) continue;
      leastPerTeu = (this.router.cost - stayCost) / freedTeu;
      way = { rider, journey };
    }
    return way;
  }
}

/** What a lot's present route costs in the router's terms. */
function onwardCostOf(consignment: Consignment): number {
  return consignment.cost - consignment.spent + consignment.burden(consignment.journey!);
}

function stopsAhead({ rides }: Journey): Stop[] {
  const stops: Stop[] = [];
  for (const ride of rides) {
    for (let stop = firstStopAhead(ride); stop && stop.order <= ride.discharge.order; stop = stop.next)
      stops.push(stop);
  }
  return stops;
}

export function isOverloaded(stop: Stop): boolean {
  return stop !== stop.ship.nextStop && isOverLimit(stop.aboardTeu, stop.ship.limitTeu);
}
