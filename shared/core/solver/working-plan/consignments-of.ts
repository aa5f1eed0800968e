import { isCharter, isLand, isShipLeg, type Leg } from '../../model/formats/plan.js';
import type { Call, Lot, Network, Vessel } from '../../model/network.js';
import { type LegBetween, progressAlong } from '../../model/rules/onward.js';
import type { LotState } from '../../model/situation.js';
import { Consignment } from './consignment.js';
import { Hiring, type Market } from './hiring.js';
import type { Journey, Ride } from './journey.js';
import type { Ship } from './ship.js';

type CallPair = LegBetween<Call>;

/** For each of a vessel's lots, its booking with the ids looked up. */
const bookings = new WeakMap<Vessel, CallPair[][]>();

/** The lots that `lotsInPlay` lists, without routes so far. The ships must be sailing already. */
export function consignmentsOf(market: Market, ships: readonly Ship[], states: readonly LotState[]): Consignment[] {
  const { network } = market;
  const shipOf = new Map(ships.map((ship) => [ship.vessel, ship]));
  const isOpen = ({ discharge }: CallPair): boolean => shipOf.get(discharge.vessel)?.isFixed === false;
  const stateOf = new Map(states.map((state) => [network.lot(state.id), state]));
  const orderedLegs = new Map(
    ships.flatMap(({ state }) => state.orders?.routes ?? []).map(({ id, legs }) => [id, legs]),
  );
  const consignments: Consignment[] = [];

  function routeOf(lot: Lot, pairs: readonly CallPair[], legs: readonly Leg[] = []): Journey {
    const rides = pairs.map(({ load, discharge }): Ride => {
      const ship = shipOf.get(discharge.vessel);
      if (!ship)
        throw new RangeError(`cargo "${lot.id}" uses vessel "${discharge.vessel.id}", which the situation lacks`);
      return { load: load && ship.stops[load.ordinal], discharge: ship.stops[discharge.ordinal] };
    });
    const [haul, end] = [legs.at(-2), legs.at(-1)];
    const charter = end !== undefined && isCharter(end);
    return { rides, charter, charterFrom: charter && haul && isLand(haul) ? network.port(haul.to) : undefined };
  }

  function add(lot: Lot, booked: readonly CallPair[]): void {
    const state = stateOf.get(lot);
    const booking = routeOf(lot, booked);
    const { legs = [], settled = false, hauled } = state ?? {};
    const inForce = state ? routeOf(lot, callsOf(network, legs), legs) : booking;
    const isMade = (id: string): boolean => shipOf.get(network.call(id).vessel)!.stops[network.call(id).ordinal].made;
    const haul = hauled ? legs.at(progressAlong(legs, isMade).doneCount) : undefined;
    const hauledTo = haul && isLand(haul) ? network.port(haul.to) : undefined;
    const hiring = new Hiring(market, lot, legs);
    const consignment = new Consignment(network, lot, booking, inForce, hiring, { settled, hauledTo });
    consignments.push(consignment);
    const ordered = orderedLegs.get(lot.id);
    const pairs = ordered && callsOf(network, ordered);
    if (pairs?.every(({ discharge }) => shipOf.has(discharge.vessel))) consignment.obey(routeOf(lot, pairs, ordered));
    stateOf.delete(lot);
  }

  for (const { vessel, isFixed } of ships) {
    if (isFixed) continue;
    const booked = bookings.get(vessel) ?? vessel.lots.map(({ booking }) => callsOf(network, booking));
    bookings.set(vessel, booked);
    for (let index = 0; index < booked.length; index++) {
      // A lot with several legs is taken in with the first of its ships that is not fixed.
      const first = booked[index].length > 1 ? booked[index].find(isOpen) : booked[index][0];
      if (first?.discharge.vessel === vessel) add(vessel.lots[index], booked[index]);
    }
  }
  for (const [lot, { legs }] of stateOf)
    if (callsOf(network, legs).some(isOpen)) add(lot, callsOf(network, lot.booking));
  return consignments;
}

function callsOf(network: Network, legs: readonly Leg[]): CallPair[] {
  const pairs: CallPair[] = [];
  for (const leg of legs) {
    if (!isShipLeg(leg)) continue;
    pairs.push({
      load: leg.load === undefined ? undefined : network.call(leg.load),
      discharge: network.call(leg.discharge),
    });
  }
  return pairs;
}
