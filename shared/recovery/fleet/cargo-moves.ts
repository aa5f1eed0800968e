import type { Random } from '../random.js';
import type { Consignment } from './consignment.js';
import type { Fleet } from './fleet.js';
import { firstPassage, type Route, sameRoute } from './route.js';
import type { Router } from './router.js';
import type { Stop } from './ship.js';

/** A change must save more than this, so that rounding starts none. */
export const MIN_GAIN = 0.01;

/** Changes to the routes of lots, under the present schedules. */
export class CargoMoves {
  constructor(
    readonly fleet: Fleet,
    readonly router: Router,
    private readonly minLotSaving: number,
  ) {}

  /** What a lot must save to leave its route. */
  reluctance({ route, inForce }: Consignment): number {
    return route && sameRoute(route, inForce) ? this.minLotSaving : 0;
  }

  /** What must be saved by moving these lots from their routes, counting those whose route would still hold. */
  reluctanceToLeave(routes: ReadonlyMap<Consignment, Route | undefined>): number {
    let saving = 0;
    for (const [lot, route] of routes) {
      if (route && sameRoute(route, lot.inForce) && lot.price(route) < Infinity) saving += this.minLotSaving;
    }
    return saving;
  }

  /** Takes a lot back to its route in force, if that holds and the search has left it for too little. */
  returnToInForce(consignment: Consignment): void {
    const { route, inForce } = consignment;
    if (!route || sameRoute(route, inForce)) return;
    const cost = consignment.price(inForce);
    if (!(cost <= consignment.cost + this.minLotSaving + 1e-6)) return;
    consignment.weigh(-1);
    const fits = consignment.fits(inForce);
    consignment.weigh(1);
    if (fits) this.fleet.assign(consignment, inForce, cost);
  }

  /**
   * Routes lots that have no route, each by the first of its `wishes` that holds or else by the cheapest that there is
   * room for. Lots that can't be chartered choose first. Those for which nothing is found stay without a route.
   */
  place(consignments: readonly Consignment[], wishes: (consignment: Consignment) => (Route | undefined)[]): void {
    const ranks: Consignment[][] = [[], [], [], []];
    for (const consignment of consignments) {
      const isBooked = consignment.inForce === consignment.booking;
      ranks[consignment.locked ? 0 : consignment.mayCharter ? 3 : isBooked ? 1 : 2].push(consignment);
    }
    const waiting: Consignment[] = [];
    for (const rank of ranks) {
      for (const consignment of rank) {
        const routes = consignment.locked ? [consignment.inForce] : wishes(consignment);
        if (!routes.some((route) => route && this.tryRoute(consignment, route))) waiting.push(consignment);
      }
    }
    const urgency = (consignment: Consignment): number =>
      (consignment.mayCharter ? 0 : 2) + (consignment.start.ship ? 1 : 0);
    waiting.sort((a, b) => urgency(b) - urgency(a) || b.teu - a.teu);
    for (const consignment of waiting) {
      if (!this.improve(consignment)) this.displace(consignment);
    }
  }

  /** Moves a lot to the cheapest route that has room, if that saves enough. */
  improve(consignment: Consignment): boolean {
    const route = this.better(consignment, false);
    if (route) this.fleet.assign(consignment, route);
    return route !== undefined;
  }

  /** Moves a lot to its cheapest route of all and other lots out of its way, if that saves enough in sum. */
  displace(consignment: Consignment): boolean {
    const { fleet } = this;
    const route = this.better(consignment, true);
    if (!route) return false;
    const mark = fleet.mark();
    let toSave = MIN_GAIN + this.reluctance(consignment);
    fleet.assign(consignment, route);
    for (const stop of passagesOf(route)) {
      while (isOverloaded(stop)) {
        const way = this.cheapestWayOut(stop, consignment, fleet.gainSince(mark) - toSave);
        if (!way) {
          fleet.undo(mark);
          return false;
        }
        toSave += this.reluctance(way.rider);
        fleet.assign(way.rider, way.route);
      }
    }
    return true;
  }

  /**
   * Moves a lot to its cheapest route of all, whatever that costs others: lots in its way are drawn at random, and may
   * displace more in turn. Some may be left without a route. Returns those that it drew.
   */
  barge(consignment: Consignment, random: Random): Consignment[] {
    const { fleet } = this;
    const route = this.better(consignment, true);
    if (!route) return [];
    fleet.assign(consignment, route);
    const drawn: Consignment[] = [];
    for (const stop of passagesOf(route)) {
      while (isOverloaded(stop)) {
        const riders = stop.ship.riders.filter((rider) => !rider.locked && crosses(rider, stop));
        const others = riders.filter((rider) => rider !== consignment);
        drawn.push(others.length ? random.pick(others) : consignment);
        fleet.assign(drawn[drawn.length - 1], undefined);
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
    const { fleet } = this;
    const mark = fleet.mark();
    const homeless = [consignment];
    for (const lot of homeless) {
      if (lot !== consignment && this.improve(lot)) continue;
      if (lot.locked || lot.hasLeftBooking || lot.price(lot.booking) === Infinity) return fleet.undo(mark);
      fleet.assign(lot, lot.booking);
      for (const stop of passagesOf(lot.booking)) {
        while (isOverloaded(stop)) {
          const guest = stop.ship.riders.find(
            (rider) => !rider.locked && !sameRoute(rider.route!, rider.booking) && crosses(rider, stop),
          );
          if (!guest) return fleet.undo(mark);
          fleet.assign(guest, undefined);
          homeless.push(guest);
        }
      }
    }
  }

  /** Whether a lot would have a cheaper route if every ship had room. */
  isCrowdedOut(consignment: Consignment): boolean {
    return this.better(consignment, true) !== undefined;
  }

  private tryRoute(consignment: Consignment, route: Route): boolean {
    const cost = consignment.price(route);
    if (cost === Infinity || !consignment.fits(route)) return false;
    this.fleet.assign(consignment, route, cost);
    return true;
  }

  private better(consignment: Consignment, ignoreRoom: boolean): Route | undefined {
    if (consignment.locked) return undefined;
    const onwardCost = consignment.route ? consignment.cost - consignment.spent : Infinity;
    return this.find(consignment, onwardCost - this.reluctance(consignment) - MIN_GAIN, ignoreRoom);
  }

  private find(consignment: Consignment, cutoff: number, ignoreRoom: boolean): Route | undefined {
    if (cutoff <= 0) return undefined;
    consignment.weigh(-1);
    const { start: from, mayCharter } = consignment;
    const route = this.router.find(consignment, { from, mayCharter, cutoff, avoid: undefined, ignoreRoom });
    consignment.weigh(1);
    return route;
  }

  /** The rider of an overloaded passage that gives up its room at the least cost for each TEU that is needed. */
  private cheapestWayOut(
    stop: Stop,
    newcomer: Consignment,
    budget: number,
  ): { rider: Consignment; route: Route } | undefined {
    const excessTeu = stop.aboardTeu - stop.ship.limitTeu;
    let way: { rider: Consignment; route: Route } | undefined;
    let leastPerTeu = Infinity;
    for (const rider of stop.ship.riders) {
      if (rider === newcomer || rider.locked || !crosses(rider, stop)) continue;
      const freedTeu = Math.min(rider.teu, excessTeu);
      const stayCost = rider.cost - rider.spent - this.reluctance(rider);
      const route = this.find(rider, stayCost + Math.min(budget, leastPerTeu * freedTeu), false);
      if (!route) continue;
      leastPerTeu = (this.router.cost - stayCost) / freedTeu;
      way = { rider, route };
    }
    return way;
  }
}

function passagesOf({ rides }: Route): Stop[] {
  const stops: Stop[] = [];
  for (const ride of rides) {
    for (let stop = firstPassage(ride); stop && stop.order <= ride.discharge.order; stop = stop.next) stops.push(stop);
  }
  return stops;
}

function isOverloaded(stop: Stop): boolean {
  return stop !== stop.ship.nextStop && stop.aboardTeu > stop.ship.limitTeu + 1e-7;
}

function crosses({ route }: Consignment, stop: Stop): boolean {
  return (route?.rides ?? []).some(
    ({ load, discharge }) =>
      discharge.ship === stop.ship && (load?.order ?? -1) < stop.order && stop.order <= discharge.order,
  );
}
