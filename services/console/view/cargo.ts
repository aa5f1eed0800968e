import { z } from 'zod';
import { cargoStatusOf } from '../../../shared/live/cargo-status.js';
import { networkOf } from '../../../shared/live/schedule-state.js';
import type { Lot, Network } from '../../../shared/model/network.js';
import { isCharter, type Leg, sameLegs } from '../../../shared/model/plan.js';
import { hoursOf } from '../../../shared/model/time.js';
import type { Live } from '../live.js';
import type { CargoPage, LegView, LotView } from './protocol.js';

export const cargoQuerySchema = z.object({
  q: z.string().max(200).default(''),
  status: z.enum(['waiting', 'aboard', 'at-hub', 'chartered', 'delivered']).optional(),
  only: z.enum(['rerouted', 'late']).optional(),
  vessel: z.string().optional(),
  /** A `noticeKey`. */
  notice: z.string().optional(),
  offset: z.coerce.number().int().min(0).default(0),
  limit: z.coerce.number().int().min(1).max(200).default(50),
});

function legView(network: Network, leg: Leg): LegView {
  if (isCharter(leg)) return { from: leg.from, to: leg.to };
  const { port, vessel } = network.call(leg.discharge);
  return { from: leg.load && network.call(leg.load).port.code, to: port.code, vessel: vessel.id };
}

function lotView({ fleet, plans }: Live, network: Network, lot: Lot): LotView {
  const { legs, ...where } = cargoStatusOf(network, fleet.state, plans.state, lot);
  const route = legs.map((leg) => legView(network, leg));
  const [last, vessel] = [legs[legs.length - 1], route[route.length - 1].vessel];
  const calls = vessel === undefined ? undefined : plans.state.itineraries.get(vessel)?.calls;
  const delivery = isCharter(last) ? undefined : calls?.find(({ id }) => id === last.discharge)?.berth;
  return {
    id: lot.id,
    teu: lot.teu,
    ...where,
    route,
    booking: sameLegs(legs, lot.booking) ? undefined : lot.booking.map((leg) => legView(network, leg)),
    delivery,
    lateHours: delivery ? Math.max(0, hoursOf(delivery) - lot.dischargeWindow.untilHours) : 0,
  };
}

/** Just after a new schedule is loaded, a route may still name a call that it has dropped. */
function isRouted({ plans }: Live, network: Network, lot: Lot): boolean {
  const known = (call: string | undefined): boolean => call === undefined || network.calls.has(call);
  const legs = plans.state.lots.get(lot.id)?.legs ?? [];
  return legs.every((leg) => isCharter(leg) || (known(leg.load) && known(leg.discharge)));
}

/** The lots that match, the rerouted first and then the latest. */
export function cargoPage(live: Live, query: z.output<typeof cargoQuerySchema>): CargoPage {
  const network = networkOf(live.schedule.state);
  const assessed =
    query.notice === undefined ? undefined : (live.plans.state.assessments.get(query.notice)?.cargo ?? []);
  const waitingHours = assessed && new Map(assessed.map((lot) => [lot.id, lot.lateHoursWaiting]));
  const words = query.q.toLowerCase().split(/\s+/).filter(Boolean);

  const legsOf = (lot: LotView): LegView[] => [...lot.route, ...(lot.booking ?? [])];
  const portText = (code = ''): string => `${code} ${network.ports.get(code)?.name ?? ''}`;
  const legText = ({ from, to, vessel }: LegView): string =>
    `${portText(from)} ${portText(to)} ${vessel ? `${vessel} ${network.vessel(vessel).name}` : 'charter'}`;
  function matches(lot: LotView): boolean {
    if (query.status && lot.status !== query.status) return false;
    if ((query.only === 'rerouted' && !lot.booking) || (query.only === 'late' && !lot.lateHours)) return false;
    if (query.vessel !== undefined && !legsOf(lot).some(({ vessel }) => vessel === query.vessel)) return false;
    const text = words.length ? `${lot.id} ${legsOf(lot).map(legText).join(' ')}`.toLowerCase() : '';
    return words.every((word) => text.includes(word));
  }

  const found = [...network.lots.values()]
    .filter((lot) => (!waitingHours || waitingHours.has(lot.id)) && isRouted(live, network, lot))
    .map((lot) => ({ ...lotView(live, network, lot), lateHoursWaiting: waitingHours?.get(lot.id) }))
    .filter(matches)
    .sort((a, b) => Number(!a.booking) - Number(!b.booking) || b.lateHours * b.teu - a.lateHours * a.teu);
  return {
    lots: found.length,
    teu: found.reduce((sum, lot) => sum + lot.teu, 0),
    rows: found.slice(query.offset, query.offset + query.limit),
  };
}
