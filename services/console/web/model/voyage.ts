import { groupBy } from '../../../../shared/base/group-by.js';
import { plural } from '../../../../shared/base/text.js';
import { MS_PER_HOUR } from '../../../../shared/base/time.js';
import { hasReached } from '../../../../shared/contracts/events/reached.js';
import type { PlannedCall, VesselPlan } from '../../../../shared/core/model/formats/plan.js';
import { type NamedPassage, nameWay } from '../../../../shared/core/model/words/way-names.js';
import { isMade } from '../../view/plan-terms.js';
import type { CallView, VesselView } from '../../view/protocol.js';
import { useTable } from '../state/store.js';
import { type FleetIndex, useFleet } from './fleet.js';

/** Less than this is not worth a duty officer's eye. */
export const NOTABLE_HOURS = 0.5;
const NOTABLE_KNOTS = 0.2;

type PlannedCalls = Pick<VesselPlan, 'calls' | 'omitted' | 'closingLeg'>;

export type TransitView = NonNullable<PlannedCall['transits']>[number];

/** A call of a plan, set against the published schedule. */
export interface ComparedCall extends PlannedCall {
  published?: CallView;
  arrivalMs: number;
  berthMs: number;
  departureMs: number;
  /** Of the berth against the published arrival. Negative if early, and 0 if it is as in the published plan. */
  lateHours: number;
  /** Off the port, not counting time before it was due. */
  heldHours: number;
  /** Alongside for longer than its stay, and not for more cargo. */
  overstayHours: number;
  /** The leg into it is sailed above its scheduled speed. */
  fast: boolean;
  made: boolean;
}

/** A vessel's plan, set against the published schedule. */
export interface ComparedVoyage extends Pick<VesselPlan, 'closingLeg'> {
  vessel: VesselView;
  calls: ComparedCall[];
  omitted: CallView[];
  /** The first call not yet made. */
  next?: ComparedCall;
  /** These are of the calls still to be made. */
  advanced: ComparedCall[];
  diverted: ComparedCall[];
  detours: ComparedCall[];
  cut: ComparedCall[];
  fast: ComparedCall[];
  /** The passages ahead at which it has to wait. */
  queues: TransitView[];
  heldHours: number;
  lateHours: number;
  /** It omits, moves, diverts or cuts a call, or takes another way. */
  rearranged: boolean;
  /** Something about it differs from the published schedule. */
  changed: boolean;
}

export const queuedHours = ({ arrival, entry }: TransitView): number =>
  (Date.parse(entry) - Date.parse(arrival)) / MS_PER_HOUR;

function compareCall(vessel: VesselView, call: PlannedCall): ComparedCall {
  const published = vessel.calls.find(({ id }) => id === call.id);
  const [arrivalMs, berthMs, departureMs] = [call.arrival, call.berth, call.departure].map(Date.parse);
  const dueMs = published ? Date.parse(published.arrival) : berthMs;
  const usualBerthMs = published?.berth ? Date.parse(published.berth) : dueMs;
  const isAsPublished = published?.berth && Math.abs(berthMs - usualBerthMs) < NOTABLE_HOURS * MS_PER_HOUR;
  const stayHours = (departureMs - berthMs) / MS_PER_HOUR;
  return {
    ...call,
    ...{ published, arrivalMs, berthMs, departureMs },
    lateHours: isAsPublished ? 0 : (berthMs - dueMs) / MS_PER_HOUR,
    heldHours: Math.max(0, berthMs - Math.max(arrivalMs, dueMs, usualBerthMs)) / MS_PER_HOUR,
    overstayHours: published && !call.extraTeu ? Math.max(0, stayHours - published.stayHours) : 0,
    fast: (call.speed ?? 0) > (published?.speed ?? vessel.economicSpeed) + NOTABLE_KNOTS,
    made: isMade(call),
  };
}

function compare(vessel: VesselView, plan: PlannedCalls): ComparedVoyage {
  const calls = plan.calls.map((call) => compareCall(vessel, call));
  const ahead = calls.filter((call) => !call.made);
  const changes = {
    omitted: vessel.calls.filter(({ id }) => plan.omitted.includes(id)),
    advanced: ahead.filter((call) => call.advanced),
    diverted: ahead.filter((call) => call.divertedFrom),
    detours: ahead.filter((call) => call.detour),
    cut: ahead.filter((call) => call.leftTeu),
  };
  const fast = ahead.filter((call) => call.fast);
  const queues = ahead.flatMap(({ transits = [] }) => transits).filter((at) => queuedHours(at) >= NOTABLE_HOURS);
  const heldHours = calls
    .filter((call) => !hasReached(call, 'departure') && !call.presumed)
    .reduce((sum, call) => sum + (call.made ? 0 : call.heldHours) + call.overstayHours, 0);
  const lateHours = Math.max(0, ...ahead.map((call) => call.lateHours));
  const rearranged = Object.values(changes).some(({ length }) => length);
  const changed = rearranged || fast.length + queues.length > 0 || Math.max(heldHours, lateHours) >= NOTABLE_HOURS;
  const pace = { fast, queues, heldHours, lateHours };
  return { vessel, calls, closingLeg: plan.closingLeg, next: ahead.at(0), ...changes, ...pace, rearranged, changed };
}

const ordinalOf = ({ vessel }: ComparedVoyage, callId: string): number =>
  vessel.calls.findIndex(({ id }) => id === callId);

/** The calls that are made before this one. For one that is omitted, all of them. */
function callsBefore({ calls }: ComparedVoyage, callId: string): ComparedCall[] {
  const order = calls.findIndex(({ id }) => id === callId);
  return order < 0 ? calls : calls.slice(0, order);
}

/**
 * The published legs that the leg into a call stands for: its own, and those of the calls that it sails past, whether
 * they are omitted or made later. A leg back to one of those stands for none.
 */
export function publishedLegsInto(voyage: ComparedVoyage, callId: string): CallView[] {
  const furthest = Math.max(-1, ...callsBefore(voyage, callId).map(({ id }) => ordinalOf(voyage, id)));
  return voyage.vessel.calls.slice(furthest + 1, ordinalOf(voyage, callId) + 1);
}

/** "round the Cape": the way into a call, by how it differs from the published one between the same two calls. */
export function wayInto(
  voyage: ComparedVoyage,
  { id, via = [] }: Pick<PlannedCall, 'id' | 'via'>,
  fleet: FleetIndex,
): string {
  const from = callsBefore(voyage, id).at(-1) ?? voyage.vessel.calls[0];
  const [first, last] = [from.id, id].map((callId) => ordinalOf(voyage, callId)).sort((a, b) => a - b);
  const between = voyage.vessel.calls.slice(first, last + 1);
  const named = (codes: string[]): NamedPassage[] => codes.map((code) => ({ code, name: fleet.placeName(code) }));
  const ends = [between.at(0), between.at(-1)].flatMap((call) => fleet.ports.get(call?.port ?? '') ?? []);
  return nameWay(named(via), named(between.slice(1).flatMap((call) => call.via ?? [])), ends) ?? 'by another way';
}

const NO_PLAN: PlannedCalls = { calls: [], omitted: [] };
const voyages = new WeakMap<object, ComparedVoyage>();

/** The same object for the same plan, so that a row of a long list is drawn only when its own vessel changes. */
export function voyageOf(vessel: VesselView, plan: PlannedCalls | undefined): ComparedVoyage {
  const key = plan ?? vessel;
  if (voyages.get(key)?.vessel !== vessel) voyages.set(key, compare(vessel, plan ?? NO_PLAN));
  return voyages.get(key)!;
}

export function useVoyages(): ComparedVoyage[] {
  const [{ schedule }, itineraries] = [useFleet(), useTable('itineraries')];
  return schedule.vessels.map((vessel) => voyageOf(vessel, itineraries.get(vessel.id)));
}

function weightOf({
  omitted,
  advanced,
  diverted,
  detours,
  cut,
  fast,
  queues,
  lateHours,
  heldHours,
}: ComparedVoyage): number {
  const waitHours = queues.reduce((sum, transit) => sum + queuedHours(transit), heldHours);
  const changes = 4 * detours.length + 2 * (omitted.length + diverted.length) + advanced.length + cut.length;
  return 2000 * changes + 10 * waitHours + lateHours + fast.length;
}

/** First come the voyages that a duty officer should look at first. */
export const byWeight = (a: ComparedVoyage, b: ComparedVoyage): number => weightOf(b) - weightOf(a);

/** "omit 2 calls", "swap 1", "speed up 3 vessels": the weightiest first, and none if these voyages keep their schedule. */
export function measuresOf(voyages: readonly ComparedVoyage[], fleet: FleetIndex): string[] {
  const count = (size: (voyage: ComparedVoyage) => number | boolean): number =>
    voyages.reduce((sum, voyage) => sum + Number(size(voyage)), 0);
  // "Round the Cape and avoiding Hormuz" counts as round the Cape.
  const mainWay = (way: string): string => way.replace(/(,| and) (round|by|avoiding) .*/, '');
  const ways = voyages.flatMap((voyage) => [
    ...new Set(voyage.detours.map((call) => mainWay(wayInto(voyage, call, fleet)))),
  ]);
  const omitted = count((voyage) => voyage.omitted.length);
  const diverted = count((voyage) => voyage.diverted.length);
  const advanced = count((voyage) => voyage.advanced.length);
  const cut = count((voyage) => voyage.cut.length);
  const fast = count((voyage) => voyage.fast.length > 0);
  const held = count((voyage) => voyage.heldHours >= NOTABLE_HOURS || voyage.queues.length > 0);
  const measures = [
    ...[...groupBy(ways, (way) => way)]
      .sort(([, a], [, b]) => b.length - a.length)
      .map(([way, { length }]) => `send ${plural(length, 'vessel')} ${way}`),
    omitted && `omit ${plural(omitted, 'call')}`,
    diverted && `divert ${plural(diverted, 'call')}`,
    advanced && `swap ${omitted + diverted ? advanced : plural(advanced, 'call')}`,
    cut && `cut ${plural(cut, 'call')} short`,
    fast && `speed up ${plural(fast, 'vessel')}`,
    held && `let ${fast ? held : plural(held, 'vessel')} wait`,
  ];
  return measures.filter((measure) => typeof measure === 'string');
}
