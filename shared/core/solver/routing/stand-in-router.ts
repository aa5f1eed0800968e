import { EPSILON_HOURS } from '../../../base/time.js';
import type { Consignment } from '../working-plan/consignment.js';
import type { Journey } from '../working-plan/journey.js';
import type { CargoRouter, RouteQuery } from './cargo-router.js';

/** To hold a ship for a connection any longer is a decision, and no mere change of times. */
const LONGEST_HOLD_HOURS = 24;

/** The longest that a ship must hold, beyond its timetable, for a lot on this route. */
function holdHoursFor(consignment: Consignment, { rides }: Journey): number {
  const waits = rides.map(({ load }, index) =>
    load && !load.made ? consignment.readyHoursFor(rides, index) - load.berthHours : 0,
  );
  return Math.max(0, ...waits);
}

/**
 * For a tied plan in which no lot may change its route. One whose route no longer holds gets a stand-in to be priced
 * by: that route as far as it holds, and a charter from there.
 */
export class StandInRouter implements CargoRouter {
  readonly rebooks = false;
  cost = Infinity;

  find(consignment: Consignment, { cutoff = Infinity, avoid, shunned, ignoreRoom }: RouteQuery): Journey | undefined {
    const holds = (journey: Journey): boolean =>
      consignment.price(journey) < Infinity && (ignoreRoom || consignment.fits(journey));
    let best: Journey | undefined;
    this.cost = Infinity;
    for (const journey of avoid || shunned?.length ? [] : routesLeftTo(consignment, holds)) {
      const cost = consignment.price(journey) - consignment.spent + consignment.burden(journey);
      if (cost < Math.min(cutoff, this.cost)) [best, this.cost] = [journey, cost];
    }
    return best;
  }
}

function routesLeftTo(consignment: Consignment, holds: (journey: Journey) => boolean): Journey[] {
  const { inForce } = consignment;
  const holdHours = holds(inForce) ? holdHoursFor(consignment, inForce) : Infinity;
  if (holdHours <= EPSILON_HOURS) return [inForce];
  const standIns = standInsOf(consignment, holds);
  const mayHold = holdHours <= LONGEST_HOLD_HOURS || (holdHours < Infinity && !standIns.length);
  return mayHold ? [inForce, ...standIns] : standIns;
}

function standInsOf(consignment: Consignment, holds: (journey: Journey) => boolean): Journey[] {
  const { inForce, start, hauledTo, lot } = consignment;
  const doneCount = start.rides.length;
  for (let count = inForce.rides.length; count >= doneCount + (start.ship ? 1 : 0); count--) {
    const charterFrom = count === doneCount ? hauledTo : undefined;
    const journey = { rides: inForce.rides.slice(0, count), charter: true, charterFrom };
    if (holds(journey) && holdHoursFor(consignment, journey) <= EPSILON_HOURS) return [journey];
  }
  // It is aboard, and its call is out.
  const landings: Journey[] = [];
  for (let stop = start.ship?.nextStop; stop; stop = stop.next)
    landings.push({
      rides: [...start.rides, { load: start.load, discharge: stop }],
      charter: stop.port !== lot.destination,
    });
  return landings.filter(holds);
}
