// A vessel at sea or at anchor, where it can still turn for another port or another way.
import { hoursOf } from '../../../../shared/base/time.js';
import type { Visit } from '../../../../shared/contracts/state/fleet-state.js';
import { trackedLegOf } from '../../../../shared/contracts/state/voyage-facts.js';
import { sameVia, type Step } from '../../../../shared/core/model/formats/plan.js';
import type { Port, Vessel } from '../../../../shared/core/model/network.js';
import { scheduledSpeedOf } from '../../../../shared/core/model/rules/scheduled-speeds.js';
import type { MadeCall, Progress, Underway } from '../../../../shared/core/model/situation.js';
import { type Way, netVia } from '../../../../shared/core/model/ways.js';
import { deadReckon, type ReckonedRun, transitOverHours } from '../../../../shared/core/navigation/dead-reckoning.js';
import { listedWay } from '../../../../shared/core/navigation/leg-line.js';
import {
  logOf,
  type PassageLog,
  queuedHoursBy,
  type Reckoning,
  type SeaPosition,
} from '../../../../shared/core/navigation/sea-position.js';
import { type ChartedWay, waysAhead, wayTaken, waysToGo } from '../../../../shared/core/navigation/ways-ahead.js';
import type { Facts } from './facts.js';
import { averageSpeed, transitHoursVia } from './made-calls.js';

export interface OpenLeg {
  vessel: Vessel;
  made: MadeCall[];
  origin: Port;
  leftHours: number;
  bound: Port;
  /** Absent on a closing leg. */
  next: Step | undefined;
  /** Its latest. */
  visit: Visit | undefined;
}

/** The point from which the rest of a voyage is planned. */
export interface Footing {
  progress: Progress | undefined;
  reckoned?: Reckoning;
  /** The passages of the whole leg, as it is being sailed. */
  via?: string[];
}

export function betweenCalls(facts: Facts, leg: OpenLeg): Footing {
  const { network, fleet } = facts;
  const { vessel, made, origin, leftHours, bound, next, visit } = leg;
  const nowHours = Math.max(facts.nowHours, leftHours);
  const delay = fleet.voyages.get(vessel.id)?.delay;
  const held = delay ? [hoursOf(delay.at), hoursOf(delay.at) + delay.hours] : [nowHours, nowHours];
  const freeAtHours = Math.max(nowHours, held[1]);
  const anchorage = visit && !visit.departure ? openPortsOf(leg).find((port) => port.code === visit.port) : undefined;
  if (visit && anchorage) return atAnchor(facts, leg, anchorage, visit, { nowHours, freeAtHours });

  const fix = latestFix(facts, leg);
  const via = intendedVia(facts, leg, fix);
  const wayFrom = (at: SeaPosition, wanted = via): ChartedWay | undefined =>
    wayTaken(network, vessel, origin, at, bound, wanted);
  const way = fix.atHours === leftHours && nowHours === leftHours ? undefined : wayFrom(fix);
  if (!way) return { progress: { made, freeAtHours } };
  const heldHours = Math.max(0, Math.min(held[1], nowHours) - Math.max(held[0], fix.atHours));
  const isLyingElsewhere = visit !== undefined && !visit.departure;
  const at = deadReckon(network, fix, way, {
    fromHours: isLyingElsewhere ? nowHours : fix.atHours + heldHours,
    untilHours: nowHours,
    knots: next?.speed ?? scheduledSpeedOf(network, vessel.calls[vessel.calls.length - 1]),
    entryHoursAt: entryRule(facts, leg),
  });
  const rest = wayFrom(at, way.listed.via) ?? way;
  const sailedNmi = sailedSoFarNmi(facts, leg, rest, (before) => wayFrom(before, rest.listed.via));
  const waysTo = (port: Port): Way[] =>
    waysAhead(network, vessel, origin, at, port, port === bound ? rest.listed : undefined);
  // A vessel in a canal finishes its transit, whatever it is told.
  const clearHours = transitOverHours(network, at, freeAtHours);
  const underway = underwayOf(facts, leg, { ...at, sailedNmi, hours: nowHours }, waysTo);
  return {
    progress: { made, freeAtHours: clearHours, underway },
    reckoned: { ...at, atHours: nowHours, seenHours: fix.seenHours },
    via: rest.via,
  };
}

function atAnchor(
  facts: Facts,
  leg: OpenLeg,
  anchorage: Port,
  { arrival, via, queuedHours }: Visit,
  { nowHours, freeAtHours }: { nowHours: number; freeAtHours: number },
): Footing {
  const { network } = facts;
  const { vessel, made, origin } = leg;
  const sinceHours = hoursOf(arrival);
  const listed = via && listedWay(network, origin, anchorage, via, vessel);
  const way = listed ?? network.waysBetween(origin, anchorage, vessel).at(0);
  const before = underwayBefore(facts, leg);
  const passed = listed ? via : way?.via;
  const log = logOf({ passed, queuedHours: queuedHours ?? before?.queuedHours });
  const sailedNmi = (before && before.sailedNmi + toGoByNmi(before, anchorage, passed)) || (way?.nmi ?? 0);
  const underway = underwayOf(facts, leg, { ...log, sailedNmi, hours: sinceHours }, (port) =>
    network.waysBetween(anchorage, port, vessel),
  );
  const anchored = { port: anchorage.code, sinceHours };
  return {
    progress: { made, freeAtHours: Math.max(freeAtHours, sinceHours), underway, anchored },
    reckoned: { lat: anchorage.lat, lon: anchorage.lon, ...log, atHours: nowHours, seenHours: sinceHours },
  };
}

/** What was left to a port, by the way that has made a leg of these passages. NaN if it had no such way. */
function toGoByNmi({ ways, passed = [] }: Underway, port: Port, via: readonly string[] = []): number {
  const ahead = via.slice(passed.length).join();
  const own = ways && Object.hasOwn(ways, port.code) ? ways[port.code] : [];
  return own.find((way) => way.via.map(({ passage }) => passage).join() === ahead)?.nmi ?? NaN;
}

/** Those of the calls not made, their substitutes, and the port where the voyage is due to end. */
function openPortsOf({ vessel, made }: OpenLeg): Port[] {
  const own = vessel.calls.filter((call) => !made.some(({ id }) => id === call.id)).map((call) => call.port);
  return [...new Set([...own, ...own.flatMap((port) => port.alternates), vessel.calls[vessel.calls.length - 1].port])];
}

function underwayOf(
  { network }: Facts,
  leg: OpenLeg,
  at: PassageLog & { sailedNmi: number; hours: number },
  waysTo: (port: Port) => readonly Way[],
): Underway {
  const { sailedNmi, hours, passed } = at;
  const queuedHours = queuedHoursBy(at, hours);
  const transitHours = transitHoursVia(network, passed) - transitOverHours(network, at, 0);
  return {
    sailedNmi,
    speed: averageSpeed(leg.vessel, sailedNmi, hours - leg.leftHours - queuedHours - transitHours),
    ...logOf({ passed, queuedHours }),
    ...waysToGo(network, openPortsOf(leg), waysTo),
  };
}

/** As of the last plan, if that was made on this leg. Without passages, the table says all that there is to know. */
function underwayBefore({ network, plans }: Facts, { vessel, made }: OpenLeg): Underway | undefined {
  const progress = plans.plans.get(vessel.id)?.progress;
  return network.passages.size && progress?.made.length === made.length ? progress.underway : undefined;
}

/** A vessel that has turned has sailed more than it has made good, so the miles are added up from plan to plan. */
function sailedSoFarNmi(
  facts: Facts,
  leg: OpenLeg,
  rest: ChartedWay,
  wayFrom: (at: SeaPosition) => ChartedWay | undefined,
): number {
  const [before, reckoned] = [underwayBefore(facts, leg), facts.plans.plans.get(leg.vessel.id)?.reckoned];
  const addedNmi = before && reckoned ? before.sailedNmi + (wayFrom(reckoned)?.nmi ?? rest.nmi) - rest.nmi : 0;
  return Math.max(0, rest.listed.nmi - rest.nmi, addedNmi);
}

/** That of the plan, unless the vessel's latest positions show it on another way. Undefined for the usual one. */
function intendedVia(facts: Facts, leg: OpenLeg, fix: Reckoning): string[] | undefined {
  const planned = plannedVia(facts, leg);
  const seenOn = trackedLegOf(facts.fleet, leg.vessel.id)?.seenOn;
  const plannedHours = facts.plans.plans.get(leg.vessel.id)?.reckoned?.seenHours ?? -Infinity;
  if (!seenOn || fix.seenHours <= plannedHours) return planned;
  // A master who was told to turn and has kept on is still on the way that he was seen to take.
  return seenOn.hours > plannedHours || sameVia(seenOn.insteadOf, netVia(planned ?? [])) ? seenOn.via : planned;
}

function plannedVia(facts: Facts, leg: OpenLeg): string[] | undefined {
  const { vessel, made, next } = leg;
  const record = facts.plans.plans.get(vessel.id);
  if (!next) return record?.plan.closingLeg?.via;
  // Once a vessel is under way, the first of its ways need not be the table's, so a step without `via` says nothing.
  const planned = underwayBefore(facts, leg) && record?.plan.calls.at(made.length);
  return planned?.id === next.id ? (planned.via ?? []) : next.via;
}

/** A vessel enters a passage as the notices allow. One that went in as planned, before a closure, was not held by it. */
function entryRule({ calendars, plans, nowHours }: Facts, { vessel, next }: OpenLeg): ReckonedRun['entryHoursAt'] {
  const transits = plans.plans.get(vessel.id)?.plan.calls.find(({ id }) => id === next?.id)?.transits ?? [];
  return (passage, arrivalHours, reachedHours) => {
    const calendar = calendars(passage);
    const allowedHours = calendar.berthHours(arrivalHours, reachedHours, passage.transitHours);
    const entry = transits.findLast((transit) => transit.passage === passage.code)?.entry;
    const plannedHours = entry ? Math.max(hoursOf(entry), reachedHours) : Infinity;
    const hasGoneIn = plannedHours < nowHours && calendar.openHours(plannedHours) === plannedHours;
    return hasGoneIn ? Math.min(plannedHours, allowedHours) : allowedHours;
  };
}

/** The last reckoning holds only until there is a real position or departure newer than the one that it began from. */
function latestFix({ network, fleet, plans }: Facts, { vessel, origin, leftHours }: OpenLeg): Reckoning {
  const track = fleet.tracks.get(vessel.id);
  // A track may show a position that is not believed yet, and of which the passages have not been worked out.
  const fix = network.passages.size
    ? fleet.watches.get(vessel.id)?.fix
    : track && { ...track, hours: hoursOf(track.at) };
  const seenHours = Math.max(leftHours, fix?.hours ?? -Infinity);
  const reckoned = plans.plans.get(vessel.id)?.reckoned;
  // A load may have taken away a passage that it names.
  const isWhole = ({ passed = [] }: PassageLog): boolean => passed.every((id) => network.passages.has(id));
  if (reckoned && reckoned.seenHours >= seenHours && isWhole(reckoned)) return reckoned;
  const isSeen = fix && seenHours > leftHours;
  const { lat, lon } = isSeen ? fix : origin;
  return { lat, lon, ...(isSeen && logOf(trackedLegOf(fleet, vessel.id) ?? {})), atHours: seenHours, seenHours };
}
