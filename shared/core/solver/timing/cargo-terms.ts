import { lateDeliveryPerHour, lateLoadingPerHour } from '../../model/rules/lot-cost.js';
import { deliverableHours } from '../../model/rules/onward.js';
import type { Consignment } from '../working-plan/consignment.js';
import type { Journey } from '../working-plan/journey.js';
import type { Ship, Stop } from '../working-plan/ship.js';

/** A lot that misses its connection is taken to lose a week, the usual time between sailings. */
const NEXT_SAILING_HOURS = 168;
/** How much later a landing is tried, to see whether the lot's charter would deliver later. */
const PROBE_HOURS = 24;

/** `ratePerHour` is due for each hour that a berth is after `dueHours`, up to `cap`. */
export interface LateCharge {
  /** Among the stops still to be made. */
  place: number;
  dueHours: number;
  ratePerHour: number;
  cap: number;
}

/** What the lots that ride a ship ask of its berths, while the rest of the fleet keeps its times. */
export class CargoTerms {
  /** By place: it must hold until then, for cargo to load or for a delivery window. */
  readonly notBeforeHours: number[];
  readonly charges: LateCharge[] = [];

  constructor(
    private readonly ship: Ship,
    riders: readonly Consignment[],
  ) {
    this.notBeforeHours = new Array<number>(ship.timetable.stops.length - ship.madeCount).fill(-Infinity);
    for (const rider of riders) {
      const journey = rider.journey!;
      for (let index = 0; index < journey.rides.length; index++) {
        const { load, discharge } = journey.rides[index];
        if (discharge.ship !== ship || discharge.made) continue;
        if (load && !load.made) this.addLoading(rider, journey, index, load);
        if (index < journey.rides.length - 1) this.addConnection(rider, journey, index);
        else this.addDelivery(rider, journey, load, discharge);
      }
    }
  }

  private addLoading(rider: Consignment, { rides }: Journey, index: number, load: Stop): void {
    const { network, lot } = rider;
    this.hold(load, rider.readyHoursFor(rides, index));
    if (!index) this.charge(load, lot.loadWindow.untilHours, lateLoadingPerHour(network, lot));
  }

  /** Being late for it holds the onward ship up, or else costs the lot its sailing. */
  private addConnection(rider: Consignment, { rides }: Journey, index: number): void {
    const [{ discharge }, onward] = [rides[index], rides[index + 1].load!];
    const spareHours = onward.berthHours - rider.readyHoursFor(rides, index + 1);
    const latePerHour = lateDeliveryPerHour(rider.network, rider.lot);
    const missedCost = rider.locked
      ? Infinity
      : rider.rerouteCost + rider.transferCost + NEXT_SAILING_HOURS * latePerHour;
    // An endless rate would leave the speed programme no slope to follow.
    const ratePerHour = Math.min(onward.holdCostPerHour, 1e9) + latePerHour;
    this.charge(discharge, discharge.berthHours + spareHours, ratePerHour, missedCost);
  }

  private addDelivery(rider: Consignment, journey: Journey, load: Stop | undefined, discharge: Stop): void {
    const { network, lot, hiring } = rider;
    let onwardHours = 0;
    if (!journey.charter && discharge.port === lot.destination) {
      this.hold(discharge, deliverableHours(lot, discharge.call, load?.made ?? false));
    } else {
      hiring.priceEnd(journey, discharge.berthHours);
      const { deliveredHours } = hiring;
      // A charter that must wait for a closure anyway is no later for a later landing.
      if (journey.charter) hiring.priceEnd(journey, discharge.berthHours + PROBE_HOURS);
      if (journey.charter && hiring.deliveredHours === deliveredHours) return;
      onwardHours = deliveredHours - discharge.berthHours;
    }
    this.charge(discharge, lot.dischargeWindow.untilHours - onwardHours, lateDeliveryPerHour(network, lot));
  }

  private hold({ order }: Stop, hours: number): void {
    const place = order - this.ship.madeCount;
    if (hours > this.notBeforeHours[place]) this.notBeforeHours[place] = hours;
  }

  private charge({ order }: Stop, dueHours: number, ratePerHour: number, cap = Infinity): void {
    if (dueHours < Infinity) this.charges.push({ place: order - this.ship.madeCount, dueHours, ratePerHour, cap });
  }
}
