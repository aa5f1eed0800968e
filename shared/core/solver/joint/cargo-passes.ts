import { isInTime } from '../../model/rules/onward.js';
import type { Timekeeper } from '../timing/timekeeper.js';
import type { Consignment } from '../working-plan/consignment.js';
import { type Journey, sameJourney, stopsWorkedBy } from '../working-plan/journey.js';
import type { Ship, Stop } from '../working-plan/ship.js';

/** How far the router's estimate may be out, beyond the lot's burden on its ships, as a share of a change of ship. */
const DOUBT_SHARE = 0.5;
const MOST_RUNNERS_UP = 6;

/** The lots that are booked or routed on a ship and may change their route, the dearest first. */
export function movableLotsOf({ plan }: Timekeeper, ship: Ship): Consignment[] {
  const lots = new Set([...plan.claimsOn(ship), ...plan.ridersOf(ship)]);
  const cost = (lot: Consignment): number => (lot.journey ? lot.cost : Infinity);
  return [...lots].filter(({ locked }) => !locked).sort((a, b) => cost(b) - cost(a) || a.lot.index - b.lot.index);
}

/**
 * Moves lots to the routes that the router prefers, as far as the true cost agrees. All are tried at once first, since
 * timing the ships takes longer than routing, and then one by one.
 */
export function improveRoutes(keeper: Timekeeper, lots: readonly Consignment[], { displaces = false } = {}): boolean {
  const { moves } = keeper;
  const move = (lot: Consignment): boolean => moves.improve(lot) || (displaces && moves.displace(lot));
  let moved: Consignment[] = [];
  if (keeper.attempt(() => (moved = lots.filter(move)).length > 0)) {
    // A poor move can hide among good ones. Those that would now go back are tried alone.
    for (const lot of moved.length > 1 ? moved : []) keeper.attempt(() => move(lot));
    return true;
  }
  return moved.length > 1 && moved.filter((lot) => keeper.attempt(() => move(lot))).length > 0;
}

/**
 * The router's estimates are straight lines, and a ship's costs go in steps: a knot, a window, another ship's berth. So
 * the routes that it ranks a little lower are tried too. Each route found leads to those that lack one of its stops.
 */
export function tryRunnersUp(keeper: Timekeeper, lot: Consignment): void {
  const { plan, moves } = keeper;
  const { journey } = lot;
  if (!journey || lot.locked) return;
  const mostLoss = lot.burden(journey) + DOUBT_SHARE * lot.transferCost;
  const found: Journey[] = [];
  const queries: Stop[][] = [[]];
  for (let index = 0; index < queries.length && found.length < MOST_RUNNERS_UP; index++) {
    const other = moves.routeShunning(lot, queries[index], mostLoss);
    if (!other || found.some((each) => sameJourney(each, other))) continue;
    found.push(other);
    for (const stop of stopsWorkedBy(other)) queries.push([...queries[index], stop]);
    const isKept = !sameJourney(other, journey) && keeper.attempt(() => (plan.assign(lot, other), true));
    if (isKept) return tryRunnersUp(keeper, lot);
  }
}

/** Sends a lot by the best route that does not board this ship again. */
function leaveBehind({ plan, moves }: Timekeeper, lot: Consignment, ship: Ship): boolean {
  plan.assign(lot, undefined);
  const journey = moves.router.find(lot, { from: lot.start, mayCharter: true, avoid: ship });
  if (journey) plan.assign(lot, journey);
  return journey !== undefined;
}

function lotsLoadedAt({ plan }: Timekeeper, stop: Stop): Consignment[] {
  const boards = ({ locked, journey }: Consignment): boolean =>
    !locked && journey!.rides.some(({ load }) => load === stop);
  return plan.ridersOf(stop.ship).filter(boards);
}

/** Where a ship holds for cargo, tries sailing without it: without the last to come, then the last two, and so on. */
export function stopWaitingForCargo(keeper: Timekeeper, ship: Ship): void {
  for (const stop of ship.timetable.stops.slice(ship.madeCount)) {
    const { steps } = ship.timetable;
    if (!steps[stop.order].notBefore) continue;
    const unheld = ship.voyageBy(steps.with(stop.order, { ...steps[stop.order], notBefore: undefined }));
    const awaited = lotsLoadedAt(keeper, stop)
      .map((lot) => {
        const { rides } = lot.journey!;
        const index = rides.findIndex(({ load }) => load === stop);
        return { lot, readyHours: lot.readyHoursFor(rides, index) };
      })
      .filter(({ readyHours }) => !isInTime(unheld.calls[stop.order].berthHours, readyHours))
      .sort((a, b) => b.readyHours - a.readyHours);
    const left: Consignment[] = [];
    awaited.forEach(({ lot, readyHours }, index) => {
      left.push(lot);
      if (readyHours === awaited.at(index + 1)?.readyHours) return;
      const isKept = keeper.attempt(() => left.every((each) => leaveBehind(keeper, each, ship)) && keeper.retime(ship));
      if (isKept) left.length = 0;
    });
  }
}

/**
 * Cut and run. The router weighs a lot against the hours that it takes to load, but can't see that a few hours may save
 * a berth window or clear a closure. So this leaves ever more behind, the lots that mind least first, and times the ship.
 */
export function cutAndRun(keeper: Timekeeper, stop: Stop, mostLoss: number): void {
  const { plan } = keeper;
  if (!stop.port.teuPerHour) return;
  const losses = lotsLoadedAt(keeper, stop).flatMap((lot) => {
    const mark = plan.mark();
    const loss = leaveBehind(keeper, lot, stop.ship) ? -plan.gainSince(mark) : Infinity;
    plan.undo(mark);
    return loss < mostLoss ? { lot, loss } : [];
  });
  plan.unsettled.clear();
  losses.sort((a, b) => a.loss / a.lot.teu - b.loss / b.lot.teu);
  let left: Consignment[] = [];
  let leftLoss = 0;
  for (const { lot, loss } of losses) {
    if ((leftLoss += loss) > mostLoss) return;
    left.push(lot);
    if (keeper.attempt(() => left.every((each) => leaveBehind(keeper, each, stop.ship)))) [left, leftLoss] = [[], 0];
  }
}
