import type { Call, Network } from '../model/network.js';
import type { Step } from '../model/plan.js';
import { type Calendars, calendarsOf } from '../model/port-calendar.js';
import type { Disruption } from '../model/scenario.js';
import type { VoyageState } from '../model/situation.js';
import { EPSILON_HOURS, hoursOf, isoOf } from '../model/time.js';
import { sailVoyage, waitingSteps } from '../model/voyage.js';
import type { Doubt } from './doubts.js';
import { quantile } from './triangle.js';

/** One way in which the disruptions may end. */
export interface Outcome {
  disruptions: Disruption[];
  calendars: Calendars;
}

/** A call whose times depend on when a disruption ends. */
export interface Exposure {
  call: Call;
  doubt: Doubt;
}

const SHORTEST_HOURS = 1 / 60;

/**
 * The outcomes of some doubts, from the earliest (share 0) to the latest (share 1). All doubts move together, as the
 * closures of one storm do: each ends at the same quantile of its own range.
 */
export class Outcomes {
  /** Every disruption ends at its `until`. */
  readonly announced: Outcome;
  private readonly known = new Map<number, Outcome>();

  constructor(
    disruptions: Disruption[],
    readonly doubts: readonly Doubt[],
    readonly nowHours: number,
  ) {
    this.announced = { disruptions, calendars: calendarsOf(disruptions) };
  }

  disruptionOf({ index }: Doubt): Disruption {
    return this.announced.disruptions[index];
  }

  /** Given that it has not ended by now. */
  endHours(doubt: Doubt, share: number): number {
    const floorHours = Math.max(this.nowHours, hoursOf(this.disruptionOf(doubt).from) + SHORTEST_HOURS);
    return quantile(doubt.endHours, share, floorHours);
  }

  at(share: number): Outcome {
    let outcome = this.known.get(share);
    if (!outcome) {
      const disruptions = [...this.announced.disruptions];
      for (const doubt of this.doubts)
        disruptions[doubt.index] = { ...disruptions[doubt.index], until: isoOf(this.endHours(doubt, share)) };
      this.known.set(share, (outcome = { disruptions, calendars: calendarsOf(disruptions) }));
    }
    return outcome;
  }

  /** The calls that the latest outcome holds up more than the earliest does, as planned, as published or at full speed. */
  exposures(network: Network, { vessel: id, progress }: VoyageState, planned: readonly Step[]): Exposure[] {
    const vessel = network.vessel(id);
    const isAt = (doubt: Doubt, call: Call): boolean => this.disruptionOf(doubt).port === call.port.code;
    if (!vessel.calls.some((call) => this.doubts.some((doubt) => isAt(doubt, call)))) return [];
    const found = new Map<Call, Doubt>();
    const waiting = waitingSteps(vessel, progress);
    for (const steps of [planned, waiting, waiting.map(({ id }) => ({ id, speed: vessel.maxSpeed }))]) {
      const [early, late] = [0, 1].map((share) =>
        sailVoyage(network, this.at(share).calendars, vessel, steps, progress),
      );
      late.calls.forEach(({ call, made, departureHours }, place) => {
        if (made || departureHours <= early.calls[place].departureHours + EPSILON_HOURS) return;
        const meeting = this.doubts.filter((doubt) => {
          const [fromHours, endHours] = [hoursOf(this.disruptionOf(doubt).from), doubt.endHours[2]];
          const clearedHours = endHours + call.port.congestion * (endHours - fromHours);
          return isAt(doubt, call) && departureHours > fromHours && early.calls[place].berthHours < clearedHours;
        });
        const last = meeting.sort((a, b) => a.endHours[2] - b.endHours[2]).at(-1);
        if (last) found.set(call, last);
      });
    }
    return [...found].map(([call, doubt]) => ({ call, doubt })).sort((a, b) => a.call.position - b.call.position);
  }
}
