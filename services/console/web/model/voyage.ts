import type { PlannedCall, VesselPlan } from '../../../../shared/core/model/formats/plan.js';
import { MS_PER_HOUR } from '../../../../shared/base/time.js';
import type { CallView, VesselView } from '../../view/protocol.js';

/** Less than this is not worth a duty officer's eye. */
export const NOTABLE_HOURS = 0.5;
const NOTABLE_KNOTS = 0.2;

export type Sailing = Pick<VesselPlan, 'calls' | 'omitted'>;

/** A call of a plan, set against the published schedule. */
export interface ComparedCall {
  call: PlannedCall;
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

export interface ComparedVoyage {
  vessel: VesselView;
  stops: ComparedCall[];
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

function stopOf(vessel: VesselView, call: PlannedCall): ComparedCall {
  const published = vessel.calls.find(({ id }) => id === call.id);
  const [arrivalMs, berthMs, departureMs] = [call.arrival, call.berth, call.departure].map(Date.parse);
  const dueMs = published ? Date.parse(published.arrival) : berthMs;
  return {
    ...{ call, published, arrivalMs, berthMs, departureMs },
    lateHours: (berthMs - dueMs) / MS_PER_HOUR,
    heldHours: Math.max(0, berthMs - Math.max(arrivalMs, dueMs)) / MS_PER_HOUR,
    overstayHours: published ? Math.max(0, (departureMs - berthMs) / MS_PER_HOUR - published.stayHours) : 0,
    fast: (call.speed ?? 0) > vessel.economicSpeed + NOTABLE_KNOTS,
    made: Boolean(call.actual?.berth ?? call.presumed),
  };
}

function compare(vessel: VesselView, plan: Sailing): ComparedVoyage {
  const stops = plan.calls.map((call) => stopOf(vessel, call));
  const ahead = stops.filter((stop) => !stop.made);
  const omitted = vessel.calls.filter(({ id }) => plan.omitted.includes(id));
  const advanced = ahead.filter((stop) => stop.call.advanced);
  const fast = ahead.filter((stop) => stop.fast);
  const heldHours = stops
    .filter((stop) => !stop.call.actual?.departure && !stop.call.presumed)
    .reduce((sum, stop) => sum + (stop.made ? 0 : stop.heldHours) + stop.overstayHours, 0);
  const lateHours = Math.max(0, ...ahead.map((stop) => stop.lateHours));
  const changed = omitted.length + advanced.length + fast.length > 0 || Math.max(heldHours, lateHours) >= NOTABLE_HOURS;
  return { vessel, stops, omitted, next: ahead.at(0), advanced, fast, heldHours, lateHours, changed };
}

const NO_PLAN: Sailing = { calls: [], omitted: [] };
const voyages = new WeakMap<object, ComparedVoyage>();

/** The same object for the same plan, so that a row of a long list is drawn only when its own vessel changes. */
export function voyageOf(vessel: VesselView, plan: Sailing | undefined): ComparedVoyage {
  const key = plan ?? vessel;
  if (voyages.get(key)?.vessel !== vessel) voyages.set(key, compare(vessel, plan ?? NO_PLAN));
  return voyages.get(key)!;
}

/** Greater for the voyages that a duty officer should look at first. */
export function weightOf({ omitted, advanced, fast, lateHours, heldHours }: ComparedVoyage): number {
  return 4000 * omitted.length + 2000 * advanced.length + 10 * heldHours + lateHours + fast.length;
}
