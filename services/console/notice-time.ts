import type { NoticeEvent } from '../../shared/contracts/events/inputs.js';
import { noticeSubject } from '../../shared/contracts/events/subjects.js';
import { placeCodeOf } from '../../shared/core/model/formats/scenario.js';
import { STREAMS } from '../../shared/platform/bus/streams.js';
import type { Live } from './live.js';
import { requireBus } from './http-error.js';

const SECOND_MS = 1000;
/** An event further ahead than this was not dated here, and may be about to be rejected. */
const MAX_UNREAD_LEAD_MS = 60_000;

/** The `at` of a place's last event, if the fleet service has not taken it in yet. Otherwise NaN. */
async function unreadAtMs({ bus, fleet }: Live, place: NoticeEvent): Promise<number> {
  requireBus(bus);
  const readSeq = fleet.state.clock.get('clock')?.eventSeq ?? 0;
  try {
    const last = await bus.manager.streams.getMessage(STREAMS.events, { last_by_subj: noticeSubject(place) });
    return last && last.seq > readSeq ? Date.parse(last.json<NoticeEvent>().at) : NaN;
  } catch {
    // Anyone may have published anything there, and a broker in trouble shows when the notice is stored.
    return NaN;
  }
}

/**
 * The time for a notice that came without one: now, but later than any that it revises or ends. One that was not
 * later would count as a repeat, and the event clock may not have moved. `batch` is what precedes it in its request.
 */
export async function noticeTimeMs(live: Live, event: NoticeEvent, batch: readonly NoticeEvent[]): Promise<number> {
  const concerned = [...live.fleet.state.notices.values(), ...batch].filter(
    (other) => placeCodeOf(other) === placeCodeOf(event) && (other.id === event.id || event.status === 'open'),
  );
  const atMs = concerned.reduce((ms, { at }) => Math.max(ms, Date.parse(at) + SECOND_MS), Date.parse(event.at));
  const unreadMs = await unreadAtMs(live, event);
  return unreadMs >= atMs && unreadMs - atMs < MAX_UNREAD_LEAD_MS ? unreadMs + SECOND_MS : atMs;
}
