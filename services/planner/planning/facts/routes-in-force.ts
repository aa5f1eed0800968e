import { cached } from '../../../../shared/base/cached.js';
import { EPSILON_HOURS, hoursOf } from '../../../../shared/base/time.js';
import { storedRouteOf, strandingOf } from '../../../../shared/contracts/state/stored-route.js';
import { madeAt, madeCallIds, madeVisitOf } from '../../../../shared/contracts/state/voyage-facts.js';
import { carryLot, vesselsOf, whereaboutsOf, keepsPast } from '../../../../shared/core/model/carriage.js';
import { isCharter, isLand, isShipLeg, type Leg } from '../../../../shared/core/model/formats/plan.js';
import type { Lot, Port, Vessel } from '../../../../shared/core/model/network.js';
import { hasLeftBooking, progressAlong } from '../../../../shared/core/model/rules/onward.js';
import type { LotState } from '../../../../shared/core/model/situation.js';
import { heldLegsOf } from '../../../../shared/core/model/stranding.js';
import { hasEnded } from '../../../../shared/core/model/voyage.js';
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
      for (const vessel of this.vessels(lot))
        this.unannounced.set(vessel, [...(this.unannounced.get(vessel) ?? []), lot]);
    }
  }

  /** Booked or routed on the vessel. */
  lotsOn(vessel: Vessel): Lot[] {
    return cached(this.carried, vessel, () => {
      const { network, plans } = this.facts;
      const { cargo = [], stranded = [] } = plans.itineraries.get(vessel.id) ?? {};
      const listed = [...cargo, ...stranded].flatMap(({ id }) => network.lots.get(id) ?? []);
      const guests = [...listed, ...(this.unannounced.get(vessel) ?? [])].filter((lot) =>
        this.vessels(lot).includes(vessel),
      );
      return [...new Set([...vessel.lots, ...guests])];
    });
  }

  /** As last decided. */
  decided(lot: Lot): Leg[] {
    return this.stored(lot)?.legs ?? lot.booking;
  }

  /** What it is priced by: the same, or the stand-in of a stranded lot. */
  legs(lot: Lot): Leg[] {
    return this.standIn(lot) ?? this.decided(lot);
  }

  isOffBooking(lot: Lot): boolean {
    return this.stored(lot) !== undefined || this.standIn(lot) !== undefined;
  }

  /** Those that its booking, its route or its stand-in uses. */
  vessels(lot: Lot): Vessel[] {
    const others = [...(this.stored(lot)?.legs ?? []), ...(this.standIn(lot) ?? [])];
    return vesselsOf(this.facts.network, [...lot.booking, ...others]);
  }

  /** What a search may still change, or undefined for a lot that follows its booking. */
  state(lot: Lot): LotState | undefined {
    const { network, config } = this.facts;
    const [stored, standIn, legs] = [this.stored(lot), this.standIn(lot), this.decided(lot)];
    if (stored?.settled) return stored;
    const forced = this.forcedRoute(lot, legs);
    if (forced) {
      const isUnapproved = config.review && forced.some(isCharter);
      const begun = network.terms.charter ? this.commitment(lot, forced) : !isUnapproved && { settled: true };
      return { id: lot.id, legs: forced, ...begun, ...(isUnapproved && { standIn: true }) };
    }
    if (!stored && !standIn) return undefined;
    const begun = network.terms.charter
      ? this.commitment(lot, legs)
      : this.isCharterBooked(lot, legs) && { settled: true };
    const state = { id: lot.id, legs, ...begun };
    const standsIn = standIn && config.review && keepsPast(network, lot, state, standIn, this.madeAt);
    return standsIn ? { ...state, legs: standIn, standIn: true, intended: legs } : state;
  }

  private standIn(lot: Lot): Leg[] | undefined {
    return strandingOf(this.facts.network, this.facts.plans, lot)?.standIn;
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

  private readonly madeAt = (callId: string): Port | undefined => madeAt(this.facts.network, this.facts.fleet, callId);

  /**
   * A vessel that called out of order or at another port, or ended its voyage early, may have left a lot behind or put it
   * ashore, and one that called while a lot was stranded has left it. Its route then goes on by charter from there. Where charters take time, the search may find it a better one.
   */
  private forcedRoute(lot: Lot, legs: Leg[]): Leg[] | undefined {
    const { network, plans, at } = this.facts;
    const charterFrom = (from: Port): Leg[] =>
      from === lot.destination
        ? []
        : [{ charter: true, from: from.code, to: lot.destination.code, ...(network.terms.charter && { ordered: at }) }];
    const { done, aboard } = whereaboutsOf(network, lot, legs, this.madeAt);
    const standIn = this.standIn(lot);
    const heldCount = standIn ? heldLegsOf(legs, standIn).length : Infinity;
    let here = lot.origin;
    for (const [index, leg] of legs.slice(0, done.length + (aboard ? 1 : 0)).entries()) {
      if (!isShipLeg(leg)) {
        if (leg.from !== here!.code) return [...legs.slice(0, index), ...charterFrom(here!)];
        here = network.port(leg.to);
        continue;
      }
      const { load, discharge } = leg;
      const isOutOfOrder =
        load !== undefined && index < done.length && this.madeOrder(load) > this.madeOrder(discharge);
      if (load !== undefined && (isOutOfOrder || index >= heldCount || this.madeAt(load) !== here)) {
        const past = legs.slice(0, index);
        // A lorry that has not left yet is called off.
        const haul = past.at(-1);
        if (haul && isLand(haul) && !this.hasSetOut(lot, past, index - 1))
          return [...past.slice(0, -1), ...charterFrom(network.port(haul.from))];
        return [...past, ...charterFrom(here!)];
      }
      here = this.madeAt(discharge);
    }
    if (!aboard) return undefined;
    const { vessel, load } = aboard;
    const made = this.made(vessel).map((id) => ({ id }));
    if (!hasEnded(vessel, made, plans.plans.get(vessel.id)?.plan.calls)) return undefined;
    const discharge = made[made.length - 1].id;
    return [...done, { load, discharge }, ...charterFrom(this.madeAt(discharge)!)];
  }

  /** Where charters take time: a lorry that has left or a charter that has loaded can't be called back. */
  private commitment(lot: Lot, legs: Leg[]): Pick<LotState, 'settled' | 'hauled'> {
    const { doneCount } = progressAlong(legs, this.isMade);
    const next = legs.at(doneCount);
    if (!next || isShipLeg(next) || !this.hasSetOut(lot, legs, doneCount)) return {};
    const last = legs.length - 1;
    const isLastBegun = last === doneCount || (last === doneCount + 1 && this.hasSetOut(lot, legs, last));
    return isLastBegun ? { settled: true } : { hauled: true };
  }

  /** Whether a leg by land or by charter has begun, going by the calls that have been made. */
  private hasSetOut(lot: Lot, legs: Leg[], index: number): boolean {
    const { network, calendars, fleet, at } = this.facts;
    const { legTimes } = carryLot(network, calendars, lot, legs, (callId) => {
      const visit = madeVisitOf(fleet, network.call(callId));
      const order = this.madeOrder(callId);
      return visit && { order, port: network.port(visit.port), berthHours: hoursOf(visit.berth!), made: true };
    });
    return (legTimes.at(index)?.startHours ?? Infinity) < hoursOf(at) - EPSILON_HOURS;
  }

  /** Where charters take no time, one is booked once the lot lies ready for it and its own vessel has sailed on without it. */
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
