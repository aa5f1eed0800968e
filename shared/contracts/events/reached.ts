// How far a vessel has got with a call. The console's page bundles this, so it imports only types.
import type { ActualTimes, PlannedCall } from '../../core/model/formats/plan.js';

export const CALL_TIMES = ['arrival', 'berth', 'departure'] as const;
export type CallTime = (typeof CALL_TIMES)[number];

/** The vessel event that reports each. */
export const EVENT_OF = { arrival: 'arrived', berth: 'berthed', departure: 'departed' } as const;
export const TIME_OF = { arrived: 'arrival', berthed: 'berth', departed: 'departure' } as const;

type CallRecord = Pick<PlannedCall, 'reached' | 'actual' | 'presumed'>;

/** Whether it has arrived, berthed or left, or is taken to have. An earlier release stored no `reached`. */
export function hasReached({ reached, actual, presumed }: CallRecord, time: CallTime): boolean {
  const last = reached ?? CALL_TIMES.findLast((one) => actual?.[one]) ?? (presumed && 'berth');
  return last !== undefined && CALL_TIMES.indexOf(last) >= CALL_TIMES.indexOf(time);
}

/** The times that a report or a position showed. An earlier release stored presumed ones among them. */
export function actualOf({ actual, presumed }: CallRecord): ActualTimes {
  return (!presumed && actual) || {};
}
