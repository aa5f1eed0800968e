import { z } from 'zod';
import { matchesSearch } from '../../../shared/base/text.js';
import { alertSchema, proposalSchema } from '../../../shared/contracts/events/outputs.js';
import { networkOf } from '../../../shared/contracts/state/schedule-state.js';
import { idSchema } from '../../../shared/core/model/formats/fields.js';
import { isShipLeg, type Leg } from '../../../shared/core/model/formats/plan.js';
import { newestOutputs } from '../history.js';
import { MAX_PAGE_ITEMS } from '../limits.js';
import type { Live } from '../live.js';
import { customersOf } from '../reports/customers.js';
import { RECORD_SUBJECTS, type Recorded, recordReader } from '../reports/record.js';
import { alertsOf, cargoInForce, cargoOf, passagesOf, portsOf } from '../resources.js';
import { pageQuery } from '../schemas/requests.js';
import { type AlertResource, cargoSchema } from '../schemas/resources.js';
import { endpoint } from './endpoint.js';

function newestMatching<Item extends { at: string }>(items: Iterable<Item>, wanted: Partial<Item>): Item[] {
  const fields = Object.keys(wanted) as (keyof Item)[];
  return [...items]
    .filter((item) => fields.every((field) => item[field] === wanted[field]))
    .sort((a, b) => Date.parse(b.at) - Date.parse(a.at));
}

export const alertFilterSchema = alertSchema
  .pick({ state: true, severity: true, kind: true, vessel: true, port: true, passage: true })
  .extend({
    q: z.string().max(200).describe('Words that must all be in its summary, or name its vessel, service or place.'),
  })
  .partial();

export function alertsMatching(live: Live, { q = '', ...wanted }: z.output<typeof alertFilterSchema>): AlertResource[] {
  const { vessels, ports, passages } = networkOf(live.schedule.state);
  return newestMatching(alertsOf(live), wanted).filter(
    ({ id, summary, latestSummary = summary, vessel = '', passage = '', port = passage, service }) =>
      matchesSearch(
        q,
        id,
        latestSummary,
        service,
        vessel,
        vessels.get(vessel)?.name,
        port,
        (ports.get(port) ?? passages.get(port))?.name,
      ),
  );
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
      customer: z.string().optional(),
      reference: z.string().optional(),
    }),
    gives: { as: 'page', of: 'Cargo' },
    answer(live, { query: { status, vessel, customer, reference, limit, cursor = 0 } }) {
      const network = networkOf(live.schedule.state);
      const isOnVessel = (leg: Leg): boolean =>
        isShipLeg(leg) && network.calls.get(leg.discharge)?.vessel.id === vessel;
      const inForce = cargoInForce(live);
      const items = [];
      for (const lot of [...network.lots.values()].slice(cursor)) {
        if ((customer ?? lot.customer) !== lot.customer || (reference ?? lot.reference) !== lot.reference) continue;
        const cargo = cargoOf(inForce, lot);
        if ((status && cargo.status !== status) || (vessel && !cargo.legs.some(isOnVessel))) continue;
        if (items.length === limit) return { items, next: lot.index };
        items.push(cargo);
      }
      return { items };
    },
  }),

  listCustomers: endpoint({
    at: 'GET /api/v1/customers',
    summary: 'Each customer with cargo still to be delivered, the hardest hit first.',
    gives: { as: 'items', of: 'Customer' },
    answer: (live) => ({ items: customersOf(cargoInForce(live)) }),
  }),

  listRecord: endpoint({
    at: 'GET /api/v1/record',
    summary: 'Actions and notices in words, newest first.',
    query: pageQuery(100, MAX_PAGE_ITEMS),
    gives: { as: 'page', of: 'RecordEntry' },
    async answer(live, { query }) {
      const { items, next } = await newestOutputs<Recorded>(live.bus, RECORD_SUBJECTS, query);
      return { items: items.map(recordReader(live)), next };
    },
  }),

  listAlerts: endpoint({
    at: 'GET /api/v1/alerts',
    summary: 'Firing and lately resolved alerts, newest first.',
    query: alertFilterSchema,
    gives: { as: 'items', of: 'Alert' },
    answer: (live, { query }) => ({ items: alertsMatching(live, query) }),
  }),

  listProposals: endpoint({
    at: 'GET /api/v1/proposals',
    summary: 'Pending and lately decided proposals, newest first.',
    query: proposalSchema.pick({ state: true }).partial(),
    gives: { as: 'items', of: 'Proposal' },
    answer: ({ plans }, { query }) => ({ items: newestMatching(plans.state.proposals.values(), query) }),
  }),
};
