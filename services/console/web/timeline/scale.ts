import { MS_PER_HOUR } from '../../../../shared/base/time.js';
import type { CallView } from '../../view/protocol.js';
import { DAY_MS } from '../model/words.js';

/** A stretch of time laid across a width, in drawing units. */
export interface Scale {
  fromMs: number;
  untilMs: number;
  width: number;
}

export const xOf = ({ fromMs, untilMs, width }: Scale, ms: number): number =>
  ((ms - fromMs) / (untilMs - fromMs)) * width;

/** Never too thin to see. */
export function span(scale: Scale, fromMs: number, untilMs: number): { x: number; width: number } {
  const x = xOf(scale, fromMs);
  return { x, width: Math.max(1.5, xOf(scale, untilMs) - x) };
}

export function publishedMs({ arrival, stayHours }: CallView): [fromMs: number, untilMs: number] {
  return [Date.parse(arrival), Date.parse(arrival) + stayHours * MS_PER_HOUR];
}

/** Midnights UTC, far enough apart to label. */
export function dayTicks(scale: Scale, minGap: number): number[] {
  const dayWidth = xOf(scale, scale.fromMs + DAY_MS);
  if (!(dayWidth > 0)) return [];
  const stepMs = ([1, 2, 7].find((days) => days * dayWidth >= minGap) ?? 7 * Math.ceil(minGap / dayWidth / 7)) * DAY_MS;
  // Weeks begin on Monday, and 1970 began on a Thursday.
  const mondayMs = 4 * DAY_MS;
  const ticks = [];
  for (let ms = Math.ceil((scale.fromMs - mondayMs) / stepMs) * stepMs + mondayMs; ms < scale.untilMs; ms += stepMs)
    ticks.push(ms);
  return ticks;
}
