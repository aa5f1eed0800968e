import type { Port } from '../../model/network.js';
import type { Ship, Stop } from './ship.js';

/** A leg on an own vessel. Without a load, the lot is aboard from the start. */
export interface Ride {
  load: Stop | undefined;
  discharge: Stop;
}

/**
 * A lot's route, its past included, with the solver's stops in place of call ids. Where one ride ends at another port
 * than the next begins, or the last short of the destination, the lot goes on by land.
 */
export interface Journey {
  rides: readonly Ride[];
  /** It ends with a charter. */
  charter: boolean;
  /** It goes by land to this port for its charter. */
  charterFrom?: Port;
}

/** A point from which a lot can be routed: aboard `ship`, or else lying at `port` from `readyHours`. */
export interface LotPlace {
  /** The rides that are over by then. */
  rides: readonly Ride[];
  ship: Ship | undefined;
  load: Stop | undefined;
  port: Port | undefined;
  readyHours: number;
  /** From when it lies there. A charter needs no connection time. */
  lyingHours: number;
}

/** Whether two lists of rides agree on their first `count`. */
export function sameRides(a: readonly Ride[], b: readonly Ride[], count: number): boolean {
  if (a.length < count || b.length < count) return false;
  for (let index = 0; index < count; index++) {
    if (a[index].load !== b[index].load || a[index].discharge !== b[index].discharge) return false;
  }
  return true;
}

export function sameJourney(a: Journey, b: Journey): boolean {
  return (
    a === b ||
    (a.charter === b.charter &&
      a.charterFrom === b.charterFrom &&
      a.rides.length === b.rides.length &&
      sameRides(a.rides, b.rides, a.rides.length))
  );
}

/** The first stop that a ride has still to sail into, if any. */
export function firstStopAhead({ load, discharge }: Ride): Stop | undefined {
  if (discharge.made) return undefined;
  return load && !load.made ? load.next : discharge.ship.nextStop;
}

/** Whether a route has still to ride a ship. */
export function usesShip(ship: Ship, { rides }: Journey): boolean {
  return rides.some(({ discharge }) => discharge.ship === ship && !discharge.made);
}

/** Whether a journey has its lot aboard on the sea leg into a stop. */
export function ridesInto({ rides }: Journey, stop: Stop): boolean {
  return rides.some(
    ({ load, discharge }) =>
      discharge.ship === stop.ship && (load?.order ?? -1) < stop.order && stop.order <= discharge.order,
  );
}

/** The stops still to be made at which a journey loads or lands its lot. */
export function stopsWorkedBy({ rides }: Journey): Stop[] {
  return rides.flatMap(({ load, discharge }) => (load ? [load, discharge] : discharge)).filter(({ made }) => !made);
}
