import type { Disruption } from '../model/scenario.js';
import { hoursOf } from '../model/time.js';
import type { Triangle } from './triangle.js';

/**
 * - `likely`: plan as if every notice ended at its `until`.
 * - `hedge`: minimise expected cost where a notice gives a range.
 * - `hedge-all`: also presume a range for closures that give none.
 */
export const REOPENING_METHODS = ['hedge', 'hedge-all', 'likely'] as const;
export type ReopeningMethod = (typeof REOPENING_METHODS)[number];

/** The default for how much dearer an alternative may become before its deadline, in the scenario's currency. */
export const DECISION_MARGIN = 5000;

/** A disruption whose end is not known. */
export interface Doubt {
  /** Its place among the situation's disruptions. */
  index: number;
  endHours: Triangle;
  /** Whether it bears on the plan. Otherwise it is only reported on. */
  hedged: boolean;
}

export interface DoubtRules {
  method: ReopeningMethod;
  nowHours: number;
  /** Whether nobody stands behind the `until` of this closure, so that any end is worth a look. */
  isOpenEnded: (index: number) => boolean;
}

/** An announced end is presumed to be right within these multiples of the time left. */
const ANNOUNCED = { least: 0.5, most: 2 };
/** An open-ended closure may end at once, or overrun by the greater of these. */
const OVERRUN = { times: 2, hours: 96 };

export function doubtsAbout(
  disruptions: readonly Disruption[],
  { method, nowHours, isOpenEnded }: DoubtRules,
): Doubt[] {
  return disruptions.flatMap(({ status, from, until, untilRange }, index): Doubt | [] => {
    const startHours = Math.max(nowHours, hoursOf(from));
    if (untilRange && hoursOf(untilRange.latest) > startHours) {
      const endHours = [hoursOf(untilRange.earliest), hoursOf(untilRange.likely), hoursOf(untilRange.latest)] as const;
      return endHours[0] < endHours[2] ? { index, endHours, hedged: method !== 'likely' } : [];
    }
    const untilHours = hoursOf(until);
    const leftHours = untilHours - startHours;
    const hedged = method === 'hedge-all';
    if (status !== 'closed' || leftHours <= 0) return [];
    if (isOpenEnded(index)) {
      const overrunHours = Math.max(OVERRUN.times * leftHours, OVERRUN.hours);
      return { index, endHours: [startHours, untilHours, untilHours + overrunHours], hedged };
    }
    const [least, most] = [startHours + ANNOUNCED.least * leftHours, startHours + ANNOUNCED.most * leftHours];
    return hedged ? { index, endHours: [least, untilHours, most], hedged } : [];
  });
}
