import type { Visit, Voyage } from '../live/fleet-state.js';
import type { Call, Port, Vessel } from '../model/network.js';
import { hoursOf, isoOf } from '../model/time.js';
import { editWatch, type Origin, resolve, type Scene } from './scene.js';

export const TIMES = ['arrival', 'berth', 'departure'] as const;
export type Time = (typeof TIMES)[number];

/** A visit with its references resolved and its times in hours, for editing. */
export interface Stay extends Pick<Visit, 'presumed' | 'reported'> {
  port: Port;
  call?: Call;
  arrival: number;
  berth?: number;
  departure?: number;
}

const MOST_UNSCHEDULED = 10;

export const lastTimeOf = (stay: Stay): number => stay.departure ?? stay.berth ?? stay.arrival;

export function staysOf({ state, network }: Scene, vessel: Vessel): Stay[] {
  return (state.voyages.get(vessel.id)?.visits ?? []).map((visit) => ({
    ...visit,
    port: network.port(visit.port),
    call: visit.call === undefined ? undefined : network.call(visit.call),
    arrival: hoursOf(visit.arrival),
    berth: visit.berth === undefined ? undefined : hoursOf(visit.berth),
    departure: visit.departure === undefined ? undefined : hoursOf(visit.departure),
  }));
}

/** The stays that a report builds on. The first report replaces what was only taken from the plan. */
export function knownStaysOf(scene: Scene, vessel: Vessel): Stay[] {
  return scene.state.watches.get(vessel.id)?.isPlaced ? staysOf(scene, vessel) : [];
}

export function hasFinished({ state }: Scene, vessel: Vessel): boolean {
  const last = state.voyages.get(vessel.id)?.visits.at(-1);
  return last?.berth !== undefined && last.call === vessel.calls[vessel.calls.length - 1].id;
}

/** Stores what a report has shown. */
export function placeVessel(scene: Scene, vessel: Vessel, stays: Stay[], origin: Origin, news: string): void {
  Object.assign(editWatch(scene, vessel), { isPlaced: true, reviewedHours: undefined });
  saveStays(scene, vessel, stays, origin, news);
}

/** Gives the voyage a new cause if the stays differ from those stored. `news` follows the vessel's name. */
export function saveStays(scene: Scene, vessel: Vessel, stays: Stay[], origin: Origin, news: string): void {
  const old = scene.state.voyages.get(vessel.id);
  const forgotten = stays.filter((stay) => !stay.call).slice(0, -MOST_UNSCHEDULED);
  const visits = stays.filter((stay) => !forgotten.includes(stay)).map(visitOf);
  if (JSON.stringify(visits) === JSON.stringify(old?.visits ?? [])) return;
  const isOvertaken = old?.delay && lastMovedHours(stays) > lastMovedHours(staysOf(scene, vessel));
  const delay = isOvertaken && lastMovedHours(stays) >= hoursOf(old.delay!.at) ? undefined : old?.delay;
  tell(scene, vessel, origin, news, { visits, delay });

  const [was, is] = [old?.visits.at(-1), visits.at(-1)];
  if (is?.departure || is?.port !== was?.port) {
    resolve(scene, vessel, 'out-of-order', news);
    resolve(scene, vessel, 'long-stay', news);
  }
}

/** The time of the last berthing or departure. */
export function lastMovedHours(stays: readonly Stay[]): number {
  const last = stays.findLast((stay) => stay.berth !== undefined);
  return last ? lastTimeOf(last) : -Infinity;
}

/** Has the planner look at the vessel again. */
export function tell(scene: Scene, vessel: Vessel, origin: Origin, news: string, change: Partial<Voyage> = {}): void {
  const cause = { ...origin, summary: `${vessel.name} ${news}` };
  scene.state.voyages.set(vessel.id, { visits: [], ...scene.state.voyages.get(vessel.id), ...change, cause });
  scene.onCause(cause);
}

function visitOf({ port, call, arrival, berth, departure, presumed, reported }: Stay): Visit {
  return {
    port: port.code,
    ...(call && { call: call.id }),
    arrival: isoOf(arrival),
    ...(berth !== undefined && { berth: isoOf(berth) }),
    ...(departure !== undefined && { departure: isoOf(departure) }),
    ...(presumed && { presumed }),
    ...(reported && { reported }),
  };
}
