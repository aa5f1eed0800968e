import { checkVoyage } from '../../model/checks/check-voyage.js';
import { sameSteps, type Step } from '../../model/formats/plan.js';
import { mayLeaveBooking } from '../../model/freedom.js';
import type { Vessel } from '../../model/network.js';
import { queueForBerths } from '../../model/wait-plan.js';
import { CargoMoves } from '../routing/cargo-moves.js';
import { NetworkRouter } from '../routing/network-router.js';
import type { Timekeeper } from '../timing/timekeeper.js';
import type { Consignment } from '../working-plan/consignment.js';
import { legalWaitingSteps } from '../working-plan/legal-steps.js';
import type { Ship } from '../working-plan/ship.js';

/** The first plan has nothing to fall back on, so it is given far longer to come to rest than a trial. */
const TIMINGS_PER_SHIP = 200;

/**
 * The first valid plan: the plan in force, or with `waits` the wait plan of the `replan` ships, changed no more than the
 * rules demand. Lots keep the routes in force that hold.
 */
export function openPlan(keeper: Timekeeper, { waits }: { waits: boolean }): void {
  const { plan, moves, pacer } = keeper;
  const atWork = plan.ships.filter(({ isAtWork }) => isAtWork);
  const stepsOf = (ship: Ship): Step[] =>
    waits && ship.isAtWork && ship.state.role === 'replan' ? legalWaitingSteps(ship) : ship.timetable.steps;
  countWorkInForce(keeper, () => takeTurns(keeper, stepsOf));
  const tied = tieToBookings(keeper);
  moves.place(plan.consignments, ({ inForce, booking }) => (waits ? [booking, inForce] : [inForce]));
  moves.releaseUnrouted();
  for (const ship of atWork) plan.setTimetable(ship, pacer.appraised(ship));
  for (const lot of plan.consignments) if (lot.journey && !keeper.reprice(lot)) keeper.reconnect(lot);
  for (const ship of atWork) if (ship.timetable.breachCost || breaksRule(ship)) keeper.retime(ship);
  for (const ship of plan.ships) plan.unsettled.add(ship);
  keeper.settle(TIMINGS_PER_SHIP);
  if (plan.unrouted) rescue(keeper, tied);
  plan.commit();
}

/** Until lots have routes, the stops lack their work. Timetables made meanwhile take it as it is in force. */
function countWorkInForce({ plan }: Timekeeper, meanwhile: () => void): void {
  for (const lot of plan.consignments) plan.countWork(lot, lot.inForce, 1);
  meanwhile();
  for (const lot of plan.consignments) plan.countWork(lot, lot.inForce, -1);
}

/** Berths go to the ships in the order in which they could have them, as in the wait plan. */
function takeTurns({ plan }: Timekeeper, stepsOf: (ship: Ship) => Step[]): void {
  const { network, calendars, ships } = plan;
  const shipOf = new Map(ships.map((ship) => [ship.vessel, ship]));
  const sailings = ships.map((ship) => ({ vessel: ship.vessel, steps: stepsOf(ship), progress: ship.state.progress }));
  const extraTeuAt = ({ vessel, ordinal }: Vessel['calls'][number]): number =>
    shipOf.get(vessel)!.stops[ordinal].extraTeu;
  queueForBerths(network, calendars, sailings, extraTeuAt).forEach(({ steps, voyage }, index) => {
    const ship = ships[index];
    if (ship.isAtWork && !sameSteps(steps, ship.timetable.steps))
      plan.setTimetable(ship, ship.timetableOf(steps, voyage));
  });
}

/** A lot keeps its booking unless a touched ship is in it. Returns those that are so tied. */
function tieToBookings({ plan }: Timekeeper): Consignment[] {
  const touched = new Set(plan.ships.filter(({ isTouched }) => isTouched).map(({ vessel }) => vessel));
  const tied = plan.consignments.filter(
    ({ network, lot, locked, inForce, booking, hasLeftBooking }) =>
      !locked && inForce === booking && !hasLeftBooking && !mayLeaveBooking(network, lot, (own) => touched.has(own)),
  );
  for (const lot of tied) lot.locked = true;
  return tied;
}

function breaksRule(ship: Ship): boolean {
  const { network, calendars, state } = ship;
  const { steps } = ship.timetable;
  const voyage = ship.voyageBy(steps);
  return checkVoyage({ network, calendars, state, steps, voyage, isTouched: () => ship.isTouched }).length > 0;
}

/**
 * What has really happened can leave a lot with no route that the strategies allow. A valid plan matters more than they
 * do, so it may then leave its booking and ride any ship, a `fixed` one last.
 */
function rescue(keeper: Timekeeper, tied: readonly Consignment[]): void {
  const { plan } = keeper;
  const free = new CargoMoves(plan, new NetworkRouter(plan), 0);
  for (const lot of tied) lot.locked &&= !!lot.journey;
  (plan.strands ? keeper.moves : free).releaseUnrouted();
  if (plan.strands) {
    const unrouted = plan.consignments.filter(({ journey }) => !journey);
    keeper.moves.place(unrouted, () => []);
  }
  for (const intrusion of [undefined, 'spare', 'any'] as const) {
    const homeless = plan.consignments.filter(({ journey }) => !journey);
    for (const lot of homeless) lot.intrusion = intrusion;
    free.place(homeless, () => []);
    for (const lot of homeless) if (!lot.journey) free.reclaim(lot);
    keeper.settle(TIMINGS_PER_SHIP);
  }
}
