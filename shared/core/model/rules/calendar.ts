import { groupBy } from '../../../base/group-by.js';
import { EPSILON_HOURS, hoursOf } from '../../../base/time.js';
import { type Disruption, placeCodeOf } from '../formats/scenario.js';
import type { Network, Place } from '../network.js';

interface Closure {
  fromHours: number;
  untilHours: number;
  /** When its backlog is gone and vessels berth again. */
  clearedHours: number;
}

interface Congestion {
  fromHours: number;
  untilHours: number;
  waitHours: number;
}

/**
 * When a disruption stops holding vessels up. A closure leaves a backlog, which takes the place's `congestion` times its
 * length to clear (Meng et al. 2023, Eq. 27).
 */
export function clearedHours(
  place: Pick<Place, 'congestion'>,
  status: Disruption['status'] | 'advisory',
  fromHours: number,
  untilHours: number,
): number {
  return status === 'closed' ? untilHours + place.congestion * (untilHours - fromHours) : untilHours;
}

/** When one port can be worked, or one passage entered. Intervals are [from, until). */
export class Calendar {
  /** Merged, and in time order. */
  private readonly closures: Closure[] = [];
  private readonly congestions: Congestion[] = [];

  /** `marginHours` is `Terms.closureMarginHours`. */
  constructor(
    place: Pick<Place, 'congestion'>,
    disruptions: readonly Disruption[],
    private readonly marginHours: number | undefined,
  ) {
    const periods = disruptions
      .map(({ status, from, until, waitHours = 0 }) => ({
        status,
        fromHours: hoursOf(from),
        untilHours: hoursOf(until),
        waitHours,
      }))
      .sort((a, b) => a.fromHours - b.fromHours);
    for (const { status, fromHours, untilHours, waitHours } of periods) {
      const last = this.closures.at(-1);
      if (status === 'congested') this.congestions.push({ fromHours, untilHours, waitHours });
      else if (last && fromHours <= last.untilHours) last.untilHours = Math.max(last.untilHours, untilHours);
      else this.closures.push({ fromHours, untilHours, clearedHours: untilHours });
    }
    for (const closure of this.closures) {
      closure.clearedHours = clearedHours(place, 'closed', closure.fromHours, closure.untilHours);
    }
  }

  get disrupted(): boolean {
    return this.closures.length + this.congestions.length > 0;
  }

  /**
   * When a ship that is ready at `readyHours` gets its berth, or may enter the passage. It can't before
   * `notBeforeHours`, which is now for one that has been queueing, or the end of a hold.
   */
  berthHours(readyHours: number, notBeforeHours = readyHours, stayHours = 0): number {
    let berth = Math.max(readyHours, notBeforeHours);
    for (const { fromHours, untilHours, waitHours } of this.congestions) {
      if (fromHours - EPSILON_HOURS <= readyHours && readyHours < untilHours) {
        berth = Math.max(berth, Math.min(readyHours + waitHours, untilHours));
      }
    }
    for (const closure of this.closures)
      if (berth < closure.clearedHours && this.catches(closure, berth, stayHours)) berth = closure.clearedHours;
    return berth;
  }

  /** Whether a ship that need not queue could berth then. */
  isClearFor(berthHours: number, stayHours: number): boolean {
    return !this.closures.some(
      (closure) => berthHours < closure.untilHours && this.catches(closure, berthHours, stayHours),
    );
  }

  /** That time, or the reopening if the port is closed then. */
  openHours(hours: number): number {
    for (const { fromHours, untilHours } of this.closures)
      if (fromHours <= hours && hours < untilHours) return untilHours;
    return hours;
  }

  /** Work stops, and no vessel leaves, while the port is closed. A real vessel may have berthed during a closure. */
  departureHours(berthHours: number, stayHours: number): number {
    const startHours = this.openHours(berthHours);
    let departure = startHours + stayHours;
    // With a margin, even one of 0 h, a vessel that is done as the port closes was berthed so as to get away.
    const tieHours = this.marginHours === undefined ? EPSILON_HOURS : -EPSILON_HOURS;
    for (const { fromHours, untilHours } of this.closures) {
      if (startHours < fromHours && fromHours <= departure + tieHours) departure += untilHours - fromHours;
    }
    return departure;
  }

  /** Whether a closure has begun by a berthing, or would before the ship is away. */
  private catches({ fromHours }: Closure, berthHours: number, stayHours: number): boolean {
    const neededHours = this.marginHours === undefined ? 0 : stayHours + this.marginHours;
    return fromHours - EPSILON_HOURS <= berthHours || berthHours + neededHours > fromHours + EPSILON_HOURS;
  }
}

export type Calendars = (place: Place) => Calendar;

const ALWAYS_OPEN = new Calendar({ congestion: 0 }, [], undefined);

/** Nothing is disrupted. */
export const CALM: Calendars = () => ALWAYS_OPEN;

export function calendarsOf({ terms, ports, passages }: Network, disruptions: readonly Disruption[]): Calendars {
  const byPlace = groupBy(disruptions, placeCodeOf);
  const built = new Array<Calendar | undefined>(ports.size + passages.size).fill(undefined);
  function build(place: Place): Calendar {
    const own = byPlace.get(place.code);
    return own ? new Calendar(place, own, terms.closureMarginHours) : ALWAYS_OPEN;
  }
  return (place) => (built[place.index] ??= build(place));
}
