import { cached } from '../../../base/cached.js';
import { EPSILON_HOURS } from '../../../base/time.js';
import type { Call, Network, Vessel } from '../network.js';
import { CALM } from './calendar.js';
import { berthingOf, ON_TIME_HOURS, readyHoursAt } from './call-times.js';
import { arrivalHoursBy } from './sea-leg.js';

const known = new WeakMap<Vessel, readonly number[]>();

/**
 * By `Call.ordinal`: the lowest speed that keeps the published arrival when nothing is disrupted, or else the highest.
 * For the first call, and for every call in version 1, it is the economic speed.
 */
export function scheduledSpeedsOf(network: Network, vessel: Vessel): readonly number[] {
  return cached(known, vessel, ({ calls, speeds, economicSpeed }) => {
    let arrivalHours = calls[0].arrivalHours;
    return calls.map((call, ordinal) => {
      if (!ordinal || !network.terms.keepsSchedule) return economicSpeed;
      const before = calls[ordinal - 1];
      const leftHours = readyHoursAt(berthingOf(before, false), arrivalHours) + before.stayHours;
      const [usual] = network.waysBetween(before.port, call.port, vessel);
      const isInTime = (knots: number): boolean =>
        arrivalHoursBy(CALM, usual, leftHours, knots) <= call.arrivalHours + ON_TIME_HOURS + EPSILON_HOURS;
      const knots = speeds.find(isInTime) ?? speeds[speeds.length - 1];
      arrivalHours = arrivalHoursBy(CALM, usual, leftHours, knots);
      return knots;
    });
  });
}

export function scheduledSpeedOf(network: Network, call: Call): number {
  return scheduledSpeedsOf(network, call.vessel)[call.ordinal];
}
