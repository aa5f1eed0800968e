import type { Port } from '../../model/network.js';
import { connectsHours, isInTime } from '../../model/rules/onward.js';
import { grown } from '../voyage/grown.js';
import type { Consignment } from '../working-plan/consignment.js';
import type { Journey, Ride } from '../working-plan/journey.js';
import type { Stop } from '../working-plan/ship.js';
import type { WorkingPlan } from '../working-plan/working-plan.js';
import type { CargoRouter, RouteQuery } from './cargo-router.js';
import { ANY_CHANGES, BY_CHARTER, DIRECT, OnwardBounds, PROSPECT } from './onward-bounds.js';

const START = -1;
const NOWHERE = -2;

/**
 * With rebooking, a lot may ride any calls. The search goes ship by ship, like RAPTOR for timetables (Delling, Pajor and
 * Werneck 2015), so of two routes that cost the same it finds the one with fewer changes.
 */
export class NetworkRouter implements CargoRouter {
  readonly rebooks = true;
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
  /** By port: the earliest landing there, in the search `portSearch`. */
  private readonly earliest: Int32Array;
  private readonly portSearch: Int32Array;

  constructor(private readonly plan: WorkingPlan) {
    this.earliest = new Int32Array(plan.network.ports.size);
    this.portSearch = new Int32Array(plan.network.ports.size);
  }

  refreshBounds(): void {
    this.bounds = new OnwardBounds(this.plan);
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
    if (from.port) {
      const cost = from.rides.length ? consignment.transferCost : 0;
      if (query.mayCharter) this.offer(cost + consignment.charterCost(from.port), START, true);
      this.board(from.port, from.readyHours, cost, START);
    } else {
      this.ride(from.load, from.ship?.nextStop, 0, START);
    }
    for (let landing = 0; landing < this.landings; landing++) {
      const { port, berthHours } = this.discharges[landing];
      const cost = this.landedCost[landing];
      if (!this.mayWin(this.discharges[landing], cost) || this.isBeaten(port, berthHours, cost, landing)) continue;
      this.board(port, connectsHours(consignment.network, berthHours), cost, landing);
    }
    if (this.best !== NOWHERE) return this.bestRoute();
    this.cost = Infinity;
    return undefined;
  }

  private board(port: Port, readyHours: number, cost: number, parent: number): void {
    const { consignment } = this;
    const { from, avoid, mayCharter } = this.query;
    if (cost + (mayCharter ? 0 : consignment.lateDeliveryCost(readyHours)) >= this.cost) return;
    const isFirst = parent === START && !from.rides.length;
    const stops = this.plan.stopsAt(port);
    this.plan.work += stops.length;
    for (let index = 0; index < stops.length; index++) {
      const stop = stops[index];
      if (!isInTime(stop.berthHours, readyHours) || stop.ship === avoid) continue;
      this.ride(stop, stop.next, isFirst ? cost + consignment.lateLoadCost(stop) : cost, parent);
    }
  }

  private ride(load: Stop | undefined, first: Stop | undefined, cost: number, parent: number): void {
    const { consignment, searches } = this;
    const { mayCharter, ignoreRoom } = this.query;
    const onwardCost = cost + consignment.transferCost;
    for (let stop = first; stop; stop = stop.next) {
      this.plan.work++;
      if (stop.search === searches && stop.reachedCost <= cost) return;
      stop.search = searches;
      stop.reachedCost = cost;
      if (cost + this.leastCost(stop, 0) >= this.cost) return;
      const { port, berthHours, ship } = stop;
      if (!consignment.fitsInto(stop) && !(ignoreRoom && !ship.isFixed && consignment.teu <= ship.limitTeu)) return;
      if (port === consignment.lot.destination) {
        const deliveredCost = cost + consignment.lateDeliveryCost(berthHours);
        if (deliveredCost >= this.cost || !consignment.mayDeliver(load, stop)) continue;
        this.offer(deliveredCost, this.land(load, stop, Infinity, parent), false);
      } else if (this.mayWin(stop, onwardCost) && !this.isBeaten(port, berthHours, onwardCost, START)) {
        const landing = this.land(load, stop, onwardCost, parent);
        const isFirst = this.portSearch[port.index] !== searches;
        if (isFirst || berthHours <= this.discharges[this.earliest[port.index]].berthHours) {
          this.portSearch[port.index] = searches;
          this.earliest[port.index] = landing;
        }
        if (mayCharter) this.offer(onwardCost + consignment.charterCost(port), landing, true);
      }
    }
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
    if (!prospects || stop.ship.timetable !== stop.ship.boundedTimetable) {
      return mayCharter ? 0 : consignment.lateDeliveryCost(stop.berthHours);
    }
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

  private offer(cost: number, landing: number, byCharter: boolean): void {
    if (cost >= this.cost) return;
    this.cost = cost;
    this.best = landing;
    this.bestIsCharter = byCharter;
  }

  private bestRoute(): Journey {
    const onward: Ride[] = [];
    for (let landing = this.best; landing !== START; landing = this.parent[landing]) {
      onward.push({ load: this.loads[landing], discharge: this.discharges[landing] });
    }
    return { rides: this.query.from.rides.concat(onward.reverse()), charter: this.bestIsCharter };
  }
}
