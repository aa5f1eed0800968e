import { routeInForceOf, strandingOf } from '../../../../shared/contracts/state/stored-route.js';
import { carryLot } from '../../../../shared/core/model/carriage.js';
import type { Leg, StrandedLot } from '../../../../shared/core/model/formats/plan.js';
import type { Lot } from '../../../../shared/core/model/network.js';
import { strandedPlaceOf, whyStranded } from '../../../../shared/core/model/stranding.js';
import type { Facts } from '../facts/facts.js';
import type { Pricing } from '../facts/pricing.js';

/** Records lots as stranded, each with its stand-in. Their routes in force stay as they are. Returns those whose record has changed. */
export function strand(facts: Facts, standIns: ReadonlyMap<Lot, Leg[]>, { times }: Pricing): Lot[] {
  const { network, plans, calendars, at } = facts;
  return [...standIns].flatMap(([lot, standIn]) => {
    const [last, route] = [strandingOf(network, plans, lot), routeInForceOf(network, plans, lot)];
    const { port, vessel } = strandedPlaceOf(network, lot, route, standIn, times);
    const isMissed = carryLot(network, calendars, lot, route, times).broken.length > 0;
    const shown: StrandedLot = {
      id: lot.id,
      teu: lot.teu,
      ...(vessel ? { vessel: vessel.id } : { port: port?.code }),
      reason: whyStranded(network, lot, route, standIn, { times, isMissed }),
      since: last?.shown.since ?? at,
    };
    const record = { shown, route, standIn };
    if (JSON.stringify(record) === JSON.stringify(last)) return [];
    plans.stranded.set(lot.id, record);
    return lot;
  });
}
