import type { Leg, Step } from './formats/plan.js';
import type { Disruption } from './formats/scenario.js';
import type { Network, Vessel } from './network.js';
import type { Appointment, Orders } from './orders.js';

export interface CallTimes {
  arrivalHours: number;
  berthHours: number;
  departureHours: number;
}

/** A call at which the vessel has berthed. Its cargo work is fixed; the departure of the last may still be expected. */
export interface MadeCall extends Step, CallTimes {
  /** The hours that it queued at passages, on the leg into it. */
  queuedHours?: number;
  /** The miles of that leg, if the vessel turned at sea and so sailed more than its way has. */
  nmi?: number;
}

/** A way from where a vessel is now to a port. */
export interface WayToGo {
  nmi: number;
  /** The passages still ahead. One at which it is queueing has `queuedSinceHours`, and it keeps its place there. */
  via: { passage: string; atNmi: number; queuedSinceHours?: number }[];
}

/** What a vessel has done since it left its last made call, or the port where it started, and what lies before it. */
export interface Underway {
  sailedNmi: number;
  speed: number;
  /** The passages that it has entered since, in order, and the hours that it has queued at passages. */
  passed?: string[];
  queuedHours?: number;
  /** By the code of each port still open to it, the way by sea. */
  toGoNmi: Record<string, number>;
  /** Stands in for `toGoNmi` where passages matter. The way that keeps to the usual passages is first. */
  ways?: Record<string, WayToGo[]>;
}

/** The frozen past of a voyage, and the point from which the rest is planned. */
export interface Progress {
  made: MadeCall[];
  /** When the next leg starts. With no call made and not `underway`, its arrival off the first call's port. */
  freeAtHours: number;
  underway?: Underway;
  /** It waits off this port, and keeps its place in the queue if it calls there next. */
  anchored?: { port: string; sinceHours: number };
  /** Times ahead that are given, and not for a search to choose. */
  appointments?: Appointment[];
}

export interface VoyageState {
  vessel: string;
  /**
   * - `replan`: an event concerns it, so its calls and speeds are searched afresh.
   * - `support`: it keeps the calls in force, but may change speed and take cargo where that helps another.
   * - `fixed`: nothing about it changes, and it takes more cargo only as a last resort. It is here for its times, and its lots may be absent.
   */
  role: 'replan' | 'support' | 'fixed';
  /** For a `fixed` vessel: the TEU of its absent lots, on the sea leg into each step of `inForce`. */
  absentTeu?: number[];
  /** Absent: it starts as the scenario says. */
  progress?: Progress;
  /** The plan in force, made calls first. Absent: the published calls at their scheduled speeds. */
  inForce?: Step[];
  orders?: Orders;
  /** People have approved the calls, ports and ways in force, so those stand though their cause has gone. */
  approved?: boolean;
}

export interface LotState {
  id: string;
  /** Its route in force. Loads and discharges at made calls have happened. */
  legs: Leg[];
  /** Its last leg, by charter or by land, has begun, so the route no longer changes. */
  settled?: boolean;
  /** Its next leg, by land, has begun and can't be called back. */
  hauled?: boolean;
  /** It is stranded. Nobody has approved these legs, which only give it a price. */
  standIn?: boolean;
  /** For a stranded lot: its route in force, if it could still follow that. */
  intended?: Leg[];
}

/** All that a search needs beside the network. It is plain JSON, so it can cross threads and machines. */
export interface Situation {
  disruptions: Disruption[];
  /**
   * The vessels in play. With a `replan` or `support` vessel come all vessels that its lots' routes use, booked or in
   * force, and all that may want a berth where berths are limited. No other vessel is read, changed or priced.
   */
  voyages: VoyageState[];
  /** Lots that are off their booking. Where stays follow the work, those of `fixed` vessels are needed too. */
  lots: LotState[];
  /** Absent before the fleet sails. No charter or lorry can be ordered for an earlier time. */
  nowHours?: number;
  /**
   * No lot may be given another route. One whose route does not hold is stranded, and what a plan gives it is a stand-in:
   * that route as far as it holds, and then a charter. It goes with `keepCalls`.
   */
  strands?: boolean;
}

/** A voyage that has not begun. */
export function notStarted(vessel: Vessel): Progress {
  return { made: [], freeAtHours: vessel.startsAtHours };
}

/** The whole fleet before it sails, as `solve` and `price` see it. */
export function openingSituation(network: Network): Situation {
  const voyages = [...network.vessels.keys()].map((vessel) => ({ vessel, role: 'replan' as const }));
  return { disruptions: network.scenario.disruptions, voyages, lots: [] };
}
