import { hoursOf, isoOf } from '../../../../shared/base/time.js';
import type { VesselEvent } from '../../../../shared/contracts/events/inputs.js';
import { CALL_TIMES, type CallTime } from '../../../../shared/contracts/events/reached.js';
import type { Call, Port, Vessel } from '../../../../shared/core/model/network.js';
import { clamp, editWatch, hoursText, type InputOrigin, type TrackingContext } from '../context.js';
import { beginStay, callPassedOver, raiseOutOfOrder } from './calling.js';
import { newsOf, openCalls, workedFrom } from './expected.js';
import { derive, knownStaysOf, lastMovedHours, lastTimeOf, observe, placeVessel, type Stay, tell } from './stays.js';

const TIME_OF = { arrived: 'arrival', berthed: 'berth', departed: 'departure' } as const;
/** A report that names only a port is about a known stay there if it is this near to it. */
const SAME_STAY_HOURS = 24;

interface VesselReport {
  port: Port;
  call: Call | undefined;
  time: CallTime;
  hours: number;
}

/** Takes in a vessel event. Returns the reason if it can't be true. */
export function takeReport(
  context: TrackingContext,
  vessel: Vessel,
  event: VesselEvent,
  origin: InputOrigin,
): string | undefined {
  const hours = hoursOf(isoOf(hoursOf(event.at)));
  if (event.event === 'delayed') return void takeDelay(context, vessel, hours, event.hours ?? 0, origin);
  const time = TIME_OF[event.event];
  const port = context.network.port(event.port!);
  const call = event.call === undefined ? undefined : context.network.call(event.call);
  const stays = knownStaysOf(context, vessel);
  let stay = call ? stays.find((known) => known.call === call) : stayAround(vessel, stays, port, hours);
  const hadBerthed = stay?.berth !== undefined;
  stay ??= addStay(context, vessel, stays, { port, call, time, hours });
  if (!stay) return `${vessel.name} had made the last call of its schedule by then`;

  // Of two reports, as when it shifts berth, the outer one counts. So their order does not matter.
  const isInner = time === 'departure' ? hours <= stay.departure! : hours >= stay[time]!;
  if (stay.reported?.includes(time) && isInner) return undefined;
  if (time === 'departure') stay.berth ??= impliedBerth(context, stay, hours);
  observe(stay, time, hours);
  stay.reported = CALL_TIMES.filter((one) => one === time || stay.reported?.includes(one));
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

function stayAround(vessel: Vessel, stays: readonly Stay[], port: Port, hours: number): Stay | undefined {
  const offHours = (stay: Stay): number =>
    Math.max(0, stay.arrival - hours, hours - (stay.departure ?? lastTimeOf(stay) + (stay.call?.stayHours ?? 0)));
  const [stay] = stays.filter((known) => known.port === port).sort((a, b) => offHours(a) - offHours(b));
  if (!stay) return undefined;
  const others = openCalls(vessel, stays).filter((call) => call.port === port && call !== stay.call);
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
  const open = openCalls(vessel, stays);
  if (later < 0 && !open.length) return undefined;
  if (later >= 0) return insertLateStay(vessel, stays, later, { port, call, time, hours });
  const stayHours = time === 'departure' ? ((call ?? open.find((one) => one.port === port))?.stayHours ?? 0) : 0;
  const fix = context.state.watches.get(vessel.id)?.fix;
  const seen = fix && fix.hours <= hours - stayHours ? fix : undefined;
  const stay = beginStay(context, vessel, stays, { port, call, hours: hours - stayHours, seen });
  if (time === 'departure' && stay.call) {
    const before = stays.at(-2);
    const sailedHours = before && context.network.distanceNmi(before.port, port) / vessel.economicSpeed;
    stay.arrival = Math.min(stay.arrival, before ? lastTimeOf(before) + sailedHours! : vessel.startsAtHours);
  }
  return stay;
}

/** For a report that comes after the vessel has moved on, to the stay at `later`. */
function insertLateStay(
  vessel: Vessel,
  stays: Stay[],
  later: number,
  { port, time, hours, ...report }: VesselReport,
): Stay {
  const isUnvisited = (call: Call): boolean => !stays.some((stay) => stay.call === call);
  const call = report.call ?? vessel.calls.slice(0, -1).find((one) => one.port === port && isUnvisited(one));
  const [first] = vessel.calls;
  const stayHours = call?.stayHours ?? 0;
  const berth = time === 'departure' ? hours - stayHours : hours;
  const stay = { port, call, arrival: berth, berth, departure: berth + stayHours };
  const isLast = call?.ordinal === vessel.calls.length - 1;
  const firstPlace = stays.findIndex((one) => one.call === first);
  const place = isLast ? stays.length : Math.max(later, call ? firstPlace + 1 : 0);
  stays.splice(place, 0, stay);
  if (call && isUnvisited(first)) {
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

function impliedBerth(context: TrackingContext, { call, arrival }: Stay, departure: number): number {
  return call ? clamp(workedFrom(context, call, arrival).berth, arrival, departure - call.stayHours) : arrival;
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
