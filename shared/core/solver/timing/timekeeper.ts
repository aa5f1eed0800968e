import { type CargoMoves, MIN_GAIN } from '../routing/cargo-moves.js';
import type { Consignment } from '../working-plan/consignment.js';
import type { Allowed, Ship } from '../working-plan/ship.js';
import type { Mark, WorkingPlan } from '../working-plan/working-plan.js';
import { type Pace, Pacer } from './pacer.js';

/** The most labels that the speed programme keeps at a call while plans are being compared. */
const SEARCH_LABELS = 8;
/** A change that is still moving ships after this many timings for each ship is given up. */
const TIMINGS_PER_SHIP = 3;

/**
 * Keeps a tied plan whole. A lot that changes its route changes two ships' stays, and so their times, and so others'
 * connections and berths. `settle` follows that through until every time and every cost is the model's again.
 */
export class Timekeeper {
  readonly plan: WorkingPlan;
  readonly pacer: Pacer;
  labels = SEARCH_LABELS;

  constructor(
    readonly moves: CargoMoves,
    readonly allowed: Allowed,
  ) {
    this.plan = moves.plan;
    this.pacer = new Pacer(this.plan);
  }

  /** Makes a change to a settled plan, and keeps it only if the whole fleet's true cost falls. */
  attempt(change: () => boolean): boolean {
    const { plan, moves } = this;
    return this.keepIf(change, (mark) => {
      const gain = plan.gainSince(mark);
      return gain > MIN_GAIN && gain > MIN_GAIN + moves.reluctanceToLeave(plan.reroutedSince(mark));
    });
  }

  /** Makes a change to a settled plan whatever it costs, unless it does not settle or leaves a lot without a route. */
  force(change: () => boolean): boolean {
    return this.keepIf(change, (mark) => this.plan.unrouted <= mark.unrouted);
  }

  /** Gives a ship the best times for its calls and cargo, and leaves what follows to `settle`. False if it has no way. */
  retime(ship: Ship, { detour = false, cutsIn = false, speed = this.allowed.speed }: Partial<Pace> = {}): boolean {
    const { plan, labels } = this;
    const timetable = ship.isAtWork
      ? this.pacer.timetableFor(ship, { speed, detour: detour && !!ship.within(this.allowed).detour, cutsIn, labels })
      : ship.timetableOf(ship.timetable.steps);
    if (!timetable) return false;
    plan.setTimetable(ship, timetable);
    plan.unsettled.delete(ship);
    const riders = [...plan.ridersOf(ship)];
    const stranded = riders.filter((rider) => !this.reprice(rider));
    for (const rider of stranded) this.reconnect(rider);
    if (cutsIn || !ship.isAtWork) this.askForRoom(ship);
    return true;
  }

  /** False if that does not come to rest. The plan must then be undone. */
  settle(timingsPerShip = TIMINGS_PER_SHIP): boolean {
    const { unsettled, ships } = this.plan;
    let timingsLeft = timingsPerShip * (ships.length + 2);
    for (const ship of unsettled) {
      unsettled.delete(ship);
      if (this.isOutOfStep(ship) && (--timingsLeft < 0 || !this.retime(ship))) return false;
    }
    return true;
  }

  /** For a lot that a ship would leave without: another route, or else that ship must wait for it. */
  reconnect(rider: Consignment): void {
    const { plan, moves } = this;
    const journey = rider.journey!;
    plan.assign(rider, undefined);
    if (!moves.improve(rider) && !moves.tryRoute(rider, journey)) moves.displace(rider);
  }

  /** The ships that must give way to this one's berths, the last to come first. */
  askForRoom(ship: Ship): void {
    const { berths, unsettled } = this.plan;
    for (let stop = ship.timetable.stops.at(Math.max(0, ship.madeCount - 1)); stop; stop = stop.next) {
      if (!berths.clashes(stop)) continue;
      const others = berths.alongsideWith(stop).filter((other) => !other.made && other.ship.isAtWork);
      for (const other of others.sort((a, b) => b.berthHours - a.berthHours)) unsettled.add(other.ship);
    }
  }

  /** False if its route no longer holds as the ships are timed. */
  reprice(rider: Consignment): boolean {
    const cost = rider.price(rider.journey!);
    if (cost < Infinity) this.plan.reprice(rider, cost);
    return cost < Infinity && !rider.awaitedAt(rider.journey!);
  }

  private keepIf(change: () => boolean, isGood: (before: Mark) => boolean): boolean {
    const { plan } = this;
    const mark = plan.mark();
    const isKept = change() && this.settle() && isGood(mark);
    if (!isKept) plan.undo(mark);
    plan.unsettled.clear();
    return isKept;
  }

  private isOutOfStep(ship: Ship): boolean {
    const { plan } = this;
    const { stops, calls } = ship.timetable;
    if (stops.some(({ port, extraTeu }, order) => port.teuPerHour && extraTeu !== calls[order].extraTeu)) return true;
    if (!ship.isAtWork) return false;
    if (plan.ridersOf(ship).some((rider) => rider.awaitedAt(rider.journey!)?.ship === ship)) return true;
    return stops.some((stop) => !stop.made && plan.berths.clashes(stop));
  }
}
