import { hoursOf, isoOf } from '../../../../shared/base/time.js';
import type { VesselEvent } from '../../../../shared/contracts/events/inputs.js';
import { CALL_TIMES, type CallTime, TIME_OF } from '../../../../shared/contracts/events/reached.js';
import type { Call, Port, Vessel } from '../../../../shared/core/model/network.js';
import { clamp, editWatch, hoursText, type InputOrigin, type TrackingContext } from '../context.js';
import { beginStay, callPassedOver, raiseOutOfOrder } from './calling.js';
import { newsOf, openCalls, plannedPort, plannedStayHours, workedFrom } from './expected.js';
import { sailingHoursInto } from './legs.js';
import { derive, lastTimeOf, observe, type Stay } from './stay.js';
import { knownStaysOf, lastMovedHours, placeVessel, tell } from './stays.js';

/** A report that names only a port is about a known stay there if it is this near to it. */
const SAME_STAY_HOURS = 24;

interface VesselReport {
  port: Port;
  call: Call | undefined;
  time: CallTime;
  hours: number;
}

/** Takes in a vessel event, or with `seen` a time that positions once showed. Returns the reason if it can't be true. */
export function takeReport(
  context: TrackingContext,
  vessel: Vessel,
  event: VesselEvent,
  origin: InputOrigin,
  { seen = false } = {},
): string | undefined {
  const hours = hoursOf(isoOf(hoursOf(event.at)));
  if (event.event === 'delayed') return void takeDelay(context, vessel, hours, event.hours ?? 0, origin);
  const time = TIME_OF[event.event];
  const call = event.call === undefined ? undefined : context.network.call(event.call);
  const stays = knownStaysOf(context, vessel);
  const named = event.port === undefined ? undefined : context.network.port(event.port);
  let stay = call ? stays.find((known) => known.call === call) : stayAround(context, vessel, stays, named!, hours);
  const port = named ?? stay?.port ?? plannedPort(context, call!);
  if (stay && stay.port !== port) {
    if (stay.observed?.some((one) => one !== 'arrival'))
      return `${vessel.name} has made that call at ${stay.port.name}`;
    // It lay off one port, or was only presumed to call there, and has made the call at another.
    stays.splice(stays.indexOf(stay), 1);
    stay = undefined;
  }
  const hadBerthed = stay?.berth !== undefined;
  stay ??= addStay(context, vessel, stays, { port, call, time, hours });
  if (!stay) return `${vessel.name} had made the last call of its schedule by then`;

  // Of two reports, as when it shifts berth, the outer one counts. So their order does not matter.
  const isInner = time === 'departure' ? hours <= stay.departure! : hours >= stay[time]!;
  if (stay.reported?.includes(time) && (isInner || seen)) return undefined;
  if (time === 'departure') stay.berth ??= impliedBerth(context, stay, hours);
  observe(stay, time, hours);
  if (!seen) stay.reported = CALL_TIMES.filter((one) => one === time || stay.reported?.includes(one));
  const conflict = makeRoom(stays, stay, time);
  if (conflict) return `${vessel.name} can't have ${event.event} then: ${conflict}`;

  const isNewCall = !hadBerthed && stay.berth !== undefined && stay === stays.at(-1);
  const due = isNewCall ? callPassedOver(context, vessel, stays) : undefined;
  placeVessel(context, vessel, stays, origin, newsOf(stay, time, hours));
  if (due) raiseOutOfOrder(context, vessel, stay, due, origin);
  return undefined;
}

function takeDelay(
  context: TrackingContext,
  vessel: Vessel,
  atHours: number,
  hours: number,
  origin: InputOrigin,
): void {
  const last = context.state.watches.get(vessel.id)?.delay;
  const isNews = !last || atHours > last.atHours || (atHours === last.atHours && hours > last.hours);
  if (!isNews || atHours < lastMovedHours(knownStaysOf(context, vessel))) return;
  editWatch(context, vessel).delay = { atHours, hours };
  const news = hours ? `reports a delay of ${hoursText(hours)}` : 'reports that it is no longer delayed';
  tell(context, vessel, origin, news, { delay: hours ? { at: isoOf(atHours), hours } : undefined });
}

function stayAround(
  context: TrackingContext,
  vessel: Vessel,
  stays: readonly Stay[],
  port: Port,
  hours: number,
): Stay | undefined {
  const offHours = (stay: Stay): number =>
    Math.max(0, stay.arrival - hours, hours - (stay.departure ?? lastTimeOf(stay) + plannedStayHours(context, stay)));
  const [stay] = stays.filter((known) => known.port === port).sort((a, b) => offHours(a) - offHours(b));
  if (!stay) return undefined;
  const others = openCalls(context, vessel, stays).filter(
    (call) => plannedPort(context, call) === port && call !== stay.call,
  );
  if (others.some((call) => Math.abs(call.arrivalHours - hours) < offHours(stay))) return undefined;
  const isLoose = stay.departure === undefined || stay.presumed;
  return isLoose || offHours(stay) <= SAME_STAY_HOURS ? stay : undefined;
}

function addStay(
  context: TrackingContext,
  vessel: Vessel,
  stays: Stay[],
  { port, call, time, hours }: VesselReport,
): Stay | undefined {
  const later = stays.findIndex((stay) => stay.arrival > hours && !stay.presumed);
  const open = openCalls(context, vessel, stays);
  if (later < 0 && !open.length) return undefined;
  if (later >= 0) return insertLateStay(context, vessel, stays, later, { port, call, time, hours });
  const likely = call ?? open.find((one) => plannedPort(context, one) === port);
  const stayHours = time === 'departure' ? plannedStayHours(context, { call: likely, port }) : 0;
  const fix = context.state.watches.get(vessel.id)?.fix;
  const seen = fix && fix.hours <= hours - stayHours ? fix : undefined;
  const stay = beginStay(context, vessel, stays, { port, call, hours: hours - stayHours, seen });
  if (time === 'departure' && stay.call) {
    const before = stays.at(-2);
    const [from, leftHours] = before ? [before.port, lastTimeOf(before)] : [vessel.calls[0].port, vessel.startsAtHours];
    const sailedHours = sailingHoursInto(context, from, { call: stay.call, port });
    stay.arrival = Math.min(stay.arrival, leftHours + sailedHours);
  }
  return stay;
}

/** For a report that comes after the vessel has moved on, to the stay at `later`. */
function insertLateStay(
  context: TrackingContext,
  vessel: Vessel,
  stays: Stay[],
  later: number,
  { port, time, hours, ...report }: VesselReport,
): Stay {
  const isUnvisited = (call: Call): boolean => !stays.some((stay) => stay.call === call);
  const call =
    report.call ?? vessel.calls.slice(0, -1).find((one) => plannedPort(context, one) === port && isUnvisited(one));
  const [first] = vessel.calls;
  const stayHours = plannedStayHours(context, { call, port });
  const berth = time === 'departure' ? hours - stayHours : hours;
  const stay = { port, call, arrival: berth, berth, departure: berth + stayHours };
  const isLast = call?.isFixed && call.ordinal === vessel.calls.length - 1;
  const firstPlace = stays.findIndex((one) => one.call === first && first.isFixed);
  const place = isLast ? stays.length : Math.max(later, call ? firstPlace + 1 : 0);
  stays.splice(place, 0, stay);
  if (call && first.isFixed && isUnvisited(first)) {
    const arrival = vessel.startsAtHours;
    stays.splice(place, 0, {
      port: first.port,
      call: first,
      arrival,
      berth: arrival,
      departure: arrival + first.stayHours,
      presumed: true,
    });
  }
  return stay;
}

function impliedBerth(context: TrackingContext, { call, port, arrival }: Stay, departure: number): number {
  if (!call) return arrival;
  const { berth, stayHours } = workedFrom(context, { call, port }, arrival);
  return clamp(berth, arrival, departure - stayHours);
}

/** Moves derived times out of the way of reported ones. Returns the conflict if a reported time is in the way. */
function makeRoom(stays: Stay[], fixed: Stay, fixedTime: CallTime): string | undefined {
  for (const stay of stays.slice(0, -1)) stay.departure ??= stay.berth ??= stay.arrival;
  const slots = stays.flatMap((stay) =>
    CALL_TIMES.filter((time) => stay[time] !== undefined).map((time) => ({ stay, time })),
  );
  const place = slots.findIndex(({ stay, time }) => stay === fixed && time === fixedTime);
  const hours = fixed[fixedTime]!;
  let ceiling = Infinity;
  for (const [index, { stay, time }] of [...slots.entries()].reverse()) {
    const own = stay[time]!;
    if (!stay.reported?.includes(time))
      derive(stay, time, Math.min(index > place ? Math.max(own, hours) : own, ceiling));
    else if (index > place ? own < hours : own > hours)
      return `its ${time} at ${stay.port.name} was reported as ${isoOf(own)}`;
    ceiling = stay[time]!;
  }
  let floor = -Infinity;
  for (const { stay, time } of slots) derive(stay, time, (floor = Math.max(stay[time]!, floor)));
  return undefined;
}
