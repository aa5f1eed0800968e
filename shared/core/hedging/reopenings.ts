import { cached } from '../../base/cached.js';
import { EPSILON_HOURS, hoursOf, isoOf } from '../../base/time.js';
import type { Step } from '../model/formats/plan.js';
import type { Disruption } from '../model/formats/scenario.js';
import type { Call, Network } from '../model/network.js';
import { type Calendars, calendarsOf, clearedHours } from '../model/rules/calendar.js';
import type { VoyageState } from '../model/situation.js';
import { sailVoyage, waitingSteps } from '../model/voyage.js';
import { quantile } from './triangle.js';
import type { UncertainEnd } from './uncertain-ends.js';

/** One way in which the disruptions may end. */
export interface Reopening {
  disruptions: Disruption[];
  calendars: Calendars;
}

/** A call whose times depend on when a disruption ends. */
export interface Exposure {
  call: Call;
  end: UncertainEnd;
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

  /** The calls that the latest reopening holds up more than the earliest does, as planned, as published or at full speed. */
  exposures(network: Network, { vessel: id, progress }: VoyageState, planned: readonly Step[]): Exposure[] {
    const vessel = network.vessel(id);
    const isAt = (end: UncertainEnd, call: Call): boolean => this.disruptionOf(end).port === call.port.code;
    if (!vessel.calls.some((call) => this.ends.some((end) => isAt(end, call)))) return [];
    const found = new Map<Call, UncertainEnd>();
    const waiting = waitingSteps(network, vessel, progress);
    for (const steps of [planned, waiting, waiting.map(({ id }) => ({ id, speed: vessel.maxSpeed }))]) {
      const [early, late] = [0, 1].map((share) =>
        sailVoyage(network, this.at(share).calendars, vessel, steps, progress),
      );
      late.calls.forEach(({ call, made, departureHours }, place) => {
        if (made || departureHours <= early.calls[place].departureHours + EPSILON_HOURS) return;
        const meeting = this.ends.filter((end) => {
          const fromHours = hoursOf(this.disruptionOf(end).from);
          const lastHours = clearedHours(call.port, 'closed', fromHours, end.endHours[2]);
          return isAt(end, call) && departureHours > fromHours && early.calls[place].berthHours < lastHours;
        });
        const last = meeting.sort((a, b) => a.endHours[2] - b.endHours[2]).at(-1);
        if (last) found.set(call, last);
      });
    }
    return [...found].map(([call, end]) => ({ call, end })).sort((a, b) => a.call.ordinal - b.call.ordinal);
  }
}
