// What a plan's routes mean for the work at each call.
import { EPSILON_HOURS } from '../../../base/time.js';
import { isShipLeg, type Leg, type Route } from '../formats/plan.js';
import type { Call, Lot, Network } from '../network.js';
import type { Berthing } from './call-times.js';
import { isCut } from './onward.js';

/** Less than this is what sums of fractional TEU leave over. */
const NO_TEU = 1e-9;

export function withoutDust(teu: number): number {
  return Math.abs(teu) < NO_TEU ? 0 : teu;
}

/** By call: what these routes load and discharge there, less what their lots' bookings do. */
export function extraTeuOf(network: Network, routes: Iterable<Route>): (call: Call) => number {
  const extraTeu = new Map<string, number>();
  function count(legs: readonly Leg[], teu: number): void {
    for (const leg of legs) {
      if (!isShipLeg(leg)) continue;
      for (const id of [leg.load, leg.discharge]) if (id !== undefined) extraTeu.set(id, (extraTeu.get(id) ?? 0) + teu);
    }
  }
  for (const { id, legs } of routes) {
    const { booking, teu } = network.lot(id);
    count(legs, teu);
    count(booking, -teu);
  }
  return ({ id }) => withoutDust(extraTeu.get(id) ?? 0);
}

/**
 * A cut and run: the booked TEU that a call leaves unhandled, and so gets away sooner. They lie on the quay and are
 * not loaded, or are aboard and carried past. Cargo whose booking the plan cuts anyway, by omitting or diverting one of
 * its calls or missing a connection, does not count.
 */
export function leftBehindTeu(
  network: Network,
  { call, port, stayHours }: Berthing,
  legsOf: (lot: Lot) => readonly Leg[],
  times: (callId: string) => { port: Berthing['port']; order: number; berthHours: number } | undefined,
): number {
  if (port !== call.port || stayHours > call.stayHours - EPSILON_HOURS) return 0;
  const isHandled = (legs: readonly Leg[]): boolean =>
    legs.some((leg) => isShipLeg(leg) && (leg.load === call.id || leg.discharge === call.id));
  const bookedBerthHours = (id: string): number => {
    const sailed = times(id);
    return sailed?.port === network.call(id).port ? sailed.berthHours : NaN;
  };
  const couldRide = ({ booking }: Lot): boolean =>
    !isCut(network, booking, bookedBerthHours) &&
    booking.every(({ load, discharge }) => load === undefined || times(load)!.order < times(discharge)!.order);
  const { order } = times(call.id)!;
  const bringsHere = (lot: Lot, leg: Leg): boolean => {
    if (!isShipLeg(leg)) return false;
    const landed = times(leg.discharge);
    if (landed?.port === port && port !== lot.destination) return true;
    const isLoaded = leg.load === undefined || (times(leg.load)?.order ?? Infinity) < order;
    return network.call(leg.discharge).vessel === call.vessel && isLoaded && (landed?.order ?? -1) > order;
  };
  const isHere = (lot: Lot): boolean =>
    lot.booking[0].load === call.id || legsOf(lot).some((leg) => bringsHere(lot, leg));
  return call.vessel.lots
    .filter((lot) => isHandled(lot.booking) && !isHandled(legsOf(lot)) && isHere(lot) && couldRide(lot))
    .reduce((teu, lot) => teu + lot.teu, 0);
}
