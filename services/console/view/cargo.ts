import { z } from 'zod';
import { matchesSearch, round } from '../../../shared/base/text.js';
import { hoursOf } from '../../../shared/base/time.js';
import { type CargoStatus, cargoStatusOf } from '../../../shared/contracts/state/cargo-status.js';
import { networkOf } from '../../../shared/contracts/state/schedule-state.js';
import { storedRouteOf } from '../../../shared/contracts/state/stored-route.js';
import { isShipLeg, type Leg, sameLegs } from '../../../shared/core/model/formats/plan.js';
import type { Lot, Network } from '../../../shared/core/model/network.js';
import { lateHoursFor } from '../../../shared/core/model/rules/lot-cost.js';
import type { Live } from '../live.js';
import { cargoSchema } from '../schemas/resources.js';
import { legView } from './plan-terms.js';
import type { CargoPage, LegView, LotView } from './protocol.js';

export const lotsQuerySchema = z.object({
  q: z.string().max(200).default(''),
  status: cargoSchema.shape.status.optional(),
  only: z.enum(['rerouted', 'late']).optional(),
  vessel: z.string().optional(),
  /** A `noticeKey`. */
  notice: z.string().optional(),
  offset: z.coerce.number().int().min(0).default(0),
  limit: z.coerce.number().int().min(1).max(200).default(50),
});

interface Carried extends Pick<LotView, 'delivery' | 'lateHours'> {
  lot: Lot;
  legs: Leg[];
  rerouted: boolean;
}

/** Each lot with no more than it takes to rank it, since a fleet has thousands and a page shows few. */
function carriedLots({ plans }: Live, network: Network): Carried[] {
  const calls = [...plans.state.itineraries.values()].flatMap((itinerary) => itinerary.calls);
  const berths = new Map(calls.map(({ id, berth }) => [id, { berth, hours: hoursOf(berth) }]));
  return [...network.lots.values()].map((lot) => {
    const legs = storedRouteOf(network, plans.state, lot.id)?.legs ?? lot.booking;
    const rerouted = legs !== lot.booking && !sameLegs(legs, lot.booking);
    const last = legs[legs.length - 1];
    const delivery = isShipLeg(last) ? berths.get(last.discharge) : undefined;
    const lateHours = delivery ? round(lateHoursFor(lot.dischargeWindow, delivery.hours), 2) : 0;
    return { lot, legs, rerouted, delivery: delivery?.berth, lateHours };
  });
}

function textOf(network: Network, { from, to, vessel }: LegView): string {
  const ports = [from ?? to, to].map((code) => `${code} ${network.ports.get(code)?.name ?? ''}`);
  return `${ports.join(' ')} ${vessel ? `${vessel} ${network.vessel(vessel).name}` : 'charter'}`;
}

/** The lots that match, the rerouted first and then the latest. */
export function cargoPage(live: Live, query: z.output<typeof lotsQuerySchema>): CargoPage {
  const network = networkOf(live.schedule.state);
  const { notice, status, only, vessel, offset, limit, q } = query;
  const assessed = notice === undefined ? undefined : (live.plans.state.assessments.get(notice)?.cargo ?? []);
  const waitingHours = assessed && new Map(assessed.map((lot) => [lot.id, lot.lateHoursWaiting]));
  const whereIs = (lot: Lot): CargoStatus => cargoStatusOf(network, live.fleet.state, live.plans.state, lot);
  const viewsOf = (legs: Leg[]): LegView[] =>
    legs.map((leg) => legView(leg, (id) => ({ port: network.call(id).port.code, vessel: network.call(id).vessel.id })));

  function matches({ lot, legs, rerouted, lateHours }: Carried): boolean {
    if (waitingHours?.has(lot.id) === false) return false;
    if ((only === 'rerouted' && !rerouted) || (only === 'late' && !lateHours)) return false;
    if (status && whereIs(lot).status !== status) return false;
    if (vessel === undefined && !q.trim()) return true;
    const views = viewsOf(rerouted ? [...legs, ...lot.booking] : legs);
    if (vessel !== undefined && !views.some((leg) => leg.vessel === vessel)) return false;
    return matchesSearch(q, lot.id, ...views.map((leg) => textOf(network, leg)));
  }

  function rowOf({ lot, rerouted, delivery, lateHours }: Carried): LotView {
    const { legs, ...where } = whereIs(lot);
    const routes = { route: viewsOf(legs), booking: rerouted ? viewsOf(lot.booking) : undefined };
    const lateHoursWaiting = waitingHours?.get(lot.id);
    return { id: lot.id, teu: lot.teu, ...where, ...routes, delivery, lateHours, lateHoursWaiting };
  }

  const found = carriedLots(live, network)
    .filter(matches)
    .sort((a, b) => Number(b.rerouted) - Number(a.rerouted) || b.lateHours * b.lot.teu - a.lateHours * a.lot.teu);
  const teu = found.reduce((sum, { lot }) => sum + lot.teu, 0);
  return { lots: found.length, teu, rows: found.slice(offset, offset + limit).map(rowOf) };
}
