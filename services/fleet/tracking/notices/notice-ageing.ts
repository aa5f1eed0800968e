import { hoursOf, isoOf } from '../../../../shared/base/time.js';
import type { FleetConfig } from '../../../../shared/contracts/config/fleet.js';
import { placeCodeOf } from '../../../../shared/core/model/formats/scenario.js';
import { clearedHours } from '../../../../shared/core/model/rules/calendar.js';
import { clockOrigin, type TrackingContext } from '../context.js';
import { type NoticeContent, postNotice } from './notice-board.js';

/**
 * The notice as time has left it, or the same object if that is no different. Ends move in whole steps, so that the
 * planner is not woken every minute, and so that the result does not depend on how often we look.
 */
export function aged(notice: NoticeContent, nowHours: number, config: FleetConfig): NoticeContent {
  if (nowHours < nextChangeHours(notice, config)) return notice;
  const step = stepHours(config);
  const lastStep = (time: string): number =>
    hoursOf(time) + step * Math.max(0, Math.floor((nowHours - hoursOf(time)) / step + 1e-9));
  const { untilRange, until } = notice;
  if (untilRange) {
    const isPassed = nowHours >= hoursOf(until);
    const untilHours = isPassed ? lastStep(until) + step : hoursOf(until);
    const moved = {
      earliest: isoOf(lastStep(untilRange.earliest)),
      likely: isoOf(Math.max(untilHours, hoursOf(untilRange.likely))),
      latest: isoOf(Math.max(hoursOf(untilRange.latest), untilHours + (isPassed ? step : 0))),
    };
    return { ...notice, until: isoOf(untilHours), assumed: notice.assumed || isPassed, untilRange: moved };
  }
  if (!isExtended(notice)) return { ...notice, state: 'expired' };
  const halves = Math.floor((nowHours + step - hoursOf(until)) / (2 * step) + 1e-9) + 1;
  return { ...notice, until: isoOf(hoursOf(until) + halves * 2 * step) };
}

/** Expires, extends and forgets notices. Returns when there is next something to do. */
export function ageNotices(context: TrackingContext): number {
  const { state, network, config, nowHours } = context;
  const keepHours = 24 * config.keepNoticeDays;
  let nextHours = Infinity;
  for (const [key, notice] of state.notices) {
    const now = aged(notice, nowHours, config);
    if (now !== notice) postNotice(context, now, clockOrigin(lastChangeHours(now, config)));
    const place = network.place(placeCodeOf(now));
    const overHours = clearedHours(place, now.status, hoursOf(now.from), hoursOf(now.until));
    const forgetHours = Math.max(hoursOf(now.at), overHours) + keepHours;
    if (now.state === 'in-force') nextHours = Math.min(nextHours, nextChangeHours(now, config));
    else if (nowHours < forgetHours) nextHours = Math.min(nextHours, forgetHours);
    else state.notices.delete(key);
  }
  for (const [key, { at }] of state.openings) if (nowHours > hoursOf(at) + keepHours) state.openings.delete(key);
  // What was done to a notice that is forgotten can no longer be undone.
  for (const [id, { before }] of state.noticeChanges)
    if (!before.some(({ key }) => state.notices.has(key))) state.noticeChanges.delete(id);
  return nextHours;
}

const stepHours = (config: FleetConfig): number => config.assumedClosureHours / 4;

/** An inferred notice lasts only while vessels keep giving evidence for it. */
const isExtended = (notice: NoticeContent): boolean => notice.assumed && !notice.inferred;

function nextChangeHours(notice: NoticeContent, config: FleetConfig): number {
  if (notice.state !== 'in-force') return Infinity;
  const untilHours = hoursOf(notice.until);
  if (notice.untilRange) return Math.min(untilHours, hoursOf(notice.untilRange.earliest) + stepHours(config));
  return isExtended(notice) ? untilHours - stepHours(config) : untilHours;
}

function lastChangeHours(notice: NoticeContent, config: FleetConfig): number {
  const untilHours = hoursOf(notice.until);
  if (notice.state !== 'in-force') return untilHours;
  if (!notice.untilRange) return untilHours - 3 * stepHours(config);
  return Math.max(hoursOf(notice.untilRange.earliest), notice.assumed ? untilHours - stepHours(config) : -Infinity);
}
