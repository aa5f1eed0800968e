import type { PassageLog } from '../../core/navigation/sea-position.js';
import type { Point } from '../../geo/sphere.js';
import type { CallTime } from '../events/reached.js';

/** A position, without the values that mean "not available". */
export interface Fix extends Point {
  hours: number;
  sog?: number;
  cog?: number;
  navStatus?: number;
}

/** Fixes that agree with each other, but are not yet believed. */
export interface Rival {
  first: Fix;
  last: Fix;
  count: number;
  /** The vessel could have sailed there from its believed track. */
  isReachable: boolean;
}

/** Where a vessel has stopped, or may be stopping. */
export interface Spot extends Point {
  sinceHours: number;
  lastHours: number;
  /** Set once it has stayed for the dwell time. */
  lying?: 'at-sea' | 'at-anchor' | 'alongside';
  port?: string;
}

/** What a vessel's positions have shown of the sea leg that it is on, up to its last believed fix. */
export interface TrackedLeg extends PassageLog {
  /** The call from which it left. Absent on the leg from the start. */
  after?: string;
  /** When it was last seen lying in its queue. */
  stoppedHours?: number;
  /** It has taken another way than the plan's. */
  seenOn?: { via: string[]; insteadOf: string[]; hours: number };
  /** For each of its ways, the least by which that has been shorter than its own, while `key` has been the same. */
  leads?: { key: string; leastNmi: number[] };
}

/** What is remembered of one vessel between inputs. It is edited in place. */
export interface Watch {
  /** The last believed fix, and how many the track has. */
  fix?: Fix;
  fixes: number;
  rivals?: Rival[];
  spot?: Spot;
  /** The berth that it has just left. It has departed once it is clear of it. */
  castOff?: Point & { hours: number };
  /** A stretch in which it may have made calls unseen. Without `from`, it reaches back for ever. */
  gap?: { from?: Fix; until: Fix };
  /** A report has put it somewhere on its voyage, so its visits are more than the plan's guess. */
  isPlaced?: boolean;
  /** Only where the schedule has passages. Read it with `trackedLegOf`. */
  leg?: TrackedLeg;
  /** A status that it has shown while sailing, and that therefore says nothing. */
  stuckStatus?: number;
  /** Its recent speed, smoothed. */
  knots?: number;
  slowSinceHours?: number;
  /** The time of the fix at which its ETA was last worked out. */
  reviewedHours?: number;
  slip?: { call: string; sinceHours: number; dueHours: number; told?: { etaHours: number; atHours: number } };
  /** The last overdue berth or departure that the planner was told of. */
  overdueHours?: number;
  /**
   * An officer has retracted this time of its stay, and this was its last fix then. `seenHours` is the last fix before the
   * report, if it no longer lay there.
   */
  denied?: Point & { time: CallTime; hours: number; seenHours?: number };
  /** The latest reported delay, overtaken or not. */
  delay?: { atHours: number; hours: number };
}
