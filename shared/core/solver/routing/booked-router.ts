import { connectsHours, isInTime } from '../../model/rules/onward.js';
import type { Consignment } from '../working-plan/consignment.js';
import { type Journey, sameRides } from '../working-plan/journey.js';
import type { Stop } from '../working-plan/ship.js';
import type { CargoRouter, RouteQuery } from './cargo-router.js';

/** Without rebooking, a lot follows its booking or its route in force. If it is cut, it may go on by charter. */
export class BookedRouter implements CargoRouter {
  readonly rebooks = false;
  cost = Infinity;
  private journey: Journey | undefined;
  /** With `strands`: the charters from as far along the route as a lot has got. */
  private standIns: [cost: number, rides: Journey['rides']][] = [];

  /** With `strands` a lot keeps to its route in force, and is chartered only from where that stops holding. */
  constructor(private readonly strands = false) {}

  find(consignment: Consignment, query: RouteQuery): Journey | undefined {
    const { booking, inForce } = consignment;
    this.cost = query.cutoff ?? Infinity;
    this.journey = undefined;
    this.standIns = [];
    this.follow(consignment, inForce, query);
    for (const [cost, rides] of this.standIns) this.offer(cost, rides, true);
    if (booking !== inForce && !this.strands) this.follow(consignment, booking, query);
    if (!this.journey) this.cost = Infinity;
    return this.journey;
  }

  private follow(
    consignment: Consignment,
    template: Journey,
    { from, mayCharter, avoid, ignoreRoom }: RouteQuery,
  ): void {
    const { transferCost } = consignment;
    let onTemplate = sameRides(from.rides, template.rides, from.rides.length);
    let { rides, ship, load, port, readyHours } = from;
    if (ship && template.rides.at(rides.length)?.load !== load) onTemplate = false;
    for (let cost = 0; ;) {
      const planned = onTemplate ? template.rides.at(rides.length) : undefined;
      if (!ship) {
        if (rides.length) cost += transferCost;
        const charterCost = mayCharter ? cost + consignment.hiring.byCharter(port) : Infinity;
        if (!this.strands) this.offer(charterCost, rides, true);
        else if (charterCost < Infinity) this.standIns = [[charterCost, rides]];
        load = planned?.load;
        if (!load || load.made || load.ship === avoid || !isInTime(load.berthHours, readyHours)) return;
        if (!rides.length) cost += consignment.lateLoadCost(load);
      }
      let stop: Stop | undefined = ship ? ship.nextStop : load?.next;
      let reached: Stop | undefined;
      for (; stop && (consignment.fitsInto(stop) || (ignoreRoom && !stop.ship.isFixed)); stop = stop.next) {
        if (stop === planned?.discharge) reached = stop;
        const landedCost = mayCharter ? cost + transferCost + consignment.hiring.byCharter(stop.port) : Infinity;
        if (!this.strands) {
          if (landedCost < this.cost) this.offer(landedCost, [...rides, { load, discharge: stop }], true);
        } else if (ship && landedCost < Infinity) {
          this.standIns.push([landedCost, [...rides, { load, discharge: stop }]]);
        }
        if (reached && !mayCharter) break;
      }
      if (!reached || !planned) return;
      rides = [...rides, planned];
      if (rides.length === template.rides.length) {
        if (template.charter && this.strands) {
          this.standIns = [[cost + transferCost + consignment.hiring.byCharter(reached.port), rides]];
          return;
        }
        if (template.charter || !consignment.mayDeliver(load, reached)) return;
        this.standIns = [];
        return this.offer(cost + consignment.lateDeliveryCost(reached.berthHours), rides, false);
      }
      ship = undefined;
      port = reached.port;
      readyHours = connectsHours(consignment.network, reached.berthHours);
    }
  }

  private offer(cost: number, rides: Journey['rides'], charter: boolean): void {
    if (cost >= this.cost) return;
    this.cost = cost;
    this.journey = { rides, charter };
  }
}
