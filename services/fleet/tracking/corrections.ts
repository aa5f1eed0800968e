// What an officer can put right: a vessel's report, and a notice.
import { localTime } from '../../../shared/base/local-time.js';
import { capitalised } from '../../../shared/base/text.js';
import { hoursOf } from '../../../shared/base/time.js';
import type { FleetAction, Retraction } from '../../../shared/contracts/events/actions.js';
import type { VesselEvent } from '../../../shared/contracts/events/inputs.js';
import { TIME_OF } from '../../../shared/contracts/events/reached.js';
import type { Vessel } from '../../../shared/core/model/network.js';
import { takeReport } from './calls/reports.js';
import { type Evidence, evidenceOf, isSameReport, withdraw } from './calls/retract.js';
import { tell } from './calls/stays.js';
import { editWatch, hoursText, type InputOrigin, type TrackingContext } from './context.js';
import { undoNoticeChange } from './notices/notice-log.js';

export type Correction = { summary: string } | { refused: string };

/** What only the tracker can do, since it keeps the clock. */
export interface Timekeeping {
  /** Checks and takes in a report like any other. Returns the reason if it is refused. */
  report: (event: VesselEvent) => string | undefined;
  /** Sets the event clock to where it would stand without this report. */
  forget: (event: VesselEvent) => void;
}

const KEPT_WITHDRAWALS = 500;

/** A refusal may leave the state half changed, so try it on a copy first. */
export function correct(
  context: TrackingContext,
  clock: Timekeeping,
  action: FleetAction,
  origin: InputOrigin,
): Correction {
  if (action.action === 'retract') return retract(context, clock, action, origin);
  const { outcomes, withdrawals, noticeChanges } = context.state;
  const { target, by } = action;
  if (withdrawals.has(target)) return restore(context, clock, action, origin);
  if (outcomes.has(target))
    return {
      refused: outcomes.get(target)!.refused
        ? 'That was refused, so there is nothing to undo.'
        : 'An undo is not undone.',
    };
  const refused = undoNoticeChange(context, target, by, origin);
  return refused
    ? { refused }
    : { summary: `Undo the notice: ${noticeChanges.get(target)!.record.summary.replace(/\.$/, '')}` };
}

function retract(context: TrackingContext, clock: Timekeeping, action: Retraction, origin: InputOrigin): Correction {
  const { network, state } = context;
  const { id, by, call, event, time, hours } = action;
  const vessel = network.vessels.get(action.vessel);
  if (!vessel) return { refused: `There is no vessel "${action.vessel}".` };
  if (call !== undefined && network.calls.get(call)?.vessel !== vessel)
    return { refused: `${vessel.name} has no call "${call}".` };
  if (hours !== undefined && event !== 'delayed') return { refused: 'Only a delay has hours. Give the right time.' };
  const wrong = evidenceOf(context, vessel).findLast(
    (one) => one.event.event === event && (event === 'delayed' || call === undefined || one.event.call === call),
  );
  if (!wrong) {
    const where = call === undefined || event === 'delayed' ? '' : ` at ${network.call(call).port.name}`;
    return {
      refused: `No report or position says that ${vessel.name} ${event === 'delayed' ? 'is' : 'has'} ${event}${where}.`,
    };
  }
  const isCorrected = time !== undefined || hours !== undefined;
  const correction = isCorrected
    ? { ...wrong.event, at: time ?? wrong.event.at, hours: hours ?? wrong.event.hours }
    : undefined;
  if (correction && isSameReport(correction, wrong.event)) return { refused: 'That is what was reported.' };

  const what = inWords(context, wrong.event);
  const right = correction && (hours === undefined ? timeOf(context, correction) : hoursText(hours));
  const news = right ? `has its ${what} corrected to ${right} by ${by}` : `has its ${what} retracted by ${by}`;
  const summary = right ? `Correct ${vessel.name}'s ${what} to ${right}` : `Retract ${vessel.name}'s ${what}`;
  state.withdrawals.set(id, { ...wrong, by, summary, correction });
  for (const [key, earlier] of state.withdrawals)
    if (correction && isSameReport(earlier.event, correction)) state.withdrawals.set(key, { ...earlier, undoneBy: by });
  for (const key of [...state.withdrawals.keys()].slice(0, -KEPT_WITHDRAWALS)) state.withdrawals.delete(key);
  withdraw(context, vessel, wrong, origin, news);
  clock.forget(wrong.event);
  const refused = correction && putIn(context, clock, vessel, { event: correction, seen: false }, origin, news);
  return refused ? { refused } : { summary };
}

function restore(
  context: TrackingContext,
  clock: Timekeeping,
  { target, by }: Extract<FleetAction, { action: 'undo' }>,
  origin: InputOrigin,
): Correction {
  const { network, state } = context;
  const withdrawal = state.withdrawals.get(target)!;
  const { event, correction, undoneBy } = withdrawal;
  if (undoneBy !== undefined) return { refused: `${undoneBy} has undone that already.` };
  const vessel = network.vessels.get(event.vessel);
  if (!vessel || (event.call && !network.calls.has(event.call)) || (event.port && !network.ports.has(event.port)))
    return { refused: 'That call is no longer in the schedule.' };
  const what = inWords(context, event);
  const news = `has its ${what} restored by ${by}`;
  if (correction) {
    const standing = evidenceOf(context, vessel).find((one) => isSameReport(one.event, correction));
    if (!standing) return { refused: 'The corrected report has been changed or overtaken since.' };
    withdraw(context, vessel, standing, origin, news);
    clock.forget(correction);
  }
  state.withdrawals.set(target, { ...withdrawal, undoneBy: by });
  const refused = putIn(context, clock, vessel, withdrawal, origin, news);
  return refused ? { refused } : { summary: `Restore ${vessel.name}'s ${what}` };
}

function putIn(
  context: TrackingContext,
  clock: Timekeeping,
  vessel: Vessel,
  { event, seen }: Evidence,
  origin: InputOrigin,
  news: string,
): string | undefined {
  editWatch(context, vessel).denied = undefined;
  const refused = seen ? takeReport(context, vessel, event, origin, { seen }) : clock.report(event);
  if (refused) return `${capitalised(refused.replace(/^at: /, ''))}.`;
  // Of two reports of one time the outer counts, and of two delays the later.
  const standing = evidenceOf(context, vessel);
  if (event.event !== 'delayed' && !standing.some((one) => isSameReport(one.event, event))) {
    const other = standing.findLast((one) => one.event.event === event.event && one.event.call === event.call);
    if (other) return `Another report has its ${inWords(context, other.event)}. Retract that first.`;
  }
  tell(context, vessel, origin, news);
  return undefined;
}

function timeOf({ network }: TrackingContext, { at, port }: VesselEvent): string {
  return port === undefined
    ? `${localTime(hoursOf(at), 'UTC')} UTC`
    : localTime(hoursOf(at), network.port(port).timezone);
}

/** As in "departure from Yingkou on Thu 8 Jun 14:00". */
function inWords(context: TrackingContext, event: VesselEvent): string {
  if (event.event === 'delayed') return `delay of ${hoursText(event.hours ?? 0)}`;
  const deed = { arrival: 'arrival off', berth: 'berthing at', departure: 'departure from' }[TIME_OF[event.event]];
  return `${deed} ${context.network.port(event.port!).name} on ${timeOf(context, event)}`;
}
