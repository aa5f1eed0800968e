import { capitalised, listed, plural } from '../../../../shared/base/text.js';
import { MS_PER_HOUR } from '../../../../shared/base/time.js';
import { hasReached } from '../../../../shared/contracts/events/reached.js';
import type { PlannedCall, VesselPlan } from '../../../../shared/core/model/formats/plan.js';
import { isMade } from '../../view/plan-terms.js';
import type { CallView, VesselView } from '../../view/protocol.js';
import { useTable } from '../state/store.js';
import { useFleet } from './fleet.js';

/** Less than this is not worth a duty officer's eye. */
export const NOTABLE_HOURS = 0.5;
const NOTABLE_KNOTS = 0.2;

type PlannedCalls = Pick<VesselPlan, 'calls' | 'omitted'>;

/** A call of a plan, set against the published schedule. */
export interface ComparedCall extends PlannedCall {
  published?: CallView;
  arrivalMs: number;
  berthMs: number;
  departureMs: number;
  /** Of the berth against the published arrival. Negative if early. */
  lateHours: number;
  /** Off the port, not counting time before it was due. */
  heldHours: number;
  /** Alongside for longer than its stay. */
  overstayHours: number;
  /** The leg into it is sailed above economic speed. */
  fast: boolean;
  made: boolean;
}

/** A vessel's plan, set against the published schedule. */
export interface ComparedVoyage {
  vessel: VesselView;
  calls: ComparedCall[];
  omitted: CallView[];
  /** The first call not yet made. */
  next?: ComparedCall;
  /** These are of the calls still to be made. */
  advanced: ComparedCall[];
  fast: ComparedCall[];
  heldHours: number;
  lateHours: number;
  /** Something about it differs from the published schedule. */
  changed: boolean;
}

function compareCall(vessel: VesselView, call: PlannedCall): ComparedCall {
  const published = vessel.calls.find(({ id }) => id === call.id);
  const [arrivalMs, berthMs, departureMs] = [call.arrival, call.berth, call.departure].map(Date.parse);
  const dueMs = published ? Date.parse(published.arrival) : berthMs;
  return {
    ...call,
    ...{ published, arrivalMs, berthMs, departureMs },
    lateHours: (berthMs - dueMs) / MS_PER_HOUR,
    heldHours: Math.max(0, berthMs - Math.max(arrivalMs, dueMs)) / MS_PER_HOUR,
    overstayHours: published ? Math.max(0, (departureMs - berthMs) / MS_PER_HOUR - published.stayHours) : 0,
    fast: (call.speed ?? 0) > vessel.economicSpeed + NOTABLE_KNOTS,
    made: isMade(call),
  };
}

function compare(vessel: VesselView, plan: PlannedCalls): ComparedVoyage {
  const calls = plan.calls.map((call) => compareCall(vessel, call));
  const ahead = calls.filter((call) => !call.made);
  const omitted = vessel.calls.filter(({ id }) => plan.omitted.includes(id));
  const advanced = ahead.filter((call) => call.advanced);
  const fast = ahead.filter((call) => call.fast);
  const heldHours = calls
    .filter((call) => !hasReached(call, 'departure') && !call.presumed)
    .reduce((sum, call) => sum + (call.made ? 0 : call.heldHours) + call.overstayHours, 0);
  const lateHours = Math.max(0, ...ahead.map((call) => call.lateHours));
  const changed = omitted.length + advanced.length + fast.length > 0 || Math.max(heldHours, lateHours) >= NOTABLE_HOURS;
  return { vessel, calls, omitted, next: ahead.at(0), advanced, fast, heldHours, lateHours, changed };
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

function weightOf({ omitted, advanced, fast, lateHours, heldHours }: ComparedVoyage): number {
  return 4000 * omitted.length + 2000 * advanced.length + 10 * heldHours + lateHours + fast.length;
}

/** First come the voyages that a duty officer should look at first. */
export const byWeight = (a: ComparedVoyage, b: ComparedVoyage): number => weightOf(b) - weightOf(a);

/** "Omit 2 calls, swap 1 and speed up 3 vessels", or nothing if these voyages keep their schedule. */
export function measuresOf(voyages: readonly ComparedVoyage[]): string {
  const count = (size: (voyage: ComparedVoyage) => number | boolean): number =>
    voyages.reduce((sum, voyage) => sum + Number(size(voyage)), 0);
  const omitted = count((voyage) => voyage.omitted.length);
  const advanced = count((voyage) => voyage.advanced.length);
  const fast = count((voyage) => voyage.fast.length > 0);
  const held = count((voyage) => voyage.heldHours >= NOTABLE_HOURS);
  const measures = [
    omitted && `omit ${plural(omitted, 'call')}`,
    advanced && `swap ${omitted ? advanced : plural(advanced, 'call')}`,
    fast && `speed up ${plural(fast, 'vessel')}`,
    held && `let ${fast ? held : plural(held, 'vessel')} wait`,
  ];
  return capitalised(listed(measures.filter((measure) => typeof measure === 'string')));
}
