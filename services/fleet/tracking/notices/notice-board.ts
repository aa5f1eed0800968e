import { localTime } from '../../../../shared/base/local-time.js';
import { hoursOf, isoOf } from '../../../../shared/base/time.js';
import type { Condition } from '../../../../shared/contracts/state/alert-board.js';
import { type Notice, noticeKey, placeRefOf } from '../../../../shared/contracts/state/fleet-state.js';
import { placeCodeOf } from '../../../../shared/core/model/formats/scenario.js';
import { hoursText, type InputOrigin, type TrackingContext } from '../context.js';

export type NoticeContent = Omit<Notice, 'cause'>;

/** Only a critical alert is escalated, and a closure that nobody has seen should be. */
const SEVERITIES = { closed: 'critical', congested: 'warning', advisory: 'info' } as const;

/** Stores a notice with a new cause, and brings its alert into line. */
export function postNotice(context: TrackingContext, content: NoticeContent, origin: InputOrigin): void {
  const { state, board } = context;
  const key = noticeKey(placeCodeOf(content), content.id);
  const notice = { ...content, cause: { ...origin, summary: describe(context, content) } };
  const old = state.notices.get(key);
  state.notices.set(key, notice);
  context.onCause(notice.cause);
  const at = isoOf(context.nowHours);
  // Congestion that turns into a closure is news, where a revised end is not.
  if (old && old.status !== notice.status) board.set(`${old.status}/${key}`, at, undefined, `${notice.cause.summary}.`);
  const condition = notice.state === 'in-force' ? conditionOf(notice) : undefined;
  board.set(`${notice.status}/${key}`, at, condition, `${notice.cause.summary}.`);
}

/** The notice, cut short. It keeps its effect on the hours before. */
export function endedAt(notice: NoticeContent, endHours: number, nowHours: number): NoticeContent {
  const isOpenEnded = notice.state === 'in-force' && (notice.assumed || notice.untilRange);
  const untilHours = isOpenEnded ? endHours : Math.min(endHours, hoursOf(notice.until));
  const fromHours = hoursOf(notice.from);
  return {
    ...notice,
    state: untilHours > Math.max(nowHours, fromHours) ? 'in-force' : 'ended',
    until: isoOf(Math.max(fromHours, untilHours)),
    assumed: false,
    untilRange: undefined,
  };
}

function conditionOf(notice: Notice): Condition {
  const { id, passage, status, assumed, inferred, cause } = notice;
  return {
    kind: `${passage === undefined ? 'port' : 'passage'}-${status === 'advisory' ? status : 'disrupted'}`,
    severity: SEVERITIES[status],
    summary: `${cause.summary}.`,
    ...placeRefOf(notice),
    notices: [id],
    assumed,
    inferred,
    eventId: cause.eventId,
  };
}

function describe({ network }: TrackingContext, notice: NoticeContent): string {
  const { name, timezone } = network.place(placeCodeOf(notice));
  const local = (time: string): string => localTime(hoursOf(time), timezone);
  const { status, from, until, untilRange } = notice;
  if (notice.state !== 'in-force') {
    const subject = { closed: 'The closure of', congested: 'Congestion at', advisory: 'The advisory for' }[status];
    return `${subject} ${name} ${from === until ? 'is called off' : `ended ${local(until)}`}`;
  }
  const wait = hoursText(notice.waitHours ?? 0);
  if (notice.inferred) return `${name} seems congested, with waits of ${wait} or more (inferred: ${notice.reason})`;
  const condition = { closed: 'closed', congested: `congested, with waits of ${wait},`, advisory: 'under an advisory' };
  const caveat = untilRange ? ` (at the latest ${local(untilRange.latest)})` : notice.assumed ? ' (assumed)' : '';
  const reason = notice.reason ? `: ${notice.reason.replace(/\.$/, '')}` : '';
  return `${name} is ${condition[status]} from ${local(from)} until ${local(until)}${caveat}${reason}`;
}
