import { cached } from '../../base/cached.js';
import { type CallLookup, type Carriage, carryLot, lookupIn } from './carriage.js';
import type { Lot, Network } from './network.js';
import { CALM } from './rules/calendar.js';
import { publishedVoyageOf } from './wait-plan.js';

export function publishedTimesOf(network: Network): CallLookup {
  return lookupIn(network, (vessel) => publishedVoyageOf(network, vessel).voyage);
}

const carriages = new WeakMap<Lot, Carriage>();

/** A lot on its booking, in the published plan. */
export function publishedCarriageOf(network: Network, lot: Lot): Carriage {
  return cached(carriages, lot, () => carryLot(network, CALM, lot, lot.booking, publishedTimesOf(network)));
}

/** How much of its lateness is news. Where the published plan stands, what is late in that plan too is not. */
export function newLateHours(network: Network, { lot, lateHours }: Carriage): number {
  return lateHours > 0 && network.terms.keepsSchedule
    ? lateHours - publishedCarriageOf(network, lot).lateHours
    : lateHours;
}
