import type { Port } from '../../model/network.js';
import { landCost, lateDeliveryPerHour } from '../../model/rules/lot-cost.js';
import { connectsHours, isInTime, isUnderCabotage, maySail } from '../../model/rules/onward.js';
import { grown } from '../voyage/grown.js';
import type { Consignment } from '../working-plan/consignment.js';
import { type Journey, type Ride, usesShip, stopsWorkedBy } from '../working-plan/journey.js';
import type { Stop } from '../working-plan/ship.js';
import type { WorkingPlan } from '../working-plan/working-plan.js';
import type { CargoRouter, RouteQuery } from './cargo-router.js';
import { ANY_CHANGES, BY_CHARTER, DIRECT, OnwardBounds, PROSPECT } from './onward-bounds.js';

const START = -1;
const NOWHERE = -2;
const BOOKING = -3;
/** No ship is asked to wait longer for cargo that is not booked on it. */
const LONGEST_HOLD_HOURS = 72;

/**
 * With rebooking, a lot may ride any calls. The search goes ship by ship, like RAPTOR for timetables (Delling, Pajor and
 * Werneck 2015), so of two routes that cost the same it finds the one with fewer changes. It takes land
 * links and charters too. Where stays follow the work and ships can hold, its costs include the `burden` on the ships.
 */
export class NetworkRouter implements CargoRouter {
  cost = Infinity;

  private bounds: OnwardBounds | undefined = undefined;
  private prospects: Float64Array | undefined = undefined;
  private searches = 0;
  private consignment!: Consignment;
  private query!: RouteQuery;
  /** Landings, in the order found. Each ends a ride that began at the landing `parent`. */
  private landings = 0;
  private readonly loads: (Stop | undefined)[] = [];
  private readonly discharges: Stop[] = [];
  private parent = new Int32Array(256);
  private landedCost = new Float64Array(256);
  private best = NOWHERE;
  private bestIsCharter = false;
  private bestCharterFrom: Port | undefined = undefined;
  /** By port: the earliest landing there, in the search `portSearch`. */
  private readonly earliest: Int32Array;
  private readonly portSearch: Int32Array;

  /** Unless it `rebooks`, a lot rides only the ships of its booking and of its route in force. */
  constructor(
    private readonly plan: WorkingPlan,
    readonly rebooks = true,
  ) {
    this.earliest = new Int32Array(plan.network.ports.size);
    this.portSearch = new Int32Array(plan.network.ports.size);
  }

  refreshBounds(): void {
    // They know neither land links nor holds.
    if (!this.plan.isTied) this.bounds = new OnwardBounds(this.plan);
  }

  find(consignment: Consignment, query: RouteQuery): Journey | undefined {
    const { from } = query;
    this.consignment = consignment;
    this.query = query;
    this.cost = query.cutoff ?? Infinity;
    this.best = NOWHERE;
    this.landings = 0;
    this.searches++;
    this.prospects = this.bounds?.towards(consignment.lot.destination);
    // Every route but the booking pays for leaving it, so the search counts that from the start.
    const { rerouteCost } = consignment;
    if (this.plan.isTied) this.offerBooking();
    if (from.port) {
      const cost = rerouteCost + (from.rides.length ? consignment.transferCost : 0);
      const landedHours = from.rides.length ? from.lyingHours : undefined;
      this.hire(from.port, landedHours, cost, START);
      this.boardNear(from.port, from.readyHours, landedHours, cost, START);
    } else {
      this.ride(from.load, from.ship?.nextStop, rerouteCost, START);
    }
    for (let landing = 0; landing < this.landings; landing++) {
      const { port, berthHours } = this.discharges[landing];
      const cost = this.landedCost[landing];
      if (!this.mayWin(this.discharges[landing], cost) || this.isBeaten(port, berthHours, cost, landing)) continue;
      this.boardNear(port, connectsHours(consignment.network, berthHours), berthHours, cost, landing);
    }
    if (this.best !== NOWHERE) return this.bestRoute();
    this.cost = Infinity;
    return undefined;
  }

  private offerBooking(): void {
    const { consignment, query } = this;
    const { booking } = consignment;
    if (consignment.hasLeftBooking || (query.avoid && usesShip(query.avoid, booking))) return;
    if (query.shunned?.some((stop) => stopsWorkedBy(booking).includes(stop))) return;
    const cost = consignment.price(booking) - consignment.spent;
    if (cost < this.cost && (query.ignoreRoom || consignment.fits(booking)))
      this.offer(cost + consignment.burden(booking), BOOKING, false);
  }

  /** The ends that need no own ship, for a lot that lies at a port. */
  private hire(port: Port, landedHours: number | undefined, cost: number, landing: number): void {
    const { hiring, lot } = this.consignment;
    const bound = landing === START ? this.consignment.hauledTo : undefined;
    if (this.query.mayCharter && !bound)
      this.offer(cost + hiring.byCharter(port, landedHours, this.cost - cost), landing, true);
    for (const link of port.landLinks) {
      if (bound && link.to !== bound) continue;
      const charterFrom = link.to === lot.destination ? undefined : link.to;
      this.offer(
        cost + hiring.overLink(port, link, landedHours, this.cost - cost),
        landing,
        !!charterFrom,
        charterFrom,
      );
    }
  }

  /** At the port where the lot lies, and at those that it can reach by land. */
  private boardNear(
    port: Port,
    readyHours: number,
    landedHours: number | undefined,
    cost: number,
    parent: number,
  ): void {
    const { hiring, teu, transferCost, hauledTo } = this.consignment;
    const bound = parent === START ? hauledTo : undefined;
    if (!bound) this.board(port, readyHours, cost, parent);
    for (const link of port.landLinks) {
      if (bound && link.to !== bound) continue;
      const hauledCost = cost + landCost(link, teu) + transferCost;
      if (hauledCost < this.cost) this.board(link.to, hiring.hauledHours(port, link, landedHours), hauledCost, parent);
    }
  }

  private board(port: Port, readyHours: number, cost: number, parent: number): void {
    const { consignment, plan } = this;
    const { from, avoid, shunned } = this.query;
    if (cost + this.leastLateCost(readyHours) >= this.cost) return;
    const isFirst = parent === START && !from.rides.length;
    // A ship's own hold would move the landing that it waits for.
    const left = plan.isTied && parent !== START ? this.discharges[parent].ship : undefined;
    const stops = plan.stopsAt(port);
    plan.work += stops.length;
    for (let index = 0; index < stops.length; index++) {
      const stop = stops[index];
      if (stop.port !== port || shunned?.includes(stop) || stop.ship === avoid || stop.ship === left) continue;
      let boardedCost = cost + consignment.teu * stop.workCostPerTeu;
      if (!isInTime(stop.berthHours, readyHours)) {
        const heldHours = readyHours - stop.berthHours;
        if (!(heldHours <= LONGEST_HOLD_HOURS) || !stop.ship.mayHold) continue;
        boardedCost += stop.holdCost(heldHours) + heldHours * lateDeliveryPerHour(consignment.network, consignment.lot);
      }
      if (!this.rebooks && !usesShip(stop.ship, consignment.booking) && !usesShip(stop.ship, consignment.inForce))
        continue;
      this.ride(stop, stop.next, isFirst ? boardedCost + consignment.lateLoadCost(stop) : boardedCost, parent);
    }
  }

  private ride(load: Stop | undefined, first: Stop | undefined, cost: number, parent: number): void {
    const { consignment, searches } = this;
    const { network, lot, teu } = consignment;
    const { ignoreRoom, shunned } = this.query;
    // Cargo loaded under cabotage can't land everywhere, so it stands in for no other.
    const isBound = load !== undefined && isUnderCabotage(network, load.port);
    for (let stop = first; stop; stop = stop.next) {
      this.plan.work++;
      if (stop.search === searches && stop.reachedCost <= cost) return;
      if (!isBound) {
        stop.search = searches;
        stop.reachedCost = cost;
      }
      if (cost + this.leastCost(stop, 0) >= this.cost) return;
      const { port, berthHours, ship } = stop;
      if (!consignment.fitsInto(stop) && !(ignoreRoom && !ship.isFixed && teu <= ship.limitTeu)) return;
      if (shunned?.includes(stop) || (isBound && !maySail(network, lot, load.port, port))) continue;
      const landedCost = cost + teu * stop.workCostPerTeu;
      const onwardCost = landedCost + consignment.transferCost;
      if (port === lot.destination) {
        const deliveredCost = landedCost + consignment.lateDeliveryCost(berthHours) + this.waitForWindow(load, stop);
        if (deliveredCost < this.cost) this.offer(deliveredCost, this.land(load, stop, Infinity, parent), false);
      } else if (this.mayWin(stop, onwardCost) && !this.isBeaten(port, berthHours, onwardCost, START)) {
        const landing = this.land(load, stop, onwardCost, parent);
        const isFirst = this.portSearch[port.index] !== searches;
        if (isFirst || berthHours <= this.discharges[this.earliest[port.index]].berthHours) {
          this.portSearch[port.index] = searches;
          this.earliest[port.index] = landing;
        }
        this.hire(port, berthHours, onwardCost, landing);
      }
    }
  }

  /** What it costs the ship to hold until the lot may be delivered. */
  private waitForWindow(load: Stop | undefined, discharge: Stop): number {
    if (this.consignment.mayDeliver(load, discharge)) return 0;
    const heldHours = this.consignment.lot.dischargeWindow.fromHours - discharge.berthHours;
    return discharge.ship.mayHold ? discharge.holdCost(heldHours) : Infinity;
  }

  /** Of a lot that is not delivered before this time, unless by a charter that has no times. */
  private leastLateCost(hours: number): number {
    const { consignment } = this;
    return this.query.mayCharter && !consignment.hiring.isTimed ? 0 : consignment.lateDeliveryCost(hours);
  }

  /** Whether landing here, at `onwardCost` with the change of ship, can lead to a cheaper route. */
  private mayWin(stop: Stop, onwardCost: number): boolean {
    return (
      onwardCost < this.cost && onwardCost - this.consignment.transferCost + this.leastCost(stop, PROSPECT) < this.cost
    );
  }

  /** A lower bound on the cost from arriving at a stop (offset 0) or from landing there. */
  private leastCost(stop: Stop, offset: number): number {
    const { consignment, prospects } = this;
    const { mayCharter } = this.query;
    if (!prospects || stop.ship.timetable !== stop.ship.boundedTimetable) return this.leastLateCost(stop.berthHours);
    const at = 2 * PROSPECT * stop.boundsIndex + offset;
    let cost = mayCharter ? consignment.teu * prospects[at + BY_CHARTER] : Infinity;
    for (let changes = ANY_CHANGES; changes >= DIRECT && prospects[at + changes] < Infinity; changes--) {
      cost = Math.min(cost, changes * consignment.transferCost + consignment.lateDeliveryCost(prospects[at + changes]));
    }
    return cost;
  }

  /** Whether another landing at the port is no later and no dearer. */
  private isBeaten(port: Port, berthHours: number, cost: number, landing: number): boolean {
    const other = this.earliest[port.index];
    if (this.portSearch[port.index] !== this.searches || other === landing) return false;
    return this.discharges[other].berthHours <= berthHours && this.landedCost[other] <= cost;
  }

  /** `onwardCost` includes the change of ship, and is Infinity where the lot goes no further. */
  private land(load: Stop | undefined, discharge: Stop, onwardCost: number, parent: number): number {
    const landing = this.landings++;
    if (landing === this.parent.length) {
      this.parent = grown(this.parent, this.landings);
      this.landedCost = grown(this.landedCost, this.landings);
    }
    this.loads[landing] = load;
    this.discharges[landing] = discharge;
    this.landedCost[landing] = onwardCost;
    this.parent[landing] = parent;
    return landing;
  }

  private offer(cost: number, landing: number, byCharter: boolean, charterFrom?: Port): void {
    if (cost >= this.cost) return;
    this.cost = cost;
    this.best = landing;
    this.bestIsCharter = byCharter;
    this.bestCharterFrom = charterFrom;
  }

  private bestRoute(): Journey {
    if (this.best === BOOKING) return this.consignment.booking;
    const onward: Ride[] = [];
    for (let landing = this.best; landing !== START; landing = this.parent[landing]) {
      onward.push({ load: this.loads[landing], discharge: this.discharges[landing] });
    }
    return {
      rides: this.query.from.rides.concat(onward.reverse()),
      charter: this.bestIsCharter,
      charterFrom: this.bestCharterFrom,
    };
  }
}
