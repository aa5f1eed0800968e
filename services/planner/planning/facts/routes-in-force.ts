import { cached } from '../../../../shared/base/cached.js';
import { storedRouteOf } from '../../../../shared/contracts/state/stored-route.js';
import { madeAt, madeCallIds } from '../../../../shared/contracts/state/voyage-facts.js';
import { vesselsOf, whereaboutsOf } from '../../../../shared/core/model/carriage.js';
import { isCharter, isShipLeg, type Leg } from '../../../../shared/core/model/formats/plan.js';
import type { Lot, Vessel } from '../../../../shared/core/model/network.js';
import { hasLeftBooking, progressAlong } from '../../../../shared/core/model/rules/onward.js';
import type { LotState } from '../../../../shared/core/model/situation.js';
import type { Facts } from './facts.js';

/** The lots' routes in force, squared with what the vessels have really done. It reads only those that it is asked for. */
export class RoutesInForce {
  private readonly offBooking = new Map<Lot, LotState | undefined>();
  private readonly carried = new Map<Vessel, Lot[]>();
  private readonly unannounced = new Map<Vessel, Lot[]>();
  private readonly madeOrders = new Map<Vessel, string[]>();

  /** A vessel's itinerary lists the lots that are routed on it. `rerouted` are those too new for that. */
  constructor(
    private readonly facts: Facts,
    rerouted: readonly Lot[] = [],
  ) {
    for (const lot of rerouted) {
      for (const vessel of vesselsOf(facts.network, this.legs(lot)))
        this.unannounced.set(vessel, [...(this.unannounced.get(vessel) ?? []), lot]);
    }
  }

  /** Booked or routed on the vessel. */
  lotsOn(vessel: Vessel): Lot[] {
    return cached(this.carried, vessel, () => {
      const { network, plans } = this.facts;
      const listed = plans.itineraries.get(vessel.id)?.cargo.flatMap(({ id }) => network.lots.get(id) ?? []) ?? [];
      const guests = [...listed, ...(this.unannounced.get(vessel) ?? [])].filter((lot) =>
        vesselsOf(network, this.legs(lot)).includes(vessel),
      );
      return [...new Set([...vessel.lots, ...guests])];
    });
  }

  /** As last decided. */
  legs(lot: Lot): Leg[] {
    return this.stored(lot)?.legs ?? lot.booking;
  }

  isOffBooking(lot: Lot): boolean {
    return this.stored(lot) !== undefined;
  }

  /** Those that its booking or its route uses. */
  vessels(lot: Lot): Vessel[] {
    return vesselsOf(this.facts.network, [...lot.booking, ...(this.stored(lot)?.legs ?? [])]);
  }

  /** What a search may still change, or undefined for a lot that follows its booking. */
  state(lot: Lot): LotState | undefined {
    const stored = this.stored(lot);
    if (stored?.settled) return stored;
    const legs = this.legs(lot);
    const forced = this.forcedRoute(lot, legs);
    if (forced) return { id: lot.id, legs: forced, settled: true };
    return stored && { ...stored, ...(this.isCharterBooked(lot, legs) && { settled: true }) };
  }

  private stored(lot: Lot): LotState | undefined {
    return cached(this.offBooking, lot, () => storedRouteOf(this.facts.network, this.facts.plans, lot.id));
  }

  private made(vessel: Vessel): string[] {
    return cached(this.madeOrders, vessel, () => madeCallIds(this.facts.fleet, vessel.id));
  }

  private readonly madeOrder = (callId: string): number =>
    this.made(this.facts.network.call(callId).vessel).indexOf(callId);
  private readonly isMade = (callId: string): boolean => this.madeOrder(callId) >= 0;

  /** A vessel that called out of order, or ended its voyage early, may leave a lot no choice but a charter. */
  private forcedRoute(lot: Lot, legs: Leg[]): Leg[] | undefined {
    const { network } = this.facts;
    const { done, aboard } = whereaboutsOf(network, lot, legs, (callId) => madeAt(network, this.facts.fleet, callId));
    const charterFrom = (from: string): Leg[] =>
      from === lot.destination.code ? [] : [{ charter: true, from, to: lot.destination.code }];
    const missed = done
      .filter(isShipLeg)
      .find(({ load, discharge }) => load !== undefined && this.madeOrder(load) > this.madeOrder(discharge));
    if (missed) return [...done.slice(0, done.indexOf(missed)), ...charterFrom(network.call(missed.load!).port.code)];
    const lastCall = aboard?.vessel.calls.at(-1);
    if (!aboard || !lastCall || !this.isMade(lastCall.id)) return undefined;
    return [...done, { load: aboard.load, discharge: lastCall.id }, ...charterFrom(lastCall.port.code)];
  }

  /** A charter is booked once the lot lies ready for it and its own vessel has sailed on without it. */
  private isCharterBooked(lot: Lot, legs: Leg[]): boolean {
    const { network } = this.facts;
    const { doneCount } = progressAlong(legs, this.isMade);
    const next = legs.at(doneCount);
    if (!next || !isCharter(next)) return false;
    if (hasLeftBooking(lot.booking, legs, this.isMade)) return true;
    const { vessel, ordinal } = network.call(lot.booking[doneCount].load!);
    return this.made(vessel).some((id) => (network.calls.get(id)?.ordinal ?? -1) > ordinal);
  }
}
