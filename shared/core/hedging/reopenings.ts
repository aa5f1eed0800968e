import { cached } from '../../base/cached.js';
import { hoursOf, isoOf } from '../../base/time.js';
import type { Disruption } from '../model/formats/scenario.js';
import type { Network } from '../model/network.js';
import { type Calendars, calendarsOf } from '../model/rules/calendar.js';
import { quantile } from './triangle.js';
import type { UncertainEnd } from './uncertain-ends.js';

/** One way in which the disruptions may end. */
export interface Reopening {
  disruptions: Disruption[];
  calendars: Calendars;
}

const SHORTEST_HOURS = 1 / 60;

/**
 * The ways in which uncertain ends may turn out, from the earliest (share 0) to the latest (share 1). All move together,
 * as the closures of one storm do: each ends at the same quantile of its own range.
 */
export class Reopenings {
  /** Every disruption ends at its `until`. */
  readonly announced: Reopening;
  private readonly known = new Map<number, Reopening>();

  constructor(
    private readonly network: Network,
    disruptions: Disruption[],
    readonly ends: readonly UncertainEnd[],
    readonly nowHours: number,
  ) {
    this.announced = { disruptions, calendars: calendarsOf(network, disruptions) };
  }

  disruptionOf({ index }: UncertainEnd): Disruption {
    return this.announced.disruptions[index];
  }

  /** Given that it has not ended by now. */
  endHours(end: UncertainEnd, share: number): number {
    const floorHours = Math.max(this.nowHours, hoursOf(this.disruptionOf(end).from) + SHORTEST_HOURS);
    return quantile(end.endHours, share, floorHours);
  }

  at(share: number): Reopening {
    return cached(this.known, share, () => {
      const disruptions = [...this.announced.disruptions];
      for (const end of this.ends)
        disruptions[end.index] = { ...disruptions[end.index], until: isoOf(this.endHours(end, share)) };
      return { disruptions, calendars: calendarsOf(this.network, disruptions) };
    });
  }
}
