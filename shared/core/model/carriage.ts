import { hoursOf } from '../../base/time.js';
import { type CostParts, noCost } from './cost.js';
import { type CharterLeg, isCharter, isLand, isShipLeg, type LandLeg, type Leg, sameLegs } from './formats/plan.js';
import type { ShipLeg } from './formats/scenario.js';
import type { Lot, Network, Port, Vessel } from './network.js';
import type { Calendars } from './rules/calendar.js';
import { charterFor, hauledHours, landLinkBetween } from './rules/hired-legs.js';
import {
  charterCost,
  landCost,
  lateDeliveryCost,
  lateHoursFor,
  lateLoadingCost,
  rerouteCost,
  transferCost,
} from './rules/lot-cost.js';
import {
  connectsHours,
  deliverableHours,
  hasLeftBooking,
  isCut,
  isInTime,
  maySail,
  progressAlong,
  readyHoursOf,
} from './rules/onward.js';
import type { LotState } from './situation.js';
import type { SailedCall, SailedVoyage } from './voyage.js';

/** A call as the plan sails it, or undefined if it is omitted. */
export type CallLookup = (callId: string) => Pick<SailedCall, 'order' | 'port' | 'berthHours' | 'made'> | undefined;

/** Looks calls up in voyages, which can thus be sailed only when a lot needs their times. */
export function lookupIn(network: Network, voyageOf: (vessel: Vessel) => SailedVoyage): CallLookup {
  return (callId) => {
    const call = network.call(callId);
    return voyageOf(call.vessel).calls.find((sailed) => sailed.call === call);
  };
}

export function vesselsOf(network: Network, legs: readonly Leg[]): Vessel[] {
  return legs.flatMap((leg) => (isShipLeg(leg) ? network.call(leg.discharge).vessel : []));
}

/** Where a lot is, by the part of its route that has happened. */
export interface Whereabouts {
  /** Legs that are over. */
  done: Leg[];
  /** The vessel that it is on, and the call at which it came aboard. */
  aboard?: { vessel: Vessel; load: string | undefined };
  /** Otherwise, the port at which it lies, or which it has left by land or by charter. */
  port?: Port;
}

/** `madeAt` gives the port at which a call has been made, if it has. */
export function whereaboutsOf(
  network: Network,
  lot: Lot,
  legs: readonly Leg[],
  madeAt: (callId: string) => Port | undefined,
): Whereabouts {
  const { doneCount, aboard } = progressAlong(legs, (callId: string) => madeAt(callId) !== undefined);
  const done = legs.slice(0, doneCount);
  if (aboard) return { done, aboard: { vessel: network.call(aboard.discharge).vessel, load: aboard.load } };
  const landing = done.findLast(isShipLeg);
  return { done, port: landing ? madeAt(landing.discharge) : lot.origin };
}

/** Whether a lot on a route in force can still take these legs instead. */
export function keepsPast(
  network: Network,
  lot: Lot,
  { legs: before, settled, hauled }: Omit<LotState, 'id'>,
  legs: readonly Leg[],
  madeAt: (callId: string) => Port | undefined,
): boolean {
  if (settled) return sameLegs(before, legs);
  const [was, is] = [before, legs].map((route) => whereaboutsOf(network, lot, route, madeAt));
  const begun = was.done.length + (hauled ? 1 : 0);
  return (
    is.done.length === was.done.length &&
    sameLegs(before.slice(0, begun), legs.slice(0, begun)) &&
    was.aboard?.load === is.aboard?.load
  );
}

/** In version 1, only a lot whose booking is cut, by the plan or by what has happened on its route so far, may be chartered. */
export function mayCharter(network: Network, lot: Lot, routeSoFar: readonly Leg[], times: CallLookup): boolean {
  return (
    network.terms.charter !== undefined ||
    isCut(network, lot.booking, (callId) => times(callId)?.berthHours ?? NaN) ||
    hasLeftBooking(lot.booking, routeSoFar, (callId) => times(callId)?.made ?? false)
  );
}

/** A lot on a route, with all that follows from it. */
export interface Carriage {
  lot: Lot;
  legs: Leg[];
  cost: CostParts;
  /** By leg, as far as the route holds: when it is loaded or leaves by land, and when it gets there. NaN where there is no time. */
  legTimes: { startHours: number; endHours: number }[];
  /** Undefined for a charter of version 1, which has no times. */
  deliveredHours?: number;
  lateHours: number;
  charterCo2Tons: number;
  /** Only if the legs are a stand-in for a stranded lot: what hiring them would cost. */
  strandedCost?: number;
  /** The rules that the route breaks. The past breaks none. */
  broken: string[];
}

/** Prices one lot's route, whose ids are known. Whether it may leave its booking at all is for the caller to judge. */
export function carryLot(network: Network, calendars: Calendars, lot: Lot, legs: Leg[], times: CallLookup): Carriage {
  const { teu, destination } = lot;
  const cost = noCost();
  cost.transfer = transferCost(network, teu) * Math.max(0, legs.length - 1);
  cost.changes = legs === lot.booking || sameLegs(legs, lot.booking) ? 0 : rerouteCost(network, teu);
  const carriage: Carriage = { lot, legs, cost, legTimes: [], lateHours: 0, charterCo2Tons: 0, broken: [] };
  /** It lies `here` from `lyingHours`, and can go on by ship or by land at `onwardHours`. */
  let [here, lyingHours, onwardHours] = [lot.origin, lot.originHours, lot.originHours];
  let isShipped = false;
  let hasHappened = true;

  function arrive(port: Port, startHours: number, endHours: number): undefined {
    [here, lyingHours, onwardHours] = [port, endHours, endHours];
    carriage.legTimes.push({ startHours, endHours });
  }

  function loadAt(hours: number): void {
    if (!isShipped) cost.delay += lateLoadingCost(network, lot, hours);
  }

  // Each of these three returns the rule that stops the lot, if one does.
  function byCharter({ from, to, ordered }: CharterLeg, index: number): string | undefined {
    if (index < legs.length - 1) return 'a charter must be the last leg';
    if (!here) return 'is aboard, so it must be landed before it is chartered';
    if (here === destination) return `is at its destination ${here.code}, so there is nothing to charter`;
    if (from !== here.code || to !== destination.code)
      return `its charter must go from ${here.code} to ${destination.code}`;
    const charter = charterFor(network, calendars, here, destination, lyingHours, orderedHoursOf(ordered));
    if (!charter) return `no distance from ${from} to ${to} is known`;
    if (!maySail(network, lot, here, destination)) carriage.broken.push(`breaks cabotage from ${from} to ${to}`);
    const { way, loadedHours = NaN, deliveredHours = NaN } = charter;
    cost.charter = charterCost(network, teu, way);
    carriage.charterCo2Tons = network.charterCo2TonsPerTeuNmi * (teu * way.nmi);
    if (!Number.isNaN(loadedHours)) loadAt(loadedHours);
    return arrive(destination, loadedHours, deliveredHours);
  }

  function byLand({ from, to, ordered }: LandLeg, index: number): string | undefined {
    if (!here) return 'is aboard, so it must be landed before it goes by land';
    if (from !== here.code) return `lies at ${here.code}, so it can't go by land from ${from}`;
    if (index && isLand(legs[index - 1])) return 'has two land legs in a row';
    const port = network.ports.get(to);
    const link = port && landLinkBetween(here, port);
    if (!link) return `no land link joins ${from} and ${to}`;
    cost.land += landCost(link, teu);
    const endHours = hauledHours(link, onwardHours, orderedHoursOf(ordered));
    return arrive(link.to, endHours - link.hours, endHours);
  }

  function byShip(leg: ShipLeg, index: number): string | undefined {
    const call = network.call(leg.discharge);
    const discharge = times(leg.discharge);
    const load = leg.load === undefined ? undefined : times(leg.load);
    if (leg.load !== undefined && !load) return `loads at ${leg.load}, which is omitted`;
    if (!discharge) return `is discharged at ${leg.discharge}, which is omitted`;
    if (!here) {
      if (load || call.vessel !== lot.vessel) return `is aboard vessel ${lot.vessel.id} from the start`;
    } else {
      if (leg.load === undefined || !load) return `lies at ${here.code}, so its leg to ${leg.discharge} needs a load`;
      const loadCall = network.call(leg.load);
      if (loadCall.vessel !== call.vessel) return `${leg.load} and ${leg.discharge} are calls of different vessels`;
      if (load.port !== here) return `lies at ${here.code}, which is not the port of ${leg.load}`;
      if (load.order >= discharge.order && !load.made)
        return `is discharged at ${leg.discharge} before it is loaded at ${leg.load}`;
      const readyHours = index ? onwardHours : readyHoursOf(network, lot, undefined, loadCall);
      if (!(load.made && hasHappened) && !isInTime(load.berthHours, readyHours)) {
        const opens = lot.loadWindow.fromHours > -Infinity ? 'its window opens' : 'it is there';
        carriage.broken.push(
          index ? `misses its connection at ${leg.load}` : `is loaded at ${leg.load} before ${opens}`,
        );
      }
      if (!discharge.made && !maySail(network, lot, here, discharge.port))
        carriage.broken.push(`breaks cabotage from ${here.code} to ${discharge.port.code}`);
      loadAt(load.berthHours);
    }
    const delivers = index === legs.length - 1 && discharge.port === destination && !discharge.made;
    if (delivers && !isInTime(discharge.berthHours, deliverableHours(lot, call, load?.made ?? false)))
      carriage.broken.push('is delivered before its window opens');
    arrive(discharge.port, load?.berthHours ?? NaN, discharge.berthHours);
    [onwardHours, isShipped, hasHappened] = [connectsHours(network, discharge.berthHours), true, discharge.made];
    return undefined;
  }

  let stoppedBy = legs.length ? undefined : 'has no route';
  for (let index = 0; index < legs.length && !stoppedBy; index++) {
    const leg = legs[index];
    stoppedBy = isCharter(leg) ? byCharter(leg, index) : isLand(leg) ? byLand(leg, index) : byShip(leg, index);
  }
  if (here !== destination) stoppedBy ??= `ends at ${here?.code}, not at ${destination.code}`;
  if (stoppedBy) carriage.broken.push(stoppedBy);
  if (stoppedBy || Number.isNaN(lyingHours)) return carriage;
  carriage.deliveredHours = lyingHours;
  carriage.lateHours = lateHoursFor(lot.dischargeWindow, lyingHours);
  cost.delay += lateDeliveryCost(network, lot, lyingHours);
  return carriage;
}

export function orderedHoursOf(ordered: string | undefined): number {
  return ordered === undefined ? -Infinity : hoursOf(ordered);
}
