import type { NarrowsEnd } from '../../geo/narrows.js';
import type { Point } from '../../geo/sphere.js';

/** What a vessel has had to do with passages since it left its last call. It is plain JSON, and is stored. */
export interface PassageLog {
  /** Those that it has entered, in order. One through which it has come back is there twice. */
  passed?: string[];
  /** It is still in the last of them, and has done this share of its transit. */
  inside?: { entrance: NarrowsEnd; share: number };
  /** It is waiting to enter this one. */
  queue?: { passage: string; sinceHours: number };
  /** In the queues that it has left. */
  queuedHours?: number;
}

/** Where a vessel is on a sea leg. */
export interface SeaPosition extends Point, PassageLog {}

/** Where the planner took a vessel to be, and when it was last really seen: the start of the next dead reckoning. */
export interface Reckoning extends SeaPosition {
  atHours: number;
  seenHours: number;
}

/** With the wait so far in the queue that it is in. */
export function queuedHoursBy({ queue, queuedHours = 0 }: PassageLog, hours: number): number {
  return queuedHours + (queue ? Math.max(0, hours - queue.sinceHours) : 0);
}

/** The log alone, without what is empty. */
export function logOf({ passed, inside, queue, queuedHours }: PassageLog): PassageLog {
  return {
    ...(passed?.length && { passed }),
    ...(inside && { inside }),
    ...(queue && { queue }),
    ...(queuedHours && { queuedHours }),
  };
}
