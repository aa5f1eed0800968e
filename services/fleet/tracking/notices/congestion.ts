import { hoursOf, isoOf } from '../../../../shared/base/time.js';
import { type Notice, noticeKey } from '../../../../shared/contracts/state/fleet-state.js';
import type { CallAt } from '../calls/expected.js';
import { clockOrigin, type InputOrigin, type TrackingContext } from '../context.js';
import { endedAt, postNotice } from './notice-board.js';

/** A vessel at anchor: when it should have berthed, and until when it is known not to have. */
export interface Wait extends CallAt {
  dueHours: number;
  seenHours: number;
}

const INFERRED_ID = 'inferred';

/** Takes the longest overdue wait at each port as the wait that the next vessels will have. */
export function inferCongestion(context: TrackingContext, waits: readonly Wait[]): void {
  const { state, config, nowHours } = context;
  const stepHours = config.congestionHours;
  const overdue = waits.filter(({ dueHours, seenHours }) => seenHours - dueHours >= stepHours);
  for (const { call, seenHours, ...wait } of overdue.sort((a, b) => a.dueHours - b.dueHours)) {
    const port = wait.port.code;
    if (isOverridden(context, port)) continue;
    const old = state.notices.get(noticeKey(port, INFERRED_ID));
    // Waiting before an operator declared the port open is no evidence against that.
    const openings = [...state.openings.values()].filter((opening) => opening.port === port);
    const dueHours = Math.max(wait.dueHours, ...openings.map(({ at }) => hoursOf(at)));
    const waitHours = Math.floor((seenHours - dueHours) / stepHours + 1e-9) * stepHours;
    const markHours = dueHours + waitHours;
    const untilHours = markHours + Math.max(config.assumedClosureHours, 2 * stepHours);
    const standing = old?.state === 'in-force' ? old : undefined;
    const isKnown = old && markHours < hoursOf(old.at) + (standing ? stepHours : 1 / 60) - 1e-3;
    if (waitHours <= 0 || untilHours <= nowHours || isKnown) continue;
    const notice = {
      id: INFERRED_ID,
      port,
      status: 'congested',
      state: 'in-force',
      at: isoOf(markHours),
      from: standing?.from ?? isoOf(dueHours),
      until: isoOf(untilHours),
      assumed: true,
      inferred: true,
      waitHours,
      reason: `${call.vessel.name} is waiting for a berth`,
      revision: (old?.revision ?? 0) + 1,
    } as const;
    postNotice(context, notice, clockOrigin(markHours));
  }
}

/** Withdraws what was inferred at a port once somebody has reported on it. */
export function yieldToOperator(context: TrackingContext, port: string, origin: InputOrigin): void {
  const inferred = context.state.notices.get(noticeKey(port, INFERRED_ID));
  if (inferred?.inferred && inferred.state === 'in-force' && isOverridden(context, port))
    postNotice(context, endedAt(inferred, context.nowHours, context.nowHours), origin);
}

function isOverridden({ state, nowHours }: TrackingContext, port: string): boolean {
  const overrides = (notice: Notice): boolean =>
    notice.port === port &&
    notice.state === 'in-force' &&
    !notice.inferred &&
    (notice.status === 'congested' || (notice.status === 'closed' && hoursOf(notice.from) <= nowHours));
  return [...state.notices.values()].some(overrides);
}
