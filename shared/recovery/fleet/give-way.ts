import type { Step } from '../../model/plan.js';
import { EPSILON_HOURS } from '../../model/time.js';
import { Decoder } from '../voyage/decoder.js';
import { type CargoMoves, MIN_GAIN } from './cargo-moves.js';
import type { Ship } from './ship.js';
import { resail, retime, speedStudy, stepsOf } from './ship-moves.js';

/** How far connecting ships are asked to move their berths, in turn. */
const SHIFT_HOURS = [48, 12, 4];

/**
 * Two ships that connect each take the other's times as given, though both may gain if the one moves and the other
 * follows. This lets a ship overstep its connections, has its partners make them good, and keeps that if it pays.
 */
export function giveWay(moves: CargoMoves, ship: Ship): void {
  const { fleet } = moves;
  if (ship.isFixed || !ship.riders.some(({ route }) => route && route.rides.length > 1)) return;
  for (const shiftHours of SHIFT_HOURS) {
    const { decoder } = speedStudy(moves, ship);
    const parcels = decoder.problem.parcels.map((parcel) => ({
      ...parcel,
      readyHours: parcel.readyHours - shiftHours,
      thresholds: parcel.thresholds.map(({ hours, cost }) => ({ hours: cost > 0 ? hours + shiftHours : hours, cost })),
    }));
    const eased = new Decoder({ ...decoder.problem, parcels });
    if (!(eased.cost(eased.problem.inForce) < decoder.bestCost - MIN_GAIN)) return;
    const mark = fleet.mark();
    resail(moves, withPartners(moves, ship, stepsOf(eased)!));
    retime(moves, ship);
    if (fleet.gainSince(mark) <= MIN_GAIN + moves.reluctanceToLeave(fleet.reroutedSince(mark))) fleet.undo(mark);
  }
}

/** The ship's new steps, and those by which the ships that it would miss keep their connections with it. */
function withPartners(moves: CargoMoves, ship: Ship, steps: Step[]): Map<Ship, Step[]> {
  const all = new Map([[ship, steps]]);
  const showTimes = ({ stops, berthHours }: Ship['schedule']): void =>
    stops.forEach((stop, order) => (stop.berthHours = berthHours[order]));
  showTimes(ship.scheduleOf(steps));
  for (const { route, connectionHours } of ship.riders) {
    route?.rides.forEach(({ load }, index) => {
      const landing = index ? route.rides[index - 1].discharge : undefined;
      if (!landing || !load || load.berthHours >= landing.berthHours + connectionHours - EPSILON_HOURS) return;
      const partner = load.ship === ship ? landing.ship : load.ship;
      if (all.has(partner) || partner.isFixed || !partner.nextStop) return;
      all.set(partner, stepsOf(speedStudy(moves, partner).decoder) ?? partner.schedule.steps);
    });
  }
  showTimes(ship.schedule);
  return all;
}
