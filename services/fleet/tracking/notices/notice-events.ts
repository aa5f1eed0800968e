import { hoursOf, isoOf, utcOf } from '../../../../shared/base/time.js';
import type { NoticeEvent } from '../../../../shared/contracts/events/inputs.js';
import { type Notice, noticeKey, placeRefOf } from '../../../../shared/contracts/state/fleet-state.js';
import { placeCodeOf } from '../../../../shared/core/model/formats/scenario.js';
import type { InputOrigin, TrackingContext } from '../context.js';
import { aged } from './notice-ageing.js';
import { endedAt, type NoticeContent, postNotice } from './notice-board.js';

type Disrupting = NoticeEvent & { status: Notice['status'] };

/** Returns the reason if the event is refused. */
export function takeNoticeEvent(context: TrackingContext, event: NoticeEvent, origin: InputOrigin): string | undefined {
  const { state, config, nowHours } = context;
  const key = noticeKey(placeCodeOf(event), event.id);
  const atHours = hoursOf(event.at);
  const old = state.notices.get(key);
  // Whatever ended so old a notice may have been forgotten, and a repeat would close the place for good.
  if (!old && !event.until && atHours < nowHours - 24 * config.keepNoticeDays)
    return `at: ${event.at} is more than ${config.keepNoticeDays} days ago, and there is no until`;
  if (event.status === 'open') return void open(context, event, origin);
  const latest = old ?? state.openings.get(key);
  if (!latest || atHours > hoursOf(latest.at)) giveNotice(context, { ...event, status: event.status }, origin);
  return undefined;
}

/** Turns the schedule's own disruptions into notices, each once. */
export function seedNotices(context: TrackingContext, origin: InputOrigin): void {
  const { state, network, nowHours } = context;
  const listed = new Set<string>();
  for (const disruption of network.scenario.disruptions) {
    const place = placeCodeOf(disruption);
    const stem = `schedule-${disruption.status}-${utcOf(disruption.from)}`;
    let id = stem;
    for (let twin = 2; listed.has(noticeKey(place, id)); twin++) id = `${stem}-${twin}`;
    const key = noticeKey(place, id);
    const content = JSON.stringify([hoursOf(disruption.until), disruption.waitHours, disruption.untilRange]);
    listed.add(key);
    if (state.seeded.get(key) === content) continue;
    state.seeded.set(key, content);
    giveNotice(context, { ...disruption, id, at: isoOf(Math.min(nowHours, hoursOf(disruption.from))) }, origin);
  }
  for (const key of state.seeded.keys()) if (!listed.has(key)) state.seeded.delete(key);
}

function giveNotice(context: TrackingContext, event: Disrupting, origin: InputOrigin): void {
  const { state, config, nowHours } = context;
  const { id, status, untilRange, reason, by } = event;
  const place = placeCodeOf(event);
  const old = state.notices.get(noticeKey(place, id));
  const atHours = hoursOf(event.at);
  // A revision that names no start leaves the hours that the place has already lost as they are.
  const goesOn = old?.status === status && hoursOf(old.from) <= atHours && atHours < hoursOf(old.until);
  const fromHours = hoursOf(event.from ?? (goesOn ? old.from : event.at));
  const until = event.until ?? untilRange?.likely;
  if (old && (old.status !== status || old.state !== 'in-force')) keepPast(context, old, fromHours, origin);
  const notice: NoticeContent = {
    id,
    ...placeRefOf(event),
    status,
    state: 'in-force',
    at: utcOf(event.at),
    from: isoOf(fromHours),
    until: isoOf(until ? hoursOf(until) : Math.max(fromHours, atHours) + config.assumedClosureHours),
    assumed: !until,
    inferred: false,
    untilRange: untilRange && {
      earliest: utcOf(untilRange.earliest),
      likely: utcOf(untilRange.likely),
      latest: utcOf(untilRange.latest),
    },
    waitHours: status === 'congested' ? event.waitHours : undefined,
    reason,
    by,
    revision: (old?.revision ?? 0) + 1,
  };
  const overtaking = [...state.openings.values()]
    .filter((opening) => placeCodeOf(opening) === place && opening.endsAll && hoursOf(opening.at) > atHours)
    .map((opening) => hoursOf(opening.from));
  const given = overtaking.length ? endedAt(notice, Math.min(...overtaking), nowHours) : notice;
  postNotice(context, aged(given, nowHours, config), origin);
}

/** When an id is used for a new spell or status, what it stood for until then stays on record. */
function keepPast(context: TrackingContext, old: Notice, nextFromHours: number, origin: InputOrigin): void {
  if (old.status === 'advisory' || old.from === old.until || nextFromHours <= hoursOf(old.from)) return;
  const past = endedAt(old, nextFromHours, context.nowHours);
  postNotice(context, { ...past, id: `${old.id} (revision ${old.revision})` }, origin);
}

function open(context: TrackingContext, event: NoticeEvent, origin: InputOrigin): void {
  const { state, nowHours } = context;
  const { at, from = at } = event;
  const place = placeCodeOf(event);
  const key = noticeKey(place, event.id);
  const earlier = state.openings.get(key);
  const named = state.notices.get(key);
  const [atHours, fromHours] = [hoursOf(at), hoursOf(from)];
  const isRepeat = earlier && hoursOf(earlier.at) >= atHours;
  if (isRepeat || (named && hoursOf(named.at) > atHours)) return;
  const endsAll = !named && !event.onlyThisNotice;
  state.openings.set(key, { ...placeRefOf(event), at: utcOf(at), from: utcOf(from), endsAll });
  const isEnded = (notice: Notice): boolean =>
    notice === named ||
    (endsAll &&
      placeCodeOf(notice) === place &&
      hoursOf(notice.at) <= atHours &&
      (notice.state === 'in-force' || (notice.state === 'expired' && hoursOf(notice.until) > fromHours)));
  for (const notice of [...state.notices.values()].filter(isEnded)) {
    const ended = endedAt(notice, fromHours, nowHours);
    postNotice(context, { ...ended, at: utcOf(at), by: event.by ?? notice.by, revision: notice.revision + 1 }, origin);
  }
}
