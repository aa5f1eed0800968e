import { bySeaNmi } from '../../../../shared/core/dead-reckoning.js';
import type { Call, Port, Vessel } from '../../../../shared/core/model/network.js';
import { clamp, type InputOrigin, type TrackingContext } from '../context.js';
import { raise } from '../vessel-alerts.js';
import { callsAhead, type ExpectedCall, openCalls, workedFrom } from './expected.js';
import { couldHaveMade, lastSighting, presumedStays, type Sighting } from './presume.js';
import { lastTimeOf, type Stay } from './stays.js';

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
  const latest = next.hours - bySeaNmi(next, last.port) / vessel.economicSpeed;
  if (last.berth === undefined) {
    // Unless it was reported there and had time to work, it only lay off the port.
    const isFinal = last.call === vessel.calls.at(-1);
    if (!last.call || !last.reported || isFinal || latest - earliest < last.call.stayHours / 4) return void stays.pop();
    last.berth = clamp(workedFrom(context, last.call, last.arrival).berth, earliest, latest - last.call.stayHours);
  }
  last.departure = clamp(last.berth + (last.call?.stayHours ?? 0), Math.max(earliest, last.berth), latest);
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

  const candidates = openCalls(vessel, stays).filter((call) => call.port === port);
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
    // Nothing can be planned from a later call unless the first is made.
    if (!made.length && call.ordinal > 0 && ahead[0]?.call.ordinal === 0) made.push(ahead[0]);
    stays.push(...presumedStays(vessel, made, from, here));
  }
  const stay = { port, call, arrival: Math.max(here.hours, ...stays.slice(-1).map(lastTimeOf)) };
  stays.push(stay);
  return stay;
}

/** The call that was due in place of the last stay, if that is out of turn. Ask before the planner hears of the stay. */
export function callPassedOver(context: TrackingContext, vessel: Vessel, stays: readonly Stay[]): Call | undefined {
  const due = callsAhead(context, vessel, stays.slice(0, -1)).at(0)?.call;
  return due === stays.at(-1)?.call ? undefined : due;
}

export function raiseOutOfOrder(
  context: TrackingContext,
  vessel: Vessel,
  stay: Stay,
  due: Call,
  { eventId }: InputOrigin,
): void {
  const call = stay.call ? 'out of order' : 'which is not among its calls';
  const summary = `${vessel.name} is calling at ${stay.port.name}, ${call}: ${due.port.name} was next.`;
  raise(context, vessel, 'out-of-order', { summary, port: stay.port.code, eventId });
}
