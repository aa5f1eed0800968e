// Where a lot is, and how it may go on from there. Plans name calls by id and the solver by its own objects, so the
// rules take either, with a function that looks a call up.
import { EPSILON_HOURS } from '../../../base/time.js';
import type { CharterLeg, LandLeg } from '../formats/plan.js';
import type { Call, Lot, Network, Port } from '../network.js';

/** A leg on an own vessel. Without a load, the lot is aboard from the start. */
export interface LegBetween<CallRef> {
  load?: CallRef | undefined;
  discharge: CallRef;
}

type Legs<CallRef> = readonly (LegBetween<CallRef> | CharterLeg | LandLeg)[];

/** How many of a route's legs are over, and the next if the lot is aboard for it. A land leg ends with the next loading. */
export function progressAlong<CallRef>(
  legs: Legs<CallRef>,
  isMade: (call: CallRef) => boolean,
): { doneCount: number; aboard: LegBetween<CallRef> | undefined } {
  let doneCount = 0;
  for (let index = 0; index < legs.length; index++) {
    const leg = legs[index];
    if ('land' in leg) continue;
    if ('charter' in leg || (leg.load !== undefined && !isMade(leg.load))) break;
    if (!isMade(leg.discharge)) return { doneCount: index, aboard: leg };
    doneCount = index + 1;
  }
  return { doneCount, aboard: undefined };
}

/** Whether what has happened to a lot on `legs`, or to its booked calls, rules out following the booking to its end. */
export function hasLeftBooking<CallRef>(
  booking: readonly LegBetween<CallRef>[],
  legs: Legs<CallRef>,
  isMade: (call: CallRef) => boolean,
): boolean {
  const { doneCount, aboard } = progressAlong(legs, isMade);
  if (doneCount > booking.length || (aboard && aboard.load !== booking.at(doneCount)?.load)) return true;
  return booking.some(({ load, discharge }, index) => {
    const leg = legs[index];
    if (index < doneCount) return !('discharge' in leg) || leg.load !== load || leg.discharge !== discharge;
    return isMade(discharge) || (load !== undefined && !(aboard && index === doneCount) && isMade(load));
  });
}

/**
 * Whether one of a booking's calls is omitted, or one of its connections is missed. `berthHoursOf` gives NaN for an
 * omitted call. The calls and connections of a leg that is `leftAside` don't count.
 */
export function isCut<CallRef>(
  network: Network,
  booking: readonly LegBetween<CallRef>[],
  berthHoursOf: (call: CallRef) => number,
  leftAside?: (leg: LegBetween<CallRef>) => boolean,
): boolean {
  let landedHours = -Infinity;
  for (const leg of booking) {
    if (leftAside?.(leg)) {
      landedHours = -Infinity;
      continue;
    }
    if (leg.load !== undefined && !isInTime(berthHoursOf(leg.load), connectsHours(network, landedHours))) return true;
    landedHours = berthHoursOf(leg.discharge);
    if (Number.isNaN(landedHours)) return true;
  }
  return false;
}

/** The first berthing that can load a lot which was landed at `landedHours`. */
export function connectsHours({ scenario }: Network, landedHours: number): number {
  return landedHours + scenario.minConnectionHours;
}

/** The last landing that connects with a vessel which berths at `loadHours`. */
export function lastLandingHours({ scenario }: Network, loadHours: number): number {
  return loadHours - scenario.minConnectionHours;
}

/**
 * When a call can load a lot: at its origin if `landedHours` is undefined, and otherwise where it was landed. Its booked
 * call need not wait for a lot that has no load window, and in version 1 no call need.
 */
export function readyHoursOf(network: Network, lot: Lot, landedHours: number | undefined, load?: Call): number {
  if (landedHours !== undefined) return connectsHours(network, landedHours);
  return !network.terms.keepsSchedule || load?.id === lot.booking[0].load ? lot.loadWindow.fromHours : lot.originHours;
}

export function isUnderCabotage({ terms: { cabotage } }: Network, { code }: Port): boolean {
  for (const country of cabotage) if (code.startsWith(country)) return true;
  return false;
}

/** Whether a ship, own or chartered, may carry a lot from one port to another under the cabotage rules. */
export function maySail(network: Network, lot: Lot, from: Port, to: Port): boolean {
  if (!isUnderCabotage(network, from) || !to.code.startsWith(from.code.slice(0, 2))) return true;
  return lot.booking.some(
    ({ load, discharge }) =>
      load !== undefined && network.call(load).port === from && network.call(discharge).port === to,
  );
}

/** Whether a vessel that berths then finds the lot ready. */
export function isInTime(berthHours: number, readyHours: number): boolean {
  return berthHours >= readyHours - EPSILON_HOURS;
}

/** The first berthing at a call that may deliver a lot. What is aboard now comes off at a fixed last call anyway. */
export function deliverableHours(lot: Lot, discharge: Call, isAboardNow: boolean): number {
  return isAboardNow && discharge.isFixed && discharge === discharge.vessel.calls.at(-1)
    ? -Infinity
    : lot.dischargeWindow.fromHours;
}
