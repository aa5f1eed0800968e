import { alertSchema, proposalSchema } from '../../../shared/contracts/events/outputs.js';
import { networkOf } from '../../../shared/contracts/state/schedule-state.js';
import { idSchema } from '../../../shared/core/model/formats/fields.js';
import { isShipLeg, type Leg } from '../../../shared/core/model/formats/plan.js';
import { MAX_PAGE_ITEMS } from '../limits.js';
import { alertsOf, cargoInForce, cargoOf, passagesOf, portsOf } from '../resources.js';
import { pageQuery } from '../schemas/requests.js';
import { cargoSchema } from '../schemas/resources.js';
import { endpoint } from './endpoint.js';

function newestMatching<Item extends { at: string }>(items: Iterable<Item>, wanted: Partial<Item>): Item[] {
  const fields = Object.keys(wanted) as (keyof Item)[];
  return [...items]
    .filter((item) => fields.every((field) => item[field] === wanted[field]))
    .sort((a, b) => Date.parse(b.at) - Date.parse(a.at));
}

export const listEndpoints = {
  listPorts: endpoint({
    at: 'GET /api/v1/ports',
    summary: 'Every port with its status and notices.',
    gives: { as: 'items', of: 'Port' },
    answer: (live) => ({ items: portsOf(live) }),
  }),

  listPassages: endpoint({
    at: 'GET /api/v1/passages',
    summary: 'Every canal and strait with its status and notices.',
    gives: { as: 'items', of: 'Passage' },
    answer: (live) => ({ items: passagesOf(live) }),
  }),

  listCargo: endpoint({
    at: 'GET /api/v1/cargo',
    summary: 'Where each lot is, and when it is delivered.',
    query: pageQuery(MAX_PAGE_ITEMS, MAX_PAGE_ITEMS).extend({
      status: cargoSchema.shape.status.optional(),
      vessel: idSchema.optional().describe('Only lots whose route in force uses this vessel.'),
    }),
    gives: { as: 'page', of: 'Cargo' },
    answer(live, { query: { status, vessel, limit, cursor = 0 } }) {
      const network = networkOf(live.schedule.state);
      const isOnVessel = (leg: Leg): boolean =>
        isShipLeg(leg) && network.calls.get(leg.discharge)?.vessel.id === vessel;
      const inForce = cargoInForce(live);
      const items = [];
      for (const lot of [...network.lots.values()].slice(cursor)) {
        const cargo = cargoOf(inForce, lot);
        if ((status && cargo.status !== status) || (vessel && !cargo.legs.some(isOnVessel))) continue;
        if (items.length === limit) return { items, next: lot.index };
        items.push(cargo);
      }
      return { items };
    },
  }),

  listAlerts: endpoint({
    at: 'GET /api/v1/alerts',
    summary: 'Firing and lately resolved alerts, newest first.',
    query: alertSchema.pick({ state: true, severity: true, vessel: true, port: true, passage: true }).partial(),
    gives: { as: 'items', of: 'Alert' },
    answer: (live, { query }) => ({
      items: newestMatching(alertsOf(live), query),
    }),
  }),

  listProposals: endpoint({
    at: 'GET /api/v1/proposals',
    summary: 'Pending and lately decided proposals, newest first.',
    query: proposalSchema.pick({ state: true }).partial(),
    gives: { as: 'items', of: 'Proposal' },
    answer: ({ plans }, { query }) => ({ items: newestMatching(plans.state.proposals.values(), query) }),
  }),
};
