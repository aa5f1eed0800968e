import type { LandLink, Lot, Network, Window } from '../network.js';
import type { Way } from '../ways.js';

/** For one change: to an own ship, a chartered one or a lorry. */
export function transferCost({ rates }: Network, teu: number): number {
  return rates.transferPerTeu * teu;
}

/** For leaving its booking. */
export function rerouteCost({ rates }: Network, teu: number): number {
  return rates.reroutePerTeu * teu;
}

/** Infinity where no way is known. */
export function charterCost({ rates, terms }: Network, teu: number, way: Way | undefined): number {
  if (!way) return Infinity;
  let feePerTeu = terms.charter?.costPerTeu ?? 0;
  for (const { passage } of way.transits) feePerTeu += passage.tollPerTeu;
  return rates.charterPerTeuNmi * teu * way.nmi + feePerTeu * teu;
}

export function landCost({ costPerTeu }: LandLink, teu: number): number {
  return costPerTeu * teu;
}

export function lateLoadingPerHour({ rates }: Network, lot: Lot): number {
  return rates.lateLoadingPerTeuHour * lot.teu;
}

export function lateDeliveryPerHour({ rates }: Network, lot: Lot): number {
  return rates.lateDeliveryPerTeuHour * lot.teu;
}

export function lateHoursFor({ untilHours }: Window, berthHours: number): number {
  return Math.max(0, berthHours - untilHours);
}

/** At its first ship. A charter of version 1 has no times, and its lessor bears any delay. */
export function lateLoadingCost(network: Network, lot: Lot, berthHours: number): number {
  return lateLoadingPerHour(network, lot) * lateHoursFor(lot.loadWindow, berthHours);
}

export function lateDeliveryCost(network: Network, lot: Lot, berthHours: number): number {
  return lateDeliveryPerHour(network, lot) * lateHoursFor(lot.dischargeWindow, berthHours);
}
