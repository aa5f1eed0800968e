import type { FastifyReply } from 'fastify';
import { z } from 'zod';
import { endpoint } from './endpoint.js';
import { HttpError } from '../http-error.js';
import { advisoryOf } from '../desk/advisory.js';
import { bookingListOf } from '../desk/bookings.js';
import { deskOf, handoverFrom, indexOf, LONGEST_SHIFT_HOURS, SHIFT_HOURS } from '../desk/documents.js';
import { masterOrderOf } from '../desk/master-order.js';
import type { DeskDocument } from '../schemas/desk.js';

const formatSchema = z.object({ format: z.enum(['json', 'text']).default('json') });

function send(reply: FastifyReply, format: 'json' | 'text', document: DeskDocument): FastifyReply {
  return format === 'text' ? reply.type('text/plain; charset=utf-8').send(document.text) : reply.send(document);
}

export const deskEndpoints = {
  listDeskDocuments: endpoint({
    at: 'GET /api/v1/desk',
    summary: 'The services, customers and vessels that there are documents for, and how much has changed for each.',
    gives: 'DeskIndex',
    answer: (live) => indexOf(deskOf(live)),
  }),

  getAdvisory: endpoint({
    at: 'GET /api/v1/desk/advisory',
    summary: 'A customer advisory: the changed calls, and the new delivery time of each lot affected.',
    query: formatSchema.extend({
      service: z.string().optional().describe('Default: every service.'),
      customer: z.string().optional().describe("Only this customer's cargo, and the vessels that carry it."),
      cargo: z.enum(['affected', 'none']).default('affected').describe('With `none`, any customer may read it.'),
    }),
    gives: { as: 'or-text', of: 'Advisory' },
    answer: (live, { query: { format, cargo, ...readership } }, reply) =>
      send(reply, format, advisoryOf(deskOf(live), { ...readership, callsOnly: cargo === 'none' })),
  }),

  getMasterOrder: endpoint({
    at: 'GET /api/v1/desk/master/{id}',
    summary: "The order to a vessel's master: rotation, ways, speeds, times and changed cargo work.",
    query: formatSchema,
    gives: { as: 'or-text', of: 'MasterOrder' },
    answer(live, { params: { id }, query: { format } }, reply) {
      const desk = deskOf(live);
      const vessel = desk.network.vessels.get(id);
      if (!vessel) throw new HttpError(404, `There is no vessel "${id}".`);
      if (!desk.planOf(vessel)) throw new HttpError(503, `${vessel.name} has no plan yet.`);
      return send(reply, format, masterOrderOf(desk, vessel));
    },
  }),

  getBookingList: endpoint({
    at: 'GET /api/v1/desk/bookings',
    summary: 'The charters and haulage to book, earliest deadline first.',
    query: formatSchema,
    gives: { as: 'or-text', of: 'BookingList' },
    answer: (live, { query: { format } }, reply) => send(reply, format, bookingListOf(deskOf(live))),
  }),

  getHandover: endpoint({
    at: 'GET /api/v1/desk/handover',
    summary: 'The handover of a shift: what happened, what was decided and by whom, and what is due next.',
    query: formatSchema.extend({
      hours: z.coerce
        .number()
        .positive()
        .max(LONGEST_SHIFT_HOURS)
        .default(SHIFT_HOURS)
        .describe('How long the shift has lasted.'),
    }),
    gives: { as: 'or-text', of: 'Handover' },
    answer: async (live, { query: { format, hours } }, reply) => send(reply, format, await handoverFrom(live, hours)),
  }),
};
