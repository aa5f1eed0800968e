import { mayPrecede } from '../../../../shared/core/model/freedom.js';
import type { Call, Port, Vessel } from '../../../../shared/core/model/network.js';
import { scheduledSpeedOf } from '../../../../shared/core/model/rules/scheduled-speeds.js';
import { bySeaNmi } from '../../../../shared/core/navigation/leg-line.js';
import { clamp, type InputOrigin, type TrackingContext } from '../context.js';
import { raise } from '../vessel-alerts.js';
import { callsAhead, type ExpectedCall, openCalls, plannedPort, plannedStayHours, workedFrom } from './expected.js';
import { couldHaveMade, lastSighting, presumedStays, type Sighting } from './presume.js';
import { lastTimeOf, type Stay } from './stay.js';

export interface PortEntry {
  port: Port;
  /** Absent: it is worked out from the port and the time. */
  call?: Call;
  hours: number;
  /** The last position before any calls that may have been made unseen. */
  seen: Sighting | undefined;
}

/** Ends the last stay, if it is open, of a vessel that was there at `seenHours` and is somewhere else at `next`. */
export function closeLastStay(
  context: TrackingContext,
  vessel: Vessel,
  stays: Stay[],
  seenHours: number,
  next: Sighting,
): void {
  const last = stays.at(-1);
  if (!last || last.departure !== undefined) return;
  const earliest = Math.max(lastTimeOf(last), Math.min(seenHours, next.hours));
  const onward = vessel.calls.at((last.call?.ordinal ?? Infinity) + 1);
  const knots = onward ? scheduledSpeedOf(context.network, onward) : vessel.economicSpeed;
  const latest = next.hours - bySeaNmi(next, last.port) / knots;
  const stayHours = plannedStayHours(context, last);
  if (last.berth === undefined) {
    // Unless it was reported there and had time to work, it only lay off the port.
    const isFinal = last.call === vessel.calls.at(-1);
    if (!last.call || !last.reported || isFinal || latest - earliest < stayHours / 4) return void stays.pop();
    last.berth = clamp(
      workedFrom(context, { call: last.call, port: last.port }, last.arrival).berth,
      earliest,
      latest - stayHours,
    );
  }
  last.departure = clamp(last.berth + stayHours, Math.max(earliest, last.berth), latest);
}

/** Adds a stay at a port, after those that the vessel must have made on its way there. */
export function beginStay(context: TrackingContext, vessel: Vessel, stays: Stay[], entry: PortEntry): Stay {
  const { port, seen } = entry;
  const here = { lat: port.lat, lon: port.lon, hours: entry.hours };
  closeLastStay(context, vessel, stays, seen?.hours ?? -Infinity, here);
  const from = lastSighting(stays, seen);
  const ahead = callsAhead(context, vessel, stays);
  const before = (call: Call): ExpectedCall[] => {
    const index = ahead.findIndex((expected) => expected.call === call);
    return index < 0 ? ahead.filter((expected) => expected.call.ordinal < call.ordinal) : ahead.slice(0, index);
  };
  const madeBefore = (call: Call): ExpectedCall[] => {
    const made = before(call);
    while (!couldHaveMade(vessel, made, from, here)) made.pop();
    return made;
  };
  const offHours = (call: Call): number =>
    Math.abs((ahead.find((expected) => expected.call === call)?.arrival ?? call.arrivalHours) - here.hours);

  const candidates = callsPossibleAt(context, vessel, stays, port, ahead.at(0)?.call);
  const inTurn = candidates.filter((call) => madeBefore(call).length === before(call).length);
  // A call at the last port ends the voyage, so an early return there, as for repairs, must not be taken for it.
  const isEarlyReturn = (call: Call): boolean =>
    call.ordinal === vessel.calls.length - 1 &&
    offHours(call) > offHours(ahead[0]?.call ?? call) &&
    before(call).length > 1;
  const call =
    entry.call ??
    inTurn.sort((a, b) => offHours(a) - offHours(b)).at(0) ??
    candidates.find((one) => !isEarlyReturn(one));

  if (call) {
    const made = madeBefore(call);
    // Where the first call is fixed, nothing can be planned from a later one unless it is made.
    if (!made.length && call.ordinal > 0 && ahead[0]?.call.ordinal === 0 && ahead[0].call.isFixed) made.push(ahead[0]);
    stays.push(...presumedStays(vessel, made, from, here));
  }
  const stay = { port, call, arrival: Math.max(here.hours, ...stays.slice(-1).map(lastTimeOf)) };
  stays.push(stay);
  return stay;
}

/**
 * The calls that a stay at this port may be. One that is planned there comes before one that was published there. At a
 * substitute for the call that is due, it is that call, unless the vessel could be bringing forward its own call there.
 */
function callsPossibleAt(
  context: TrackingContext,
  vessel: Vessel,
  stays: readonly Stay[],
  port: Port,
  due: Call | undefined,
): Call[] {
  const own = openCalls(context, vessel, stays).filter((call) =>
    [call.port, plannedPort(context, call)].includes(port),
  );
  if (!due?.port.alternates.includes(port)) return own;
  if (own.includes(due)) return own.filter((call) => call === due || !mayPrecede(context.network, call, due));
  return own.some((call) => mayPrecede(context.network, call, due)) ? own : [due, ...own];
}

/** The call that was due in place of the last stay, if that is out of turn. Ask before the planner hears of the stay. */
export function callPassedOver(
  context: TrackingContext,
  vessel: Vessel,
  stays: readonly Stay[],
): ExpectedCall | undefined {
  const due = callsAhead(context, vessel, stays.slice(0, -1)).at(0);
  return due?.call === stays.at(-1)?.call ? undefined : due;
}

export function raiseOutOfOrder(
  context: TrackingContext,
  vessel: Vessel,
  stay: Stay,
  due: ExpectedCall,
  { eventId }: InputOrigin,
): void {
  const call = stay.call ? 'out of order' : 'which is not among its calls';
  const summary = `${vessel.name} is calling at ${stay.port.name}, ${call}: ${due.port.name} was next.`;
  raise(context, vessel, 'out-of-order', { summary, port: stay.port.code, eventId });
}
