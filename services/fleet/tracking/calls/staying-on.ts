// Two calls in a row at one port, as when one of them is diverted there. A vessel may make both without moving.
import type { Vessel } from '../../../../shared/core/model/network.js';
import { clockOrigin, type TrackingContext } from '../context.js';
import { callsAhead, workedFrom } from './expected.js';
import { saveStays, staysOf } from './stays.js';

function isSeenAlongside({ state }: TrackingContext, vessel: Vessel): boolean {
  return state.watches.get(vessel.id)?.spot?.lying === 'alongside';
}

/** Ends the call of a vessel that is still alongside, if its next is at the same port. */
export function beginNextHere(context: TrackingContext, vessel: Vessel, hours: number): boolean {
  const stays = staysOf(context, vessel);
  const [last, next] = [stays[stays.length - 1], callsAhead(context, vessel, stays).at(0)];
  if (next?.port !== last.port || !isSeenAlongside(context, vessel)) return false;
  last.departure = hours;
  stays.push({ port: next.port, call: next.call, arrival: hours });
  saveStays(context, vessel, stays, clockOrigin(hours), `stays at ${next.port.name} for its next call`);
  return true;
}

/** Begins that next call when its turn has come, if the vessel has not left the berth. */
export function stayOn(context: TrackingContext, vessel: Vessel, seenHours: number): boolean {
  const stays = staysOf(context, vessel);
  const last = stays[stays.length - 1];
  const { call, port, arrival } = last;
  if (!call || stays.at(-2)?.port !== port || !isSeenAlongside(context, vessel)) return false;
  const { berth } = workedFrom(context, { call, port }, arrival);
  if (seenHours < berth) return false;
  last.berth = berth;
  saveStays(context, vessel, stays, clockOrigin(berth), `has begun its next call at ${port.name}`);
  return true;
}
