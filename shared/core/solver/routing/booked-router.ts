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

  find(consignment: Consignment, query: RouteQuery): Journey | undefined {
    const { booking, inForce } = consignment;
    this.cost = query.cutoff ?? Infinity;
    this.journey = undefined;
    this.follow(consignment, inForce, query);
    if (booking !== inForce) this.follow(consignment, booking, query);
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
        if (mayCharter) this.offer(cost + consignment.hiring.byCharter(port), rides, true);
        load = planned?.load;
        if (!load || load.made || load.ship === avoid || !isInTime(load.berthHours, readyHours)) return;
        if (!rides.length) cost += consignment.lateLoadCost(load);
      }
      let stop: Stop | undefined = ship ? ship.nextStop : load?.next;
      let reached: Stop | undefined;
      for (; stop && (consignment.fitsInto(stop) || (ignoreRoom && !stop.ship.isFixed)); stop = stop.next) {
        if (stop === planned?.discharge) reached = stop;
        const landedCost = mayCharter ? cost + transferCost + consignment.hiring.byCharter(stop.port) : Infinity;
        if (landedCost < this.cost) this.offer(landedCost, [...rides, { load, discharge: stop }], true);
        if (reached && !mayCharter) break;
      }
      if (!reached || !planned) return;
      rides = [...rides, planned];
      if (rides.length === template.rides.length) {
        if (template.charter || !consignment.mayDeliver(load, reached)) return;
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
