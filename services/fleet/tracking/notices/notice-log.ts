// What each port or passage event changed, for the record and so that it can be undone.
import { hoursOf, isoOf, MS_PER_HOUR } from '../../../../shared/base/time.js';
import type { NoticeEvent } from '../../../../shared/contracts/events/inputs.js';
import type { NoticeRecord } from '../../../../shared/contracts/events/notice-records.js';
import { type Notice, noticeKey, placeRefOf } from '../../../../shared/contracts/state/fleet-state.js';
import { placeCodeOf } from '../../../../shared/core/model/formats/scenario.js';
import type { InputOrigin, TrackingContext } from '../context.js';
import { aged } from './notice-ageing.js';
import { endedAt, postNotice } from './notice-board.js';

const KEPT_CHANGES = 500;

/** Call it before the event is taken in. What it returns is called after, and gives the record if a notice has changed. */
export function watchNotices(
  { state }: TrackingContext,
  event: NoticeEvent,
  origin: InputOrigin,
): (wallMs: number) => NoticeRecord | undefined {
  const place = placeCodeOf(event);
  const here = (): [string, Notice][] => [...state.notices].filter(([, notice]) => placeCodeOf(notice) === place);
  const old = new Map(here());
  const ownKey = noticeKey(place, event.id);
  const opening = state.openings.get(ownKey);
  return (wallMs) => {
    const changed = here().filter(([key, notice]) => notice !== old.get(key));
    const isEnding = event.status === 'open';
    const named = changed.filter(([key]) => isEnding || key === ownKey).map(([, notice]) => notice);
    if (!named.length) return undefined;
    const record: NoticeRecord = {
      id: origin.eventId,
      at: isoOf((origin.storedMs ?? wallMs) / MS_PER_HOUR),
      by: event.by,
      change: isEnding ? 'ended' : old.get(ownKey)?.state === 'in-force' ? 'revised' : 'given',
      ...placeRefOf(event),
      notices: named.map(({ id }) => id),
      summary: named.map(({ cause }) => `${cause.summary}.`).join(' '),
    };
    const before = changed.map(([key]) => ({ key, notice: old.get(key) }));
    const opened = state.openings.get(ownKey) === opening ? undefined : ownKey;
    state.noticeChanges.set(record.id, { record, before, opened });
    for (const id of [...state.noticeChanges.keys()].slice(0, -KEPT_CHANGES)) state.noticeChanges.delete(id);
    return record;
  };
}

/**
 * Puts back the notices that an event changed. Each keeps that event's time, so that the event does nothing if it comes
 * again. Returns the reason if it can't be done.
 */
export function undoNoticeChange(
  context: TrackingContext,
  target: string,
  by: string,
  origin: InputOrigin,
): string | undefined {
  const { state, config, nowHours } = context;
  const change = state.noticeChanges.get(target);
  if (!change) return `The event "${target}" changed no notice, or did so too long ago.`;
  if (change.undoneBy !== undefined) return `${change.undoneBy} has undone that already.`;
  if (!change.before.every(({ key }) => state.notices.has(key))) return 'That notice is over, and has been forgotten.';
  const changes = [...state.noticeChanges.values()];
  const later = changes
    .slice(changes.indexOf(change) + 1)
    .findLast(
      ({ before, undoneBy }) =>
        undoneBy === undefined && before.some(({ key }) => change.before.some((own) => own.key === key)),
    );
  if (later) return `The notice has been ${later.record.change} since. Undo that first: ${later.record.id}.`;

  for (const { key, notice } of change.before) {
    const now = state.notices.get(key)!;
    const restored = notice ? aged(notice, nowHours, config) : endedAt(now, hoursOf(now.from), nowHours);
    postNotice(context, { ...restored, at: now.at, revision: now.revision + 1 }, origin);
  }
  const opening = state.openings.get(change.opened ?? '');
  if (opening) state.openings.set(change.opened!, { ...opening, endsAll: false });
  state.noticeChanges.set(target, { ...change, undoneBy: by });
  return undefined;
}
