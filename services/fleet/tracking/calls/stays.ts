import { hoursOf, isoOf } from '../../../../shared/base/time.js';
import { observedOf, type Visit, type VoyageRecord } from '../../../../shared/contracts/state/fleet-state.js';
import type { Vessel } from '../../../../shared/core/model/network.js';
import { editWatch, type InputOrigin, type TrackingContext } from '../context.js';
import { resolve } from '../vessel-alerts.js';
import { logPassages } from './legs.js';
import { lastTimeOf, type Stay } from './stay.js';

const MOST_UNSCHEDULED = 10;

export function staysOf({ state, network }: TrackingContext, vessel: Vessel): Stay[] {
  return (state.voyages.get(vessel.id)?.visits ?? []).map((visit) => ({
    ...visit,
    observed: observedOf(visit),
    port: network.port(visit.port),
    call: visit.call === undefined ? undefined : network.call(visit.call),
    arrival: hoursOf(visit.arrival),
    berth: visit.berth === undefined ? undefined : hoursOf(visit.berth),
    departure: visit.departure === undefined ? undefined : hoursOf(visit.departure),
  }));
}

/** The stays that a report builds on. The first report replaces what was only taken from the plan. */
export function knownStaysOf(context: TrackingContext, vessel: Vessel): Stay[] {
  return context.state.watches.get(vessel.id)?.isPlaced ? staysOf(context, vessel) : [];
}

/** Stores what a report has shown. */
export function placeVessel(
  context: TrackingContext,
  vessel: Vessel,
  stays: Stay[],
  origin: InputOrigin,
  news: string,
): void {
  Object.assign(editWatch(context, vessel), { isPlaced: true, reviewedHours: undefined });
  saveStays(context, vessel, stays, origin, news);
}

/** Gives the voyage a new cause if the stays differ from those stored. `news` follows the vessel's name. */
export function saveStays(
  context: TrackingContext,
  vessel: Vessel,
  stays: Stay[],
  origin: InputOrigin,
  news: string,
): void {
  const old = context.state.voyages.get(vessel.id);
  logPassages(context, vessel, stays);
  const forgotten = stays.filter((stay) => !stay.call).slice(0, -MOST_UNSCHEDULED);
  const visits = stays.filter((stay) => !forgotten.includes(stay)).map(visitOf);
  if (JSON.stringify(visits) === JSON.stringify(staysOf(context, vessel).map(visitOf))) return;
  const isOvertaken = old?.delay && lastMovedHours(stays) > lastMovedHours(staysOf(context, vessel));
  const delay = isOvertaken && lastMovedHours(stays) >= hoursOf(old.delay!.at) ? undefined : old?.delay;
  tell(context, vessel, origin, news, { visits, delay });

  const [was, is] = [old?.visits.at(-1), visits.at(-1)];
  if (is?.departure || is?.port !== was?.port) {
    resolve(context, vessel, 'out-of-order', news);
    resolve(context, vessel, 'long-stay', news);
  }
}

/** The time of the last berthing or departure. */
export function lastMovedHours(stays: readonly Stay[]): number {
  const last = stays.findLast((stay) => stay.berth !== undefined);
  return last ? lastTimeOf(last) : -Infinity;
}

/** Has the planner look at the vessel again. */
export function tell(
  context: TrackingContext,
  vessel: Vessel,
  origin: InputOrigin,
  news: string,
  change: Partial<VoyageRecord> = {},
): void {
  const cause = { ...origin, summary: `${vessel.name} ${news}` };
  context.state.voyages.set(vessel.id, { visits: [], ...context.state.voyages.get(vessel.id), ...change, cause });
  context.onCause(cause);
}

function visitOf(stay: Stay): Visit {
  const { port, call, arrival, berth, departure, presumed, reported, observed = [], via, queuedHours } = stay;
  return {
    port: port.code,
    ...(call && { call: call.id }),
    arrival: isoOf(arrival),
    ...(berth !== undefined && { berth: isoOf(berth) }),
    ...(departure !== undefined && { departure: isoOf(departure) }),
    ...(presumed && { presumed }),
    ...(reported && { reported }),
    observed,
    ...(via && { via }),
    ...(queuedHours !== undefined && { queuedHours }),
  };
}
