import { type CostParts, noCost } from './cost.js';
import { isCharter, type Leg } from './formats/plan.js';
import type { ShipLeg } from './formats/scenario.js';
import type { Lot, Network, Port, Vessel } from './network.js';
import { charterCost, lateDeliveryCost, lateHoursFor, lateLoadingCost, transferCost } from './rules/lot-cost.js';
import { deliverableHours, hasLeftBooking, isCut, isInTime, progressAlong, readyHoursOf } from './rules/onward.js';
import type { SailedCall, SailedVoyage } from './voyage.js';

/** A call as the plan sails it, or undefined if it is omitted. */
export type CallLookup = (callId: string) => Pick<SailedCall, 'order' | 'berthHours' | 'made'> | undefined;

/** Looks calls up in voyages, which can thus be sailed only when a lot needs their times. */
export function lookupIn(network: Network, voyageOf: (vessel: Vessel) => SailedVoyage): CallLookup {
  return (callId) => {
    const call = network.call(callId);
    return voyageOf(call.vessel).calls.find((sailed) => sailed.call === call);
  };
}

export function vesselsOf(network: Network, legs: readonly Leg[]): Vessel[] {
  return legs.flatMap((leg) => (isCharter(leg) ? [] : network.call(leg.discharge).vessel));
}

/** Where a lot is, by the part of its route that has happened. */
export interface Whereabouts {
  /** Legs that are over. */
  done: ShipLeg[];
  /** The vessel that it is on, and the call at which it came aboard. */
  aboard?: { vessel: Vessel; load: string | undefined };
  /** Otherwise, the port at which it lies. */
  port?: Port;
}

export function whereaboutsOf(
  network: Network,
  lot: Lot,
  legs: readonly Leg[],
  isMade: (callId: string) => boolean,
): Whereabouts {
  const { doneCount, aboard } = progressAlong(legs, isMade);
  const done = legs.slice(0, doneCount) as ShipLeg[];
  if (aboard) return { done, aboard: { vessel: network.call(aboard.discharge).vessel, load: aboard.load } };
  return { done, port: doneCount ? network.call(done[doneCount - 1].discharge).port : lot.origin };
}

/** Only a lot whose booking is cut, by the plan or by what has happened on its route so far, may be chartered. */
export function mayCharter(network: Network, lot: Lot, routeSoFar: readonly Leg[], times: CallLookup): boolean {
  return (
    isCut(network, lot.booking, (callId) => times(callId)?.berthHours ?? NaN) ||
    hasLeftBooking(lot.booking, routeSoFar, (callId) => times(callId)?.made ?? false)
  );
}

/** A lot on a route, with all that follows from it. */
export interface Carriage {
  lot: Lot;
  legs: Leg[];
  cost: CostParts;
  /** When an own vessel delivers it. A charter has no times. */
  deliveredHours?: number;
  lateHours: number;
  charterCo2Tons: number;
  /** The rules that the route breaks. The past breaks none. */
  broken: string[];
}

/** Prices one lot's route, whose ids are known. Whether it may be chartered at all is for the caller to judge. */
export function carryLot(network: Network, lot: Lot, legs: Leg[], times: CallLookup): Carriage {
  const cost = { ...noCost(), transfer: transferCost(network, lot.teu) * Math.max(0, legs.length - 1) };
  const carriage: Carriage = { lot, legs, cost, lateHours: 0, charterCo2Tons: 0, broken: [] };
  const broken = (rule: string): Carriage => (carriage.broken.push(rule), carriage);
  if (!legs.length) return broken('has no route');
  let here = lot.origin;
  let landed: ReturnType<CallLookup>;
  let earliestDeliveryHours = -Infinity;
  for (const [index, leg] of legs.entries()) {
    if (isCharter(leg)) {
      if (index < legs.length - 1) return broken('a charter must be the last leg');
      if (!here) return broken('is aboard, so it must be landed before it is chartered');
      if (here === lot.destination) return broken(`is at its destination ${here.code}, so there is nothing to charter`);
      if (leg.from !== here.code || leg.to !== lot.destination.code) {
        return broken(`its charter must go from ${here.code} to ${lot.destination.code}`);
      }
      const nmi = network.distanceNmi(here, lot.destination);
      if (nmi === Infinity) return broken(`no distance from ${leg.from} to ${leg.to} is known`);
      cost.charter = charterCost(network, lot.teu, nmi);
      carriage.charterCo2Tons = network.charterCo2TonsPerTeuNmi * (lot.teu * nmi);
      return carriage;
    }
    const call = network.call(leg.discharge);
    const discharge = times(leg.discharge);
    const load = leg.load === undefined ? undefined : times(leg.load);
    if (leg.load !== undefined && !load) return broken(`loads at ${leg.load}, which is omitted`);
    if (!discharge) return broken(`is discharged at ${leg.discharge}, which is omitted`);
    if (!here) {
      if (load || call.vessel !== lot.vessel) return broken(`is aboard vessel ${lot.vessel.id} from the start`);
    } else {
      if (leg.load === undefined || !load)
        return broken(`lies at ${here.code}, so its leg to ${leg.discharge} needs a load`);
      if (network.call(leg.load).vessel !== call.vessel)
        return broken(`${leg.load} and ${leg.discharge} are calls of different vessels`);
      if (network.call(leg.load).port !== here)
        return broken(`lies at ${here.code}, which is not the port of ${leg.load}`);
      if (load.order >= discharge.order && !load.made)
        return broken(`is discharged at ${leg.discharge} before it is loaded at ${leg.load}`);
      const happened = load.made && (landed?.made ?? true);
      if (!happened && !isInTime(load.berthHours, readyHoursOf(network, lot, landed?.berthHours))) {
        broken(landed ? `misses its connection at ${leg.load}` : `is loaded at ${leg.load} before its window opens`);
      }
      if (!landed) cost.delay += lateLoadingCost(network, lot, load.berthHours);
    }
    here = call.port;
    landed = discharge;
    earliestDeliveryHours = deliverableHours(lot, call, load?.made ?? false);
  }
  if (!landed || here !== lot.destination) return broken(`ends at ${here?.code}, not at ${lot.destination.code}`);
  if (!landed.made && !isInTime(landed.berthHours, earliestDeliveryHours))
    broken('is delivered before its window opens');
  carriage.deliveredHours = landed.berthHours;
  carriage.lateHours = lateHoursFor(lot.dischargeWindow, landed.berthHours);
  cost.delay += lateDeliveryCost(network, lot, landed.berthHours);
  return carriage;
}
