import { hoursOf } from '../../base/time.js';
import type { Disruption } from '../model/formats/scenario.js';
import type { ReopeningMethod } from '../model/formats/strategies.js';
import type { Triangle } from './triangle.js';

/** A disruption whose end is not known. */
export interface UncertainEnd {
  /** Its place among the situation's disruptions. */
  index: number;
  endHours: Triangle;
  /** Whether it bears on the plan. Otherwise it is only reported on. */
  hedged: boolean;
}

export interface UncertaintyRules {
  method: ReopeningMethod;
  nowHours: number;
  /** Whether nobody stands behind the `until` of this closure, so that any end is worth a look. */
  isOpenEnded: (index: number) => boolean;
}

/** An announced end is presumed to be right within these multiples of the time left. */
const ANNOUNCED = { least: 0.5, most: 2 };
/** An open-ended closure may end at once, or overrun by the greater of these. */
const OVERRUN = { times: 2, hours: 96 };

export function uncertainEndsOf(
  disruptions: readonly Disruption[],
  { method, nowHours, isOpenEnded }: UncertaintyRules,
): UncertainEnd[] {
  return disruptions.flatMap(({ status, from, until, untilRange }, index): UncertainEnd | [] => {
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
