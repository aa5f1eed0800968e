import { cached } from '../../../base/cached.js';
import { groupBy } from '../../../base/group-by.js';
import { EPSILON_HOURS, hoursOf } from '../../../base/time.js';
import type { Disruption } from '../formats/scenario.js';
import type { Port } from '../network.js';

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
 * When a disruption stops holding vessels up. A closure leaves a backlog, which takes the port's `congestion` times its
 * length to clear (Meng et al. 2023, Eq. 27).
 */
export function clearedHours(
  port: Pick<Port, 'congestion'>,
  status: Disruption['status'] | 'advisory',
  fromHours: number,
  untilHours: number,
): number {
  return status === 'closed' ? untilHours + port.congestion * (untilHours - fromHours) : untilHours;
}

/** When one port can be worked. Intervals are [from, until). */
export class PortCalendar {
  /** Merged, and in time order. */
  private readonly closures: Closure[] = [];
  private readonly congestions: Congestion[] = [];

  constructor(port: Pick<Port, 'congestion'>, disruptions: readonly Disruption[]) {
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
      closure.clearedHours = clearedHours(port, 'closed', closure.fromHours, closure.untilHours);
    }
  }

  get disrupted(): boolean {
    return this.closures.length + this.congestions.length > 0;
  }

  /** `notBeforeHours` is for a vessel that has been queueing since `readyHours` and has not berthed yet. */
  berthHours(readyHours: number, notBeforeHours = readyHours): number {
    let berth = Math.max(readyHours, notBeforeHours);
    for (const { fromHours, untilHours, waitHours } of this.congestions) {
      if (fromHours - EPSILON_HOURS <= readyHours && readyHours < untilHours) {
        berth = Math.max(berth, Math.min(readyHours + waitHours, untilHours));
      }
    }
    for (const { fromHours, clearedHours } of this.closures) {
      if (fromHours - EPSILON_HOURS <= berth && berth < clearedHours) berth = clearedHours;
    }
    return berth;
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
    for (const { fromHours, untilHours } of this.closures) {
      if (startHours < fromHours && fromHours <= departure + EPSILON_HOURS) departure += untilHours - fromHours;
    }
    return departure;
  }
}

export type Calendars = (port: Port) => PortCalendar;

const ALWAYS_OPEN = new PortCalendar({ congestion: 0 }, []);

/** No port is disrupted. */
export const CALM: Calendars = () => ALWAYS_OPEN;

export function calendarsOf(disruptions: readonly Disruption[]): Calendars {
  const byPort = groupBy(disruptions, ({ port }) => port);
  const built = new Map<string, PortCalendar>();
  return (port) => {
    const own = byPort.get(port.code);
    return own ? cached(built, port.code, () => new PortCalendar(port, own)) : ALWAYS_OPEN;
  };
}
