import { groupBy } from '../../../base/group-by.js';
import { EPSILON_HOURS, isoOfMs, MS_PER_HOUR } from '../../../base/time.js';
import type { Port } from '../network.js';

export interface Alongside {
  port: Port;
  berthHours: number;
  departureHours: number;
}

/** Whether a vessel that berths then finds the other still there. */
export function isStillThere({ departureHours }: Pick<Alongside, 'departureHours'>, berthHours: number): boolean {
  return departureHours > berthHours + EPSILON_HOURS;
}

/** Each set of stays that want more berths at once than their port has, with the one that comes last at its end. */
export function berthClashes<Stay extends Alongside>(stays: readonly Stay[]): Stay[][] {
  const clashes: Stay[][] = [];
  const limited = stays.filter(({ port }) => port.berths < Infinity);
  for (const [{ berths }, atPort] of groupBy(limited, ({ port }) => port)) {
    let alongside: Stay[] = [];
    for (const stay of atPort.sort((a, b) => a.berthHours - b.berthHours)) {
      alongside = [...alongside.filter((other) => isStillThere(other, stay.berthHours)), stay];
      if (alongside.length > berths) clashes.push(alongside);
    }
  }
  return clashes;
}

/** A step's `notBefore`. It is rounded up, so that the vessel never comes before what it waits for. */
export function holdUntil(hours: number): string {
  return isoOfMs(Math.ceil(hours * MS_PER_HOUR - 0.01));
}
