import type { VesselEvent } from '../events/inputs.js';
import type { Call, Port, Vessel } from '../model/network.js';
import { hoursOf, isoOf } from '../model/time.js';
import { beginStay, callPassedOver, raiseOutOfOrder } from './calling.js';
import { newsOf, openCalls, workedFrom } from './expected.js';
import { clamp, editWatch, hoursText, type Origin, type Scene } from './scene.js';
import { knownStaysOf, lastMovedHours, lastTimeOf, placeVessel, type Stay, tell, type Time, TIMES } from './stays.js';

const TIME_OF = { arrived: 'arrival', berthed: 'berth', departed: 'departure' } as const;
/** A report that names only a port is about a known stay there if it is this near to it. */
const SAME_STAY_HOURS = 24;

/** Takes in a vessel event. Returns the reason if it can't be true. */
export function takeReport(scene: Scene, vessel: Vessel, event: VesselEvent, origin: Origin): string | undefined {
  const hours = hoursOf(isoOf(hoursOf(event.at)));
  if (event.event === 'delayed') return void takeDelay(scene, vessel, hours, event.hours ?? 0, origin);
  const time = TIME_OF[event.event];
  const port = scene.network.port(event.port!);
  const call = event.call === undefined ? undefined : scene.network.call(event.call);
  const stays = knownStaysOf(scene, vessel);
  let stay = call ? stays.find((known) => known.call === call) : stayAround(vessel, stays, port, hours);
  const hadBerthed = stay?.berth !== undefined;
  stay ??= addStay(scene, vessel, stays, { port, call, time, hours });
  if (!stay) return `${vessel.name} had made the last call of its schedule by then`;

  // Of two reports, as when it shifts berth, the outer one counts. So their order does not matter.
  const isInner = time === 'departure' ? hours <= stay.departure! : hours >= stay[time]!;
  if (stay.reported?.includes(time) && isInner) return undefined;
  if (time === 'departure') stay.berth ??= impliedBerth(scene, stay, hours);
  stay[time] = hours;
  stay.reported = TIMES.filter((one) => one === time || stay.reported?.includes(one));
  delete stay.presumed;
  const conflict = makeRoom(stays, stay, time);
  if (conflict) return `${vessel.name} can't have ${event.event} then: ${conflict}`;

  const isNewCall = !hadBerthed && stay.berth !== undefined && stay === stays.at(-1);
  const due = isNewCall ? callPassedOver(scene, vessel, stays) : undefined;
  placeVessel(scene, vessel, stays, origin, newsOf(stay, time, hours));
  if (due) raiseOutOfOrder(scene, vessel, stay, due, origin);
  return undefined;
}

function takeDelay(scene: Scene, vessel: Vessel, atHours: number, hours: number, origin: Origin): void {
  const last = scene.state.watches.get(vessel.id)?.delay;
  const isNews = !last || atHours > last.atHours || (atHours === last.atHours && hours > last.hours);
  if (!isNews || atHours < lastMovedHours(knownStaysOf(scene, vessel))) return;
  editWatch(scene, vessel).delay = { atHours, hours };
  const news = hours ? `reports a delay of ${hoursText(hours)}` : 'reports that it is no longer delayed';
  tell(scene, vessel, origin, news, { delay: hours ? { at: isoOf(atHours), hours } : undefined });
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
  scene: Scene,
  vessel: Vessel,
  stays: Stay[],
  { port, call, time, hours }: { port: Port; call: Call | undefined; time: Time; hours: number },
): Stay | undefined {
  const later = stays.findIndex((stay) => stay.arrival > hours && !stay.presumed);
  const open = openCalls(vessel, stays);
  if (later < 0 && !open.length) return undefined;
  if (later >= 0) {
    // The report is late, and the vessel has moved on since.
    call ??= vessel.calls.find((one) => one.port === port && !stays.some((stay) => stay.call === one));
    const place = Math.max(later, stays[0].call?.position === 0 ? 1 : 0);
    const stay = { port, call, arrival: hours, berth: hours, departure: hours + (call?.stayHours ?? 0) };
    if (time === 'departure') stay.arrival = stay.berth = hours - (call?.stayHours ?? 0);
    if (call?.position === vessel.calls.length - 1 || place >= stays.length) stays.push(stay);
    else stays.splice(place, 0, stay);
    return stay;
  }
  const stayHours = time === 'departure' ? ((call ?? open.find((one) => one.port === port))?.stayHours ?? 0) : 0;
  const fix = scene.state.watches.get(vessel.id)?.fix;
  const seen = fix && fix.hours <= hours - stayHours ? fix : undefined;
  const stay = beginStay(scene, vessel, stays, { port, call, hours: hours - stayHours, seen });
  if (time === 'departure' && stay.call) {
    const before = stays.at(-2);
    const sailedHours = before && scene.network.distanceNmi(before.port, port) / vessel.economicSpeed;
    stay.arrival = Math.min(stay.arrival, before ? lastTimeOf(before) + sailedHours! : vessel.startsAtHours);
  }
  return stay;
}

function impliedBerth(scene: Scene, { call, arrival }: Stay, departure: number): number {
  return call ? clamp(workedFrom(scene, call, arrival).berth, arrival, departure - call.stayHours) : arrival;
}

/** Moves derived times out of the way of a reported one. Returns the conflict if another reported time is in the way. */
function makeRoom(stays: Stay[], fixed: Stay, fixedTime: Time): string | undefined {
  const hours = fixed[fixedTime]!;
  let isAfter = false;
  for (const stay of stays) {
    if (stay !== stays.at(-1)) {
      stay.berth ??= stay.arrival;
      stay.departure ??= stay.berth;
    }
    for (const time of TIMES) {
      const other = stay[time];
      isAfter ||= stay === fixed && time === fixedTime;
      if (other === undefined || (isAfter ? other >= hours : other <= hours)) continue;
      if (stay.reported?.includes(time)) return `its ${time} at ${stay.port.name} was reported as ${isoOf(other)}`;
      stay[time] = hours;
    }
  }
  return undefined;
}
