import { EPSILON_HOURS } from '../../../base/time.js';
import { lastLandingHours } from '../../model/rules/onward.js';
import type { CargoRouter } from '../routing/cargo-router.js';
import type { Threshold } from '../voyage/parcel.js';
import type { Consignment } from '../working-plan/consignment.js';
import type { Ride } from '../working-plan/journey.js';

/** Onward sailings looked up on each side of the present landing time. */
const MAX_SAILINGS = 3;

export interface Landing {
  /** The rides up to the landing. */
  rides: readonly Ride[];
  /** The landing may move within this range. */
  firstHours: number;
  nowHours: number;
  lastHours: number;
  /** A landing after this cuts the booking. */
  cutHours: number;
  /** No onward journey counts as dearer than this. */
  cap: number;
}

/** What a lot's onward journey costs as its landing gets later: a step for each sailing that it misses. */
export function onwardSteps(
  router: CargoRouter,
  consignment: Consignment,
  { rides, firstHours, nowHours, lastHours, cutHours, cap }: Landing,
): { firstCost: number; nowCost: number; thresholds: Threshold[] } {
  const avoid = rides[rides.length - 1].discharge.ship;
  const steps = { firstCost: NaN, nowCost: 0, thresholds: [] as Threshold[] };
  let [hours, stepHours, previousCost, before, after] = [firstHours, firstHours, 0, 0, 0];
  while (hours <= lastHours && after < MAX_SAILINGS) {
    const mayCharter = hours > cutHours + EPSILON_HOURS;
    const from = consignment.landedBy(rides, hours);
    const journey = router.find(consignment, { from, mayCharter, cutoff: cap, avoid, ignoreRoom: false });
    const cost = Math.min(router.cost, Math.max(0, cap));
    if (Number.isNaN(steps.firstCost)) steps.firstCost = cost;
    else if (cost !== previousCost) steps.thresholds.push({ hours: stepHours, cost: cost - previousCost });
    // A step down is charged for being early, so the level before it is counted in the step.
    if (cost < previousCost) steps.firstCost -= previousCost - cost;
    previousCost = cost;
    if (hours <= nowHours) steps.nowCost = cost;
    else after++;
    const sailsHours = journey?.rides.at(rides.length)?.load?.berthHours ?? Infinity;
    stepHours =
      Math.min(lastLandingHours(consignment.network, sailsHours), mayCharter ? Infinity : cutHours) + EPSILON_HOURS / 2;
    if (stepHours === Infinity) break;
    hours = Math.max(hours, stepHours) + EPSILON_HOURS;
    if (hours < nowHours && ++before === MAX_SAILINGS) hours = nowHours;
  }
  return steps;
}
