import type { Call } from '../network.js';
import type { CallTimes } from '../situation.js';
import { PortCalendar } from './port-calendar.js';

/** A call is advanced if it is made before one that the schedule lists earlier. */
export function isAdvanced(order: readonly Call[], index: number): boolean {
  for (let later = index + 1; later < order.length; later++)
    if (order[later].ordinal < order[index].ordinal) return true;
  return false;
}

/** When a call's berth slot and its cargo are there. An advanced call gets a new slot. */
export function opensHours(call: Call, advanced: boolean): number {
  return advanced ? call.cargoOpensHours : Math.max(call.cargoOpensHours, call.earliestHours);
}

/**
 * The times of a call, from the vessel's arrival off the port. `notBeforeHours` is for a vessel that has been at anchor
 * since then, and so has served some of its time in the queue.
 */
export function timesAtCall(
  calendar: PortCalendar,
  call: Call,
  advanced: boolean,
  arrivalHours: number,
  notBeforeHours = arrivalHours,
): CallTimes {
  const berthHours = calendar.berthHours(Math.max(arrivalHours, opensHours(call, advanced)), notBeforeHours);
  return { arrivalHours, berthHours, departureHours: calendar.departureHours(berthHours, call.stayHours) };
}

/** From when a berth is charged as late: the published arrival. */
export function lateFromHours(call: Call): number {
  return call.arrivalHours;
}

export function lateCallHours(call: Call, berthHours: number): number {
  return Math.max(0, berthHours - lateFromHours(call));
}
