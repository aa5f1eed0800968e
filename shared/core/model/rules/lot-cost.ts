import { type Lot, Network, type Window } from '../network.js';

/** For one change of ship, to an own or a chartered one. */
export function transferCost({ rates }: Network, teu: number): number {
  return rates.transferPerTeu * teu;
}

/** Infinity where no distance is known. */
export function charterCost({ rates }: Network, teu: number, nmi: number): number {
  return nmi < Infinity ? rates.charterPerTeuNmi * teu * nmi : Infinity;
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

/** At its first loading on an own vessel. */
export function lateLoadingCost(network: Network, lot: Lot, berthHours: number): number {
  return lateLoadingPerHour(network, lot) * lateHoursFor(lot.loadWindow, berthHours);
}

/** When an own vessel delivers it. The lessor of a charter bears any delay. */
export function lateDeliveryCost(network: Network, lot: Lot, berthHours: number): number {
  return lateDeliveryPerHour(network, lot) * lateHoursFor(lot.dischargeWindow, berthHours);
}
