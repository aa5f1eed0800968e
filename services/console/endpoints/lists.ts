import type { FastifyInstance } from 'fastify';
import { networkOf } from '../../../shared/contracts/state/schedule-state.js';
import { isCharter, type Leg } from '../../../shared/core/model/formats/plan.js';
import type { Live } from '../live.js';
import { cargoOf, portsOf } from '../resources.js';
import { alertsQuerySchema, cargoQuerySchema, parseQuery, proposalsQuerySchema } from '../schemas/requests.js';
import type { AlertResource } from '../schemas/resources.js';

function newestMatching<Item extends { at: string }>(items: Iterable<Item>, wanted: Partial<Item>): Item[] {
  const fields = Object.keys(wanted) as (keyof Item)[];
  return [...items]
    .filter((item) => fields.every((field) => item[field] === wanted[field]))
    .sort((a, b) => Date.parse(b.at) - Date.parse(a.at));
}

export function addListRoutes(server: FastifyInstance, live: Live): void {
  server.get('/api/v1/ports', () => ({ items: portsOf(live) }));

  server.get('/api/v1/cargo', ({ query }) => {
    const { status, vessel, limit, cursor = 0 } = parseQuery(cargoQuerySchema, query);
    const network = networkOf(live.schedule.state);
    const isOnVessel = (leg: Leg): boolean => !isCharter(leg) && network.calls.get(leg.discharge)?.vessel.id === vessel;
    const items = [];
    for (const lot of [...network.lots.values()].slice(cursor)) {
      const cargo = cargoOf(live, lot);
      if ((status && cargo.status !== status) || (vessel && !cargo.legs.some(isOnVessel))) continue;
      if (items.length === limit) return { items, next: lot.index };
      items.push(cargo);
    }
    return { items };
  });

  server.get('/api/v1/alerts', ({ query }) => {
    const alerts = [...live.alerts.state.alerts.values()].map(
      ({ alert, firedAt, acknowledged, escalated, silenced }): AlertResource => ({
        ...alert,
        firedAt,
        acknowledged,
        escalated,
        silenced,
      }),
    );
    return { items: newestMatching(alerts, parseQuery(alertsQuerySchema, query)) };
  });

  server.get('/api/v1/proposals', ({ query }) => ({
    items: newestMatching(live.plans.state.proposals.values(), parseQuery(proposalsQuerySchema, query)),
  }));
}
