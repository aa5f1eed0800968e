import type { Step } from '../../model/formats/plan.js';
import { connectsHours, isInTime } from '../../model/rules/onward.js';
import { type CargoMoves, MIN_GAIN } from '../routing/cargo-moves.js';
import { Decoder } from '../voyage/decoder.js';
import type { Ship, Timetable } from '../working-plan/ship.js';
import { bestStepsOf, poseSpeedProblem, resail, retime } from './ship-moves.js';

/** How far connecting ships are asked to move their berths, in turn. */
const SHIFT_HOURS = [48, 12, 4];

/**
 * Two ships that connect each take the other's times as given, though both may gain if the one moves and the other
 * follows. This lets a ship overstep its connections, has its partners make them good, and keeps that if it pays.
 */
export function giveWay(moves: CargoMoves, ship: Ship): void {
  const { plan } = moves;
  if (ship.isFixed || !plan.ridersOf(ship).some(({ journey }) => journey && journey.rides.length > 1)) return;
  for (const shiftHours of SHIFT_HOURS) {
    const { decoder } = poseSpeedProblem(moves, ship);
    const parcels = decoder.problem.parcels.map((parcel) => ({
      ...parcel,
      readyHours: parcel.readyHours - shiftHours,
      thresholds: parcel.thresholds.map(({ hours, cost }) => ({ hours: cost > 0 ? hours + shiftHours : hours, cost })),
    }));
    const eased = new Decoder({ ...decoder.problem, parcels });
    if (!(eased.cost(eased.problem.inForce) < decoder.bestCost - MIN_GAIN)) return;
    const mark = plan.mark();
    resail(moves, withPartners(moves, ship, bestStepsOf(eased)!));
    retime(moves, ship);
    if (plan.gainSince(mark) <= MIN_GAIN + moves.reluctanceToLeave(plan.reroutedSince(mark))) plan.undo(mark);
  }
}

/** The ship's new steps, and those by which the ships that it would miss keep their connections with it. */
function withPartners(moves: CargoMoves, ship: Ship, steps: Step[]): Map<Ship, Step[]> {
  const all = new Map([[ship, steps]]);
  const showTimes = ({ stops, calls }: Timetable): void =>
    stops.forEach((stop, order) => (stop.berthHours = calls[order].berthHours));
  showTimes(ship.timetableOf(steps));
  for (const { journey, network } of moves.plan.ridersOf(ship)) {
    journey?.rides.forEach(({ load }, index) => {
      const landing = index ? journey.rides[index - 1].discharge : undefined;
      if (!landing || !load || isInTime(load.berthHours, connectsHours(network, landing.berthHours))) return;
      const partner = load.ship === ship ? landing.ship : load.ship;
      if (all.has(partner) || partner.isFixed || !partner.nextStop) return;
      all.set(partner, bestStepsOf(poseSpeedProblem(moves, partner).decoder) ?? partner.timetable.steps);
    });
  }
  showTimes(ship.timetable);
  return all;
}
