// Taking back a report: the voyage is put back as it was before it, and all that came after is taken in again.
import { hoursOf, isoOf } from '../../../../shared/base/time.js';
import type { VesselEvent } from '../../../../shared/contracts/events/inputs.js';
import { CALL_TIMES, type CallTime, EVENT_OF, TIME_OF } from '../../../../shared/contracts/events/reached.js';
import { observedOf, type Visit, type LoggedReport } from '../../../../shared/contracts/state/fleet-state.js';
import { factKey, factKeysOf, madeCallIds } from '../../../../shared/contracts/state/voyage-facts.js';
import type { Fix } from '../../../../shared/contracts/state/watch.js';
import type { Vessel } from '../../../../shared/core/model/network.js';
import { editWatch, type InputOrigin, type TrackingContext } from '../context.js';
import { resolve } from '../vessel-alerts.js';
import { hasFinished } from './expected.js';
import { readReportLog, writeReportLog } from './report-log.js';
import { takeReport } from './reports.js';
import { tell } from './stays.js';

/** Something that is known of a voyage, as the report that would say so. */
export interface Evidence {
  event: VesselEvent;
  /** Positions showed it, and no report. */
  seen: boolean;
}

const KEPT_REPORTS = 8;
const SECOND_HOURS = 1 / 3600;

/** Whether two reports say the same. One may name the call, and the other only its port. */
export function isSameReport(one: VesselEvent, other: VesselEvent): boolean {
  const agree = (field: 'call' | 'port'): boolean => !one[field] || !other[field] || one[field] === other[field];
  return (
    one.vessel === other.vessel &&
    one.event === other.event &&
    Math.abs(hoursOf(one.at) - hoursOf(other.at)) < SECOND_HOURS &&
    (one.event === 'delayed' ? one.hours === other.hours : agree('call') && agree('port'))
  );
}

/** Takes in a report, and logs it. One that is refused is logged too, since it may be an earlier one that is wrong. */
export function takeLoggedReport(
  context: TrackingContext,
  vessel: Vessel,
  event: VesselEvent,
  origin: InputOrigin,
): string | undefined {
  const { voyages, watches, withdrawals } = context.state;
  const withdrawal = [...withdrawals.values()].findLast((one) => isSameReport(one.event, event));
  if (withdrawal && withdrawal.undoneBy === undefined) return `${withdrawal.by} has retracted this report`;
  const log = readReportLog(context.state, vessel.id);
  if (!log.some((entry) => isSameReport(entry.event, event))) {
    const { visits = [], delay } = voyages.get(vessel.id) ?? {};
    const { fix, isPlaced, delay: lastDelay, overdueHours, leg } = watches.get(vessel.id) ?? {};
    const watch = structuredClone({ fix, isPlaced, delay: lastDelay, overdueHours, leg });
    writeReportLog(context.state, vessel.id, [...log, { event, visits, delay, watch }].slice(-KEPT_REPORTS));
  }
  return takeReport(context, vessel, event, origin);
}

/** In the order that it happened. */
export function evidenceOf({ state }: TrackingContext, vessel: Vessel): Evidence[] {
  const { visits = [], delay } = state.voyages.get(vessel.id) ?? {};
  const times = visits.flatMap((visit) =>
    observedOf(visit).map((time) => ({
      event: { at: visit[time]!, vessel: vessel.id, event: EVENT_OF[time], call: visit.call, port: visit.port },
      seen: !visit.reported?.includes(time),
    })),
  );
  // A report that a delay is over leaves no delay, and can be as wrong as any other.
  const last = state.watches.get(vessel.id)?.delay;
  const delayed = delay ?? (last && { at: isoOf(last.atHours), hours: last.hours });
  return delayed ? [...times, { event: { ...delayed, vessel: vessel.id, event: 'delayed' }, seen: false }] : times;
}

const keyOf = ({ event, at, port = '', hours = 0 }: VesselEvent): string =>
  event === 'delayed' ? factKey('delay', at, hours) : factKey(TIME_OF[event], at, port);

/** Leaves the voyage as it would be without this piece of its evidence. `news` follows the vessel's name. */
export function withdraw(
  context: TrackingContext,
  vessel: Vessel,
  { event: wrong }: Evidence,
  origin: InputOrigin,
  news: string,
): void {
  const { state } = context;
  const log = readReportLog(state, vessel.id);
  const place = log.findIndex(({ event }) => isSameReport(event, wrong));
  const before = place < 0 ? standingBefore(context, vessel, wrong) : log[place];
  const reported = place < 0 ? [] : log.slice(place + 1).map(({ event }) => ({ event, seen: false }));
  const known = factKeysOf(before);
  const unlogged = evidenceOf(context, vessel).filter(
    ({ event }) =>
      !known.includes(keyOf(event)) &&
      ![wrong, ...reported.map((one) => one.event)].some((one) => isSameReport(one, event)),
  );
  // A plan that has ended the voyage says nothing of the calls that were still to be made.
  const planOf = hasFinished(context, vessel) ? () => undefined : context.planOf;
  const quiet = { ...context, planOf, onCause: () => undefined };

  const watch = editWatch(context, vessel);
  const { isPlaced, delay, overdueHours, leg, fix } = before.watch;
  Object.assign(watch, { isPlaced, delay, overdueHours, reviewedHours: undefined });
  writeReportLog(state, vessel.id, log.slice(0, Math.max(0, place)));
  tell(quiet, vessel, origin, news, { visits: before.visits, delay: before.delay });
  for (const kind of ['out-of-order', 'long-stay'] as const) resolve(context, vessel, kind, news);
  for (const { event, seen } of [...unlogged, ...reported].sort((a, b) => hoursOf(a.event.at) - hoursOf(b.event.at))) {
    if (seen) takeReport(quiet, vessel, event, origin, { seen });
    else takeLoggedReport(quiet, vessel, event, origin);
  }
  if (watch.leg?.after !== madeCallIds(state, vessel.id).at(-1)) watch.leg = structuredClone(leg);
  if (wrong.event !== 'delayed') lookAfresh(context, vessel, TIME_OF[wrong.event], fix);
  const withdrawn = [...(state.voyages.get(vessel.id)!.withdrawn ?? []), keyOf(wrong)].slice(-KEPT_REPORTS);
  tell(context, vessel, origin, news, { withdrawn });
}

/** For what positions showed, or a report that is no longer logged: the voyage, cut off at the last thing known before. */
function standingBefore({ state }: TrackingContext, vessel: Vessel, wrong: VesselEvent): Omit<LoggedReport, 'event'> {
  const { visits, delay } = state.voyages.get(vessel.id)!;
  const { isPlaced, leg, delay: lastDelay } = state.watches.get(vessel.id) ?? {};
  if (wrong.event === 'delayed') return { visits, watch: { isPlaced, leg } };
  const known = visits.flatMap((visit, index) => observedOf(visit).map((time) => ({ visit, index, time })));
  const place = known.findIndex(({ visit, time }) => factKey(time, visit[time]!, visit.port) === keyOf(wrong));
  const last = place > 0 ? known[place - 1] : undefined;
  const kept = last ? [...visits.slice(0, last.index), cutAfter(last.visit, last.time)] : [];
  return { visits: kept, delay, watch: { isPlaced: isPlaced && last !== undefined, leg, delay: lastDelay } };
}

function cutAfter(visit: Visit, last: CallTime): Visit {
  const later = CALL_TIMES.slice(CALL_TIMES.indexOf(last) + 1);
  const isKept = (time: CallTime): boolean => !later.includes(time);
  const cut = { ...visit, observed: observedOf(visit).filter(isKept), reported: visit.reported?.filter(isKept) };
  for (const time of later) delete cut[time];
  if (!cut.reported?.length) delete cut.reported;
  return cut;
}

/**
 * Positions were judged by the wrong report, so the next ones are to find the vessel on its voyage again. They may show
 * what was retracted only once it has moved. `from` is its last position before the report.
 */
function lookAfresh(context: TrackingContext, vessel: Vessel, time: CallTime, from: Fix | undefined): void {
  const { state } = context;
  const watch = editWatch(context, vessel);
  const { fix, spot } = watch;
  if (!fix) return;
  const visit = state.voyages.get(vessel.id)?.visits.at(-1);
  const stay = visit?.departure ? undefined : visit;
  const isThere = stay !== undefined && spot?.port === stay.port;
  watch.denied = { time, lat: fix.lat, lon: fix.lon, hours: fix.hours, seenHours: isThere ? undefined : from?.hours };
  if (from?.hours !== fix.hours && !isThere) watch.gap = { from, until: fix };
  if (isThere && (spot.lying === 'alongside') === (stay.berth !== undefined)) return;
  watch.spot &&= { ...watch.spot, lying: undefined, port: undefined };
  const track = state.tracks.get(vessel.id);
  if (track?.port && time !== 'departure')
    state.tracks.set(
      vessel.id,
      isThere ? { ...track, status: 'at-anchor' } : { ...track, status: 'at-sea', port: undefined },
    );
}
