import type { Call, Network, Vessel } from './network.js';
import { type Calendars, CALM } from './rules/port-calendar.js';
import type { Orders, VoyageState } from './situation.js';
import { sailVoyage, undisturbedVoyage, waitingSteps } from './voyage.js';

/** No real voyage keeps time to the minute, and a little slip is no reason to reopen its rotation. */
const ON_TIME_HOURS = 1;

/**
 * Whether a vessel may swap or skip: it starts late, or disruptions change the times of its wait plan. A vessel under
 * way is also touched when it has fallen behind, or has begun to sail a plan that leaves its schedule.
 */
export function isTouched(
  network: Network,
  calendars: Calendars,
  { vessel: id, progress, inForce }: VoyageState,
): boolean {
  const vessel = network.vessel(id);
  const startsAtHours = progress && !progress.made.length ? progress.freeAtHours : vessel.startsAtHours;
  if (startsAtHours > vessel.calls[0].arrivalHours) return true;
  const steps = waitingSteps(vessel, progress);
  const disrupted = sailVoyage(network, calendars, vessel, steps, progress).calls;
  const calm = sailVoyage(network, CALM, vessel, steps, progress).calls;
  if (disrupted.some((call, index) => call.departureHours !== calm[index].departureHours)) return true;
  if (!progress?.made.length) return false;
  const sailing = inForce ?? steps;
  if (vessel.calls.some((call, index) => sailing[index]?.id !== call.id)) return true;
  const published = undisturbedVoyage(network, vessel).calls;
  return calm.some(
    ({ made, call, berthHours }) => !made && berthHours > published[call.ordinal].berthHours + ON_TIME_HOURS,
  );
}

/** The first, the last and any pinned call are kept, and no other call moves across them. */
export function isFixture(call: Call, orders?: Orders): boolean {
  return call.ordinal === 0 || call === call.vessel.calls.at(-1) || (orders?.pinnedCalls?.includes(call.id) ?? false);
}

/** Whether two calls of a vessel, made at these places in its order, are the other way round than published. */
export function haveChangedPlaces(call: Call, place: number, other: Call, otherPlace: number): boolean {
  return otherPlace < place !== other.ordinal < call.ordinal;
}

/**
 * Whether a touched vessel may leave a call out. Once it is under way, a call that the plan in force omits may stay
 * out, whatever has become of the notice.
 */
export function mayOmit(
  network: Network,
  calendars: Calendars,
  call: Call,
  { progress, inForce, orders }: VoyageState,
): boolean {
  const made = progress?.made ?? [];
  if (isFixture(call, orders) || made.some(({ id }) => id === call.id)) return false;
  if (network.scenario.omitPolicy === 'any' || calendars(call.port).disrupted) return true;
  return made.length > 0 && inForce !== undefined && inForce.every(({ id }) => id !== call.id);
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
