import type { Consignment } from './consignment.js';
import type { Position, Route } from './route.js';
import type { Ship } from './ship.js';

export interface Query {
  from: Position;
  mayCharter: boolean;
  /** Only routes that cost less from there on. */
  cutoff?: number;
  /** It boards this ship no more. */
  avoid?: Ship;
  /** As if every ship that can take cargo had room. */
  ignoreRoom?: boolean;
}

/** Finds a lot's cheapest route under the present schedules. The lot's own load must have been taken off. */
export interface Router {
  /** Whether it may use calls that the lot is not booked on. */
  readonly rebooks: boolean;
  /** What the route last found costs from the query's position on, or Infinity. */
  readonly cost: number;
  /** Takes in the present schedules, to make the searches that follow quicker. */
  resurvey?(): void;
  find(consignment: Consignment, query: Query): Route | undefined;
}
