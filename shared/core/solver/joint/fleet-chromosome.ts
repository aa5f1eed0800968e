import type { Random } from '../../../base/random.js';
import { sameCalls, sameSteps } from '../../model/formats/plan.js';
import type { Timekeeper } from '../timing/timekeeper.js';
import type { Consignment } from '../working-plan/consignment.js';
import { type Journey, usesShip } from '../working-plan/journey.js';
import type { Ship, Timetable } from '../working-plan/ship.js';
import type { WorkingPlan } from '../working-plan/working-plan.js';
import { changeCalls } from './change-calls.js';

/**
 * The chromosome of Meng et al. (2023), Figure 2, for the whole fleet: a segment for each vessel, with its calls, ports
 * and ways, and beside them the routes of the cargo. It holds a valid plan, timed and priced.
 */
export class FleetChromosome {
  /** By `Ship.index`. */
  private voyages: Timetable[] = [];
  /** These two are in the order of the plan's consignments. */
  private routes: (Journey | undefined)[] = [];
  private routeCosts: number[] = [];
  cost = Infinity;

  /** The plan as it stands. */
  static of({ ships, consignments, score }: WorkingPlan): FleetChromosome {
    const chromosome = new FleetChromosome();
    chromosome.voyages = ships.map(({ timetable }) => timetable);
    chromosome.routes = consignments.map(({ journey }) => journey);
    chromosome.routeCosts = consignments.map(({ cost }) => cost);
    chromosome.cost = score;
    return chromosome;
  }

  copy({ voyages, routes, routeCosts, cost }: FleetChromosome): this {
    return Object.assign(this, { voyages, routes, routeCosts, cost });
  }

  /** Makes the working plan this one. */
  express(plan: WorkingPlan): void {
    for (const ship of plan.ships) {
      if (ship.timetable !== this.voyages[ship.index]) plan.setTimetable(ship, this.voyages[ship.index]);
    }
    plan.consignments.forEach((lot, index) => {
      if (lot.journey === this.routes[index]) plan.reprice(lot, this.routeCosts[index]);
      else plan.assign(lot, this.routes[index], this.routeCosts[index]);
    });
    plan.unsettled.clear();
    plan.commit();
  }

  /**
   * Crossover: the plan, which is the other parent, takes the whole voyages of some of `ships` from this one, with their
   * cargo's routes where those still hold. Returns those ships, or none if the child can't be made or would be a copy.
   */
  passOn(keeper: Timekeeper, ships: readonly Ship[], random: Random): Ship[] {
    const { plan } = keeper;
    const differBy = (same: typeof sameCalls): Ship[] =>
      ships.filter(({ index, timetable }) => !same(timetable.steps, this.voyages[index].steps));
    const byCalls = differBy(sameCalls);
    const different = random.shuffle(byCalls.length > 1 ? byCalls : differBy(sameSteps));
    if (different.length < 2) return [];
    const heirs = different.slice(0, 1 + random.below(different.length - 1));
    const wishes = new Map<Consignment, Journey>();
    plan.consignments.forEach((lot, index) => {
      const journey = this.routes[index];
      if (!journey || journey === lot.journey) return;
      if (heirs.some((ship) => usesShip(ship, journey) || usesShip(ship, lot.booking))) wishes.set(lot, journey);
    });
    const voyages = new Map(heirs.map((ship) => [ship, this.voyages[ship.index]]));
    return keeper.force(() => changeCalls(keeper, voyages, Infinity, wishes)) ? heirs : [];
  }
}
