import { isCharter, isShipLeg, type Leg } from '../../model/formats/plan.js';
import type { Call, Lot, Network, Vessel } from '../../model/network.js';
import type { LegBetween } from '../../model/rules/onward.js';
import type { LotState } from '../../model/situation.js';
import { Consignment } from './consignment.js';
import type { Journey, Ride } from './journey.js';
import type { Ship } from './ship.js';

type CallPair = LegBetween<Call>;

/** For each of a vessel's lots, its booking with the ids looked up. */
const bookings = new WeakMap<Vessel, CallPair[][]>();

/** The lots that `lotsInPlay` lists, without routes so far. The ships must be sailing already. */
export function consignmentsOf(network: Network, ships: readonly Ship[], states: readonly LotState[]): Consignment[] {
  const shipOf = new Map(ships.map((ship) => [ship.vessel, ship]));
  const isOpen = ({ discharge }: CallPair): boolean => shipOf.get(discharge.vessel)?.isFixed === false;
  const stateOf = new Map(states.map((state) => [network.lot(state.id), state]));
  const consignments: Consignment[] = [];

  function routeOf(lot: Lot, pairs: readonly CallPair[], charter: boolean): Journey {
    const rides = pairs.map(({ load, discharge }): Ride => {
      const ship = shipOf.get(discharge.vessel);
      if (!ship)
        throw new RangeError(`cargo "${lot.id}" uses vessel "${discharge.vessel.id}", which the situation lacks`);
      return { load: load && ship.stops[load.ordinal], discharge: ship.stops[discharge.ordinal] };
    });
    return { rides, charter };
  }

  function add(lot: Lot, booked: readonly CallPair[]): void {
    const state = stateOf.get(lot);
    const booking = routeOf(lot, booked, false);
    const inForce = state ? routeOf(lot, callsOf(network, state.legs), state.legs.some(isCharter)) : booking;
    consignments.push(new Consignment(network, lot, booking, inForce, state?.settled ?? false));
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
