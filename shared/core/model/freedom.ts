import { EPSILON_HOURS } from '../../base/time.js';
import { sameCalls, sameVia, type Step } from './formats/plan.js';
import type { Call, Lot, Network, Port, Vessel } from './network.js';
import {
  isOrderedOut,
  isOrderedWay,
  isPinned,
  isPlaced,
  orderedPortOf,
  orderedViaOf,
  type Orders,
  rankOf,
  reopensVoyage,
  isOrderedAway,
} from './orders.js';
import { type Calendars, CALM } from './rules/calendar.js';
import { scheduledSpeedOf } from './rules/scheduled-speeds.js';
import { isHindered } from './rules/sea-leg.js';
import type { VoyageState } from './situation.js';
import { type SailedCall, undisturbedVoyage } from './voyage.js';
import { publishedVoyageOf, startsLate, waitPlanOf } from './wait-plan.js';
import type { Way } from './ways.js';

/** No real voyage keeps time to the minute, and a little slip is no reason to reopen its rotation. */
export const SLIP_HOURS = 1;

const isSameTime = (one: number, other: number): boolean => Math.abs(one - other) <= EPSILON_HOURS;

function hasSameTimes(one: SailedCall, other: SailedCall): boolean {
  return isSameTime(one.arrivalHours, other.arrivalHours) && isSameTime(one.departureHours, other.departureHours);
}

/**
 * The ids of the vessels that may change their calls and ways: those that start late, or whose times in the wait plan
 * are changed by a disruption or a late start, if only through the queue for a berth. A vessel under way is also
 * touched when it has fallen behind, or has begun to sail a plan that leaves its schedule, and any vessel by an order.
 */
function touchedAmong(network: Network, calendars: Calendars, states: readonly VoyageState[]): Set<string> {
  const disrupted = waitPlanOf(network, calendars, states);
  const calm = waitPlanOf(network, CALM, states, { punctual: true });
  const isOpening = states.every(({ progress }) => !progress);
  const touched = states.filter(({ progress, inForce, orders }, index) => {
    const { vessel, calls } = calm[index].voyage;
    if (startsLate(vessel, progress) || reopensVoyage(orders)) return true;
    if (calls.some(({ made, speed = 0 }) => !made && speed > (orders?.speedCap ?? Infinity))) return true;
    if (disrupted[index].voyage.calls.some((call, order) => !hasSameTimes(call, calls[order]))) return true;
    const asPublished = vessel.calls.map(({ id }) => ({ id }));
    if (states[index].approved && inForce && !sameCalls(inForce, asPublished)) return true;
    if (isOpening) return false;
    if (progress?.made.length && !sameCalls(inForce ?? calm[index].steps, asPublished)) return true;
    const published = network.terms.keepsSchedule
      ? publishedVoyageOf(network, vessel).voyage
      : progress?.made.length && undisturbedVoyage(network, vessel);
    const isBehind = ({ made, call, berthHours }: SailedCall): boolean =>
      !made && !!published && berthHours > published.calls[call.ordinal].berthHours + SLIP_HOURS;
    return calls.some(isBehind);
  });
  return new Set(touched.map(({ vessel }) => vessel));
}

/** Whether a vessel is touched, leaving aside the queue for berths. */
export function isTouched(network: Network, calendars: Calendars, state: VoyageState): boolean {
  return touchedAmong(network, calendars, [state]).size > 0;
}

/** Tells which of these vessels are touched, working it out when first asked. Where berths are endless, each stands alone. */
export function touchedTestOf(
  network: Network,
  calendars: Calendars,
  states: readonly VoyageState[],
): (vessel: Vessel) => boolean {
  const known = new Map<string, boolean>();
  return ({ id, calls }) => {
    if (!known.has(id)) {
      const sharesBerths = calls.some(({ port }) => port.berths < Infinity);
      const group = sharesBerths ? states : states.filter(({ vessel }) => vessel === id);
      const touched = touchedAmong(network, calendars, group);
      for (const { vessel } of group) known.set(vessel, touched.has(vessel));
    }
    return known.get(id) ?? false;
  };
}

/** A fixed, pinned or placed call is made, and no other call moves across it. */
export function isFixture(call: Call, orders?: Orders): boolean {
  return call.isFixed || isPinned(call, orders) || isPlaced(call, orders);
}

/** Whether two calls of a vessel, made at these places in its order, are the other way round than published or ordered. */
export function haveChangedPlaces(
  call: Call,
  place: number,
  other: Call,
  otherPlace: number,
  orders?: Orders,
): boolean {
  return otherPlace < place !== rankOf(other, orders) < rankOf(call, orders);
}

/** Whether a call may be made ahead of another: it is published before it or within the swap window after it, or that is ordered. */
export function mayPrecede({ terms }: Network, call: Call, other: Call, orders?: Orders): boolean {
  if (call.arrivalHours - other.arrivalHours <= terms.swapWindowHours + EPSILON_HOURS) return true;
  return rankOf(call, orders) < rankOf(other, orders);
}

/** Whether its port has a disruption, or a passage on the usual way into it from the published call before. */
export function isDisrupted(network: Network, calendars: Calendars, { port, vessel, ordinal }: Call): boolean {
  if (calendars(port).disrupted) return true;
  if (!ordinal || !network.passages.size) return false;
  return isHindered(calendars, network.waysBetween(vessel.calls[ordinal - 1].port, port, vessel)[0]);
}

/** The plan in force, if it is approved or the vessel is under way. That may stay, whatever has become of the notice. */
function begunPlanOf({ progress, inForce, approved }: VoyageState): readonly Step[] | undefined {
  return approved || progress?.made.length || progress?.underway ? inForce : undefined;
}

/** Whether it is still to be made, and where is for a search to say. */
function isOpen(call: Call, { progress, orders }: VoyageState): boolean {
  if (call.isFixed || isPinned(call, orders) || orderedPortOf(call, orders)) return false;
  return !progress?.made.some(({ id }) => id === call.id);
}

/** Whether the scenario's policy lets a touched vessel stay away from the call's port. */
function mayAvoid(network: Network, calendars: Calendars, call: Call): boolean {
  return network.scenario.omitPolicy === 'any' || isDisrupted(network, calendars, call);
}

/** Whether a touched vessel may leave a call out. */
export function mayOmit(network: Network, calendars: Calendars, call: Call, state: VoyageState): boolean {
  if (!isOpen(call, state) || isPlaced(call, state.orders)) return false;
  if (isOrderedOut(call, state.orders)) return true;
  return mayAvoid(network, calendars, call) || (begunPlanOf(state)?.every(({ id }) => id !== call.id) ?? false);
}

/** How many more calls that are not disrupted a vessel may omit, beside these and those ordered. Below 0, it omits too many. */
export function otherOmissionsLeft(
  network: Network,
  calendars: Calendars,
  omitted: readonly Call[],
  state: VoyageState,
): number {
  const others = (calls: readonly Call[]): number =>
    calls.filter((call) => !isDisrupted(network, calendars, call) && !isOrderedOut(call, state.orders)).length;
  const begun = begunPlanOf(state);
  const out = begun ? network.vessel(state.vessel).calls.filter((call) => begun.every(({ id }) => id !== call.id)) : [];
  return Math.max(network.terms.maxOtherOmissions, others(out)) - others(omitted);
}

/** The other ports at which a touched vessel may choose to make a call. */
export function substitutesFor(network: Network, calendars: Calendars, call: Call, state: VoyageState): Port[] {
  if (!call.port.alternates.length || !isOpen(call, state)) return [];
  const begun = begunPlanOf(state)?.find(({ id }) => id === call.id)?.port;
  // An officer who puts a call in its place means at its port, unless that is disrupted.
  const isFree = isPlaced(call, state.orders) ? calendars(call.port).disrupted : mayAvoid(network, calendars, call);
  return call.port.alternates.filter(
    (port) =>
      call.vessel.capacityTeu <= port.maxTeu &&
      (isFree || port.code === begun) &&
      !isOrderedAway(call, port, state.orders),
  );
}

/** Whether a touched vessel may take a way that is not its usual one, into a call at this place in its steps. */
export function mayDetour(
  calendars: Calendars,
  way: Way,
  usual: Way,
  state: VoyageState,
  call: Call,
  place: number,
): boolean {
  const ordered = orderedViaOf(call, state.orders);
  if (isHindered(calendars, usual) || (ordered && isOrderedWay(way.via, ordered))) return true;
  if (state.approved && sameVia(state.inForce?.find(({ id }) => id === call.id)?.via, way.via)) return true;
  return place === state.progress?.made.length && sameVia(begunPlanOf(state)?.at(place)?.via, way.via);
}

/** Whether a lot may leave its booking, where the schedule stands unless a disruption touches it. */
export function mayLeaveBooking(network: Network, lot: Lot, isVesselTouched: (vessel: Vessel) => boolean): boolean {
  return lot.booking.some(({ discharge }) => isVesselTouched(network.call(discharge).vessel));
}

/** The speeds left to a vessel under its orders, rising. */
export function speedsUnder(vessel: Vessel, orders: Orders = {}): number[] {
  const { speedCap = Infinity } = orders;
  const speeds = vessel.speeds.filter((speed) => speed <= speedCap);
  return speeds.length ? speeds : [speedCap];
}

/** The speed that is wanted, or else the nearest of `speeds` below it, or else the lowest. */
export function nearestSpeed(speeds: readonly number[], wantedKnots: number): number {
  return speeds.findLast((knots) => knots <= wantedKnots + 1e-6) ?? speeds[0];
}

/** A call's scheduled speed, or the most that `speeds` leave of it. */
export function usualSpeedInto(network: Network, call: Call, speeds: readonly number[]): number {
  return nearestSpeed(speeds, scheduledSpeedOf(network, call));
}
