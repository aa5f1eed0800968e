import type { Consignment } from '../working-plan/consignment.js';
import type { Journey, LotPlace } from '../working-plan/journey.js';
import type { Ship, Stop } from '../working-plan/ship.js';

export interface RouteQuery {
  from: LotPlace;
  mayCharter: boolean;
  /** Only routes that cost less from there on. */
  cutoff?: number;
  /** It boards this ship no more. */
  avoid?: Ship;
  /** It is neither loaded nor landed at these. Only a tied plan asks for that. */
  shunned?: readonly Stop[];
  /** As if every ship that can take cargo had room. */
  ignoreRoom?: boolean;
}

/** Finds a lot's cheapest route under the present timetables. The lot's own load must have been taken off. */
export interface CargoRouter {
  /** Whether it may use calls that the lot is not booked on. */
  readonly rebooks: boolean;
  /** What the route last found costs from the query's place on, or Infinity. */
  readonly cost: number;
  /** Takes in the present timetables, to make the searches that follow quicker. */
  refreshBounds?(): void;
  find(consignment: Consignment, query: RouteQuery): Journey | undefined;
}
