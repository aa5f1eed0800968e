import { greatCircleNmi } from '../geo/sphere.js';
import type { Port, Vessel } from '../model/network.js';
import { hoursOf } from '../model/time.js';
import { beginStay, callPassedOver, closeLastStay, raiseOutOfOrder } from './calling.js';
import { callsAhead, newsOf, openCalls } from './expected.js';
import { callsBehind, lastSighting, presumedStays } from './presume.js';
import { type Origin, type Scene } from './scene.js';
import { hasFinished, knownStaysOf, lastTimeOf, placeVessel, type Stay, staysOf } from './stays.js';
import type { Fix, Spot, Watch } from './watch.js';
import { isInApproaches } from './zones.js';

/** A vessel that has moved this far from its berth has departed. */
const CLEAR_OF_BERTH_NMI = 1.5;
/** One that berths again at the same port within this time was only shifting. */
const SHIFT_HOURS = 24;

/** The vessel has stopped at or off a port. */
export function stopAt(scene: Scene, vessel: Vessel, watch: Watch, spot: Spot, port: Port, origin: Origin): void {
  const stays = knownStaysOf(scene, vessel);
  const last = stays.at(-1);
  const isAlongside = spot.lying === 'alongside';
  const { gap } = watch;
  watch.castOff = watch.gap = undefined;
  let stay: Stay;
  if (last?.port === port && isSameStay(scene, vessel, stays, last, spot.sinceHours)) {
    if (!isAlongside || last.reported?.includes('departure') || spot.lastHours < lastTimeOf(last)) return;
    stay = last;
  } else {
    const isOwn = openCalls(vessel, stays).some((call) => call.port === port);
    const isOvertaken = last && spot.lastHours <= lastTimeOf(last);
    if (isOvertaken || (watch.isPlaced && hasFinished(scene, vessel)) || !(isAlongside || isOwn)) {
      watch.gap = gap;
      return;
    }
    const seen = gap ? gap.from : { lat: spot.lat, lon: spot.lon, hours: spot.sinceHours };
    stay = beginStay(scene, vessel, stays, { port, hours: spot.sinceHours, seen });
    // At a port that is not its own, it has still to be found on its voyage.
    if (!stay.call && !watch.isPlaced && scene.state.voyages.get(vessel.id)?.visits.length)
      return void (watch.gap = gap);
    if (!stay.call && !isAlongside) return;
  }
  const isBerthing = isAlongside && stay.berth === undefined;
  if (isBerthing) stay.berth = Math.max(stay.arrival, spot.sinceHours);
  const isShifting = stay.departure !== undefined;
  stay.departure = undefined;
  // Before its first call, a vessel is on business that the schedule does not cover.
  const due = isBerthing && stays.some(({ call }) => call) ? callPassedOver(scene, vessel, stays) : undefined;
  const news = isShifting
    ? `shifted berth at ${port.name}`
    : newsOf(stay, isAlongside ? 'berth' : 'arrival', spot.sinceHours);
  placeVessel(scene, vessel, stays, origin, news);
  if (due) raiseOutOfOrder(scene, vessel, stay, due, origin);
}

function isSameStay(scene: Scene, vessel: Vessel, stays: Stay[], last: Stay, hours: number): boolean {
  if (last.departure === undefined || hours <= last.departure) return true;
  return hours - last.departure <= SHIFT_HOURS && callsAhead(scene, vessel, stays).at(0)?.call.port !== last.port;
}

/** Ends the open visit if the fix shows that the vessel has gone. `before` is the fix before it. */
export function checkDeparture(
  scene: Scene,
  vessel: Vessel,
  watch: Watch,
  before: Fix | undefined,
  fix: Fix,
  origin: Origin,
): void {
  const visit = scene.state.voyages.get(vessel.id)?.visits.at(-1);
  if (!visit || visit.departure || !watch.isPlaced) return void (watch.castOff = undefined);
  const port = scene.network.port(visit.port);
  const castOff = visit.berth ? watch.castOff : undefined;
  if (castOff ? greatCircleNmi(castOff, fix) < CLEAR_OF_BERTH_NMI : isInApproaches(port, fix, scene.config)) return;
  // A report may put a vessel at a port from further off than we would.
  if (!castOff && visit.reported && greatCircleNmi(port, fix) < 2 * scene.config.anchorageRadiusNmi) return;
  watch.castOff = undefined;
  if (fix.hours <= hoursOf(visit.berth ?? visit.arrival)) return;

  const stays = staysOf(scene, vessel);
  const stay = stays[stays.length - 1];
  if (castOff && !watch.gap) stay.departure = Math.max(castOff.hours, stay.berth!);
  else closeLastStay(scene, vessel, stays, before?.hours ?? -Infinity, fix);
  const news =
    stay.departure === undefined
      ? `left the anchorage of ${port.name} without berthing`
      : newsOf(stay, 'departure', stay.departure);
  placeVessel(scene, vessel, stays, origin, news);
}

/** Finds the leg that a vessel is on, when it is first seen under way or is heard again after a silence. */
export function closeGap(scene: Scene, vessel: Vessel, watch: Watch, fix: Fix, origin: Origin): void {
  const { gap } = watch;
  const stays = knownStaysOf(scene, vessel);
  const last = stays.at(-1);
  if (!gap || (last && (last.departure === undefined || last.departure >= fix.hours)))
    return void (watch.gap = undefined);
  // Off a port, its heading says little. It will soon stop or leave.
  if (openCalls(vessel, stays).some(({ port }) => isInApproaches(port, fix, scene.config))) return;
  const from = lastSighting(stays, gap.from);
  const made = callsBehind(scene, vessel, stays, { from, first: gap.until, latest: fix });
  if (!made && !from) return void (gap.until = fix);
  watch.gap = undefined;
  stays.push(...presumedStays(vessel, made ?? [], from, fix));
  const ports = made?.map(({ call }) => call.port.name).join(', ');
  placeVessel(scene, vessel, stays, origin, ports ? `is at sea, and must have called at ${ports}` : 'is at sea');
}
