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

/** With the wait so far in the queue that it is in. */
export function queuedHoursBy({ queue, queuedHours = 0 }: PassageLog, hours: number): number {
  return queuedHours + (queue ? Math.max(0, hours - queue.sinceHours) : 0);
}
