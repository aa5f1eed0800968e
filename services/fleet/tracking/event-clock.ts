// Under the event clock now is the latest `at` accepted, and a report that is retracted is accepted no longer.
import { hoursOf, utcOf, isoOf } from '../../../shared/base/time.js';
import type { VesselEvent } from '../../../shared/contracts/events/inputs.js';
import { nowHoursOf } from '../../../shared/contracts/state/clock.js';
import type { FleetClock } from '../../../shared/contracts/state/fleet-state.js';
import { evidenceOf } from './calls/retract.js';
import { tell } from './calls/stays.js';
import { type InputOrigin, editWatch, type TrackingContext } from './context.js';
import { postNotice } from './notices/notice-board.js';
import { resolve } from './vessel-alerts.js';

/** Moves the clock on for an input, and notes where it would stand without the vessel's report that moved it last. */
export function moveClock(
  context: TrackingContext,
  clock: FleetClock,
  at: string,
  atHours: number,
  reporter?: string,
): void {
  const { leap } = clock;
  if (atHours > context.nowHours || !clock.now) {
    clock.leap = reporter === undefined ? undefined : { vessel: reporter, from: clock.now };
    context.nowHours = atHours;
    clock.now = utcOf(at);
  } else if (!leap || (reporter === leap.vessel && atHours === context.nowHours)) return;
  else if (!leap.from || atHours > hoursOf(leap.from)) clock.leap = { ...leap, from: utcOf(at) };
  context.state.clock.changed.add('clock');
}

/** Sets the clock to where it would stand without a report that has been withdrawn. */
export function forgetTime(
  context: TrackingContext,
  clock: FleetClock,
  report: VesselEvent,
  origin: InputOrigin,
): void {
  const hasMovedIt = clock.leap?.vessel === report.vessel && isoOf(hoursOf(report.at)) === isoOf(context.nowHours);
  if (hasMovedIt) putClockBack(context, clock, origin);
  // Reports that it had ruled out are accepted now.
  for (const { event } of evidenceOf(context, context.network.vessel(report.vessel)))
    if (!clock.now || hoursOf(event.at) > context.nowHours)
      moveClock(context, clock, event.at, hoursOf(event.at), event.vessel);
}

/** Takes back the last move, and what the time which never passed had brought. */
function putClockBack(context: TrackingContext, clock: FleetClock, origin: InputOrigin): void {
  const { state, network } = context;
  clock.now = clock.leap?.from;
  clock.leap = undefined;
  state.clock.set('clock', clock);
  const nowHours = (context.nowHours = nowHoursOf(state, network, 0));
  for (const notice of state.notices.values()) {
    if (notice.state === 'expired' && hoursOf(notice.until) > nowHours)
      postNotice(context, { ...notice, state: 'in-force' }, origin);
  }
  for (const [id, { overdueHours = -Infinity }] of state.watches) {
    if (overdueHours <= nowHours) continue;
    const vessel = network.vessel(id);
    editWatch(context, vessel).overdueHours = undefined;
    resolve(context, vessel, 'long-stay', 'is not overdue');
    tell(context, vessel, origin, 'is not overdue');
  }
}
