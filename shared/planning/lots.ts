import { storedRouteOf } from '../live/stored-route.js';
import { hasLeftBooking, whereaboutsOf } from '../model/cargo.js';
import type { Lot, Network, Vessel } from '../model/network.js';
import { isCharter, type Leg } from '../model/plan.js';
import type { LotState } from '../model/situation.js';
import type { Facts } from './facts.js';

export function vesselsOf(network: Network, legs: readonly Leg[]): Vessel[] {
  return legs.flatMap((leg) => (isCharter(leg) ? [] : network.call(leg.discharge).vessel));
}

/** The lots' routes in force, squared with what the vessels have really done. */
export class Routes {
  private readonly offBooking = new Map<Lot, LotState>();
  private readonly guests = new Map<Vessel, Lot[]>();
  private readonly madeOrders = new Map<Vessel, string[]>();

  constructor(private readonly facts: Facts) {
    const { network, plans } = facts;
    for (const id of plans.lots.keys()) {
      const state = storedRouteOf(network, plans, id);
      if (!state) continue;
      const lot = network.lot(id);
      this.offBooking.set(lot, state);
      const booked = vesselsOf(network, lot.booking);
      for (const vessel of new Set(vesselsOf(network, state.legs))) {
        if (!booked.includes(vessel)) this.guests.set(vessel, [...(this.guests.get(vessel) ?? []), lot]);
      }
    }
  }

  /** Booked or routed on the vessel. */
  lotsOn(vessel: Vessel): Lot[] {
    return [...vessel.lots, ...(this.guests.get(vessel) ?? [])];
  }

  /** As last decided. */
  legs(lot: Lot): Leg[] {
    return this.offBooking.get(lot)?.legs ?? lot.booking;
  }

  isOffBooking(lot: Lot): boolean {
    return this.offBooking.has(lot);
  }

  /** Those that its booking or its route uses. */
  vessels(lot: Lot): Vessel[] {
    const { network } = this.facts;
    return [...vesselsOf(network, lot.booking), ...vesselsOf(network, this.offBooking.get(lot)?.legs ?? [])];
  }

  /** What a search may still change, or undefined for a lot that follows its booking. */
  state(lot: Lot): LotState | undefined {
    const stored = this.offBooking.get(lot);
    if (stored?.settled) return stored;
    const legs = this.legs(lot);
    const forced = this.forcedRoute(lot, legs);
    if (forced) return { id: lot.id, legs: forced, settled: true };
    return stored && { ...stored, ...(this.isCharterBooked(lot, legs) && { settled: true }) };
  }

  private made(vessel: Vessel): string[] {
    let made = this.madeOrders.get(vessel);
    if (!made) {
      made =
        this.facts.fleet.voyages.get(vessel.id)?.visits.flatMap(({ call, berth }) => (call && berth ? call : [])) ?? [];
      this.madeOrders.set(vessel, made);
    }
    return made;
  }

  private readonly madeOrder = (callId: string): number =>
    this.made(this.facts.network.call(callId).vessel).indexOf(callId);
  private readonly isMade = (callId: string): boolean => this.madeOrder(callId) >= 0;

  /** A vessel that called out of order, or ended its voyage early, may leave a lot no choice but a charter. */
  private forcedRoute(lot: Lot, legs: Leg[]): Leg[] | undefined {
    const { network } = this.facts;
    const { done, aboard } = whereaboutsOf(network, lot, legs, this.isMade);
    const charterFrom = (from: string): Leg[] =>
      from === lot.destination.code ? [] : [{ charter: true, from, to: lot.destination.code }];
    const missed = done.findIndex(
      ({ load, discharge }) => load !== undefined && this.madeOrder(load) > this.madeOrder(discharge),
    );
    if (missed >= 0) return [...done.slice(0, missed), ...charterFrom(network.call(done[missed].load!).port.code)];
    const lastCall = aboard?.vessel.calls.at(-1);
    if (!aboard || !lastCall || !this.isMade(lastCall.id)) return undefined;
    return [...done, { load: aboard.load, discharge: lastCall.id }, ...charterFrom(lastCall.port.code)];
  }

  /** A charter is booked once the lot lies ready for it and its own vessel has sailed on without it. */
  private isCharterBooked(lot: Lot, legs: Leg[]): boolean {
    const { network } = this.facts;
    const whereabouts = whereaboutsOf(network, lot, legs, this.isMade);
    const next = legs.at(whereabouts.done.length);
    if (!next || !isCharter(next)) return false;
    if (hasLeftBooking(lot, whereabouts, this.isMade)) return true;
    const { vessel, position } = network.call(lot.booking[whereabouts.done.length].load!);
    return this.made(vessel).some((id) => (network.calls.get(id)?.position ?? -1) > position);
  }
}
