// A search leaves a plan in force only for a cheaper one, and a recovery may happen to cost less than the schedule. So
// when the notices change, the planner itself puts back what nothing touches any more.
import { hasMade } from '../../../shared/contracts/state/voyage-facts.js';
import { vesselsOf } from '../../../shared/core/model/carriage.js';
import { sameLegs, sameSteps, type Step } from '../../../shared/core/model/formats/plan.js';
import { touchedTestOf } from '../../../shared/core/model/freedom.js';
import type { Network, Vessel } from '../../../shared/core/model/network.js';
import { hasLeftBooking } from '../../../shared/core/model/rules/onward.js';
import type { LotState } from '../../../shared/core/model/situation.js';
import { waitingSteps } from '../../../shared/core/model/voyage.js';
import type { Facts } from './facts/facts.js';
import type { Standing } from './facts/standing.js';
import { publishedHoldOf } from './facts/steps-in-force.js';

/** The calls made, and then the others as the published plan has them. */
export function publishedStepsFrom(network: Network, { vessel, progress, inForce }: Standing): Step[] {
  return waitingSteps(network, network.vessel(vessel), progress, inForce).map((step, order) => {
    const notBefore = order >= (progress?.made.length ?? 0) && publishedHoldOf(network, network.call(step.id));
    return notBefore ? { ...step, notBefore } : step;
  });
}

export function keepsPublishedSteps(network: Network, standing: Standing): boolean {
  const madeCount = standing.progress?.made.length ?? 0;
  return sameSteps(standing.inForce.slice(madeCount), publishedStepsFrom(network, standing).slice(madeCount));
}

/** The vessels that nothing would touch if all went back to the published plan. */
export function freeToReturn({ network, calendars }: Facts, standings: readonly Standing[]): Set<Vessel> {
  const states = standings.map((standing) => ({
    ...standing,
    role: 'replan' as const,
    inForce: publishedStepsFrom(network, standing),
  }));
  const isTouched = touchedTestOf(network, calendars, states);
  return new Set(standings.map(({ vessel }) => network.vessel(vessel)).filter((vessel) => !isTouched(vessel)));
}

/** Whether a lot has yet to leave its booking, and all the vessels of that are `free`. */
export function mayReturnToBooking(
  { network, fleet, plans }: Facts,
  { id, legs, settled, hauled }: LotState,
  free: (vessel: Vessel) => boolean,
): boolean {
  const { booking } = network.lot(id);
  const isForced = !sameLegs(legs, plans.lots.get(id)?.legs ?? booking);
  if (settled || hauled || isForced || !vesselsOf(network, booking).every(free)) return false;
  return !hasLeftBooking(booking, legs, (call) => hasMade(fleet, network.call(call)));
}
