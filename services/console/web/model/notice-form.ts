import { DateTime } from 'luxon';
import type { Notice } from '../../../../shared/contracts/state/fleet-state.js';
import type { NoticeDraft } from '../state/actions.js';
import type { FleetIndex } from './fleet.js';

/** As typed. Times are `datetime-local` values, read in the form's zone. */
export interface NoticeForm {
  /** The code of a port or a passage. */
  place: string;
  status: Notice['status'];
  /** Empty for now. */
  from: string;
  end: 'known' | 'uncertain' | 'unknown';
  until: string;
  earliest: string;
  latest: string;
  waitHours: string;
  reason: string;
}

export const fieldValue = (ms: number, zone: string): string =>
  DateTime.fromMillis(ms, { zone }).toFormat("yyyy-MM-dd'T'HH:mm");

export const fieldMs = (value: string, zone: string): number => DateTime.fromISO(value, { zone }).toMillis();

/** A field's time. Throws an Error that says what to put right, with `name` for the field. */
export function instantIn(zone: string, value: string, name: string): string {
  const ms = fieldMs(value, zone);
  if (Number.isNaN(ms)) throw new Error(`Give the ${name}.`);
  if (fieldValue(ms, zone) !== value)
    throw new Error(`The ${name} does not exist in ${zone}: the clocks go forward then.`);
  return new Date(ms).toISOString();
}

export function formOf(notice: Notice | undefined, place: string, zone: string): NoticeForm {
  const field = (iso: string | undefined): string => (iso ? fieldValue(Date.parse(iso), zone) : '');
  return {
    place,
    status: notice?.status ?? 'closed',
    from: field(notice?.from),
    end: notice?.untilRange ? 'uncertain' : notice?.assumed ? 'unknown' : 'known',
    until: field(notice?.untilRange?.likely ?? notice?.until),
    earliest: field(notice?.untilRange?.earliest),
    latest: field(notice?.untilRange?.latest),
    waitHours: String(notice?.waitHours ?? ''),
    reason: notice?.reason ?? '',
  };
}

/** Throws an Error that says what to put right. */
export function draftOf(form: NoticeForm, id: string, fleet: FleetIndex, nowMs: number): NoticeDraft {
  const zone = fleet.zoneOf(form.place);
  const instant = (value: string, name: string): string => instantIn(zone, value, name);
  const from = form.from ? instant(form.from, 'start') : undefined;
  const until = form.end === 'unknown' ? undefined : instant(form.until, form.end === 'known' ? 'end' : 'likely end');
  const untilRange =
    form.end === 'uncertain' && until
      ? { earliest: instant(form.earliest, 'earliest end'), likely: until, latest: instant(form.latest, 'latest end') }
      : undefined;
  if (untilRange && (untilRange.earliest > untilRange.likely || untilRange.likely > untilRange.latest))
    throw new Error('The likely end must lie between the earliest and the latest.');
  if (until && Date.parse(untilRange?.earliest ?? until) <= (from ? Date.parse(from) : nowMs))
    throw new Error(`The end must be after ${from ? 'the start' : 'now'}.`);
  const waitHours = form.status === 'congested' ? Number(form.waitHours) : undefined;
  const reason = form.reason.trim() || undefined;
  return { id, ...fleet.refTo(form.place), status: form.status, from, until, untilRange, waitHours, reason };
}
