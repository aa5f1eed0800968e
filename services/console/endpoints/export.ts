import { Readable } from 'node:stream';
import type { FastifyReply } from 'fastify';
import { z } from 'zod';
import type { Change } from '../../../shared/contracts/events/outputs.js';
import { token } from '../../../shared/contracts/events/subjects.js';
import { networkOf } from '../../../shared/contracts/state/schedule-state.js';
import { idSchema, instantSchema } from '../../../shared/core/model/formats/fields.js';
import { CARGO_COLUMNS, CHANGE_COLUMNS, csvHeader, csvRow, ITINERARY_COLUMNS, itineraryRows } from '../csv.js';
import { readOutputs } from '../history.js';
import { requireBus } from '../http-error.js';
import { cargoInForce, cargoOf } from '../resources.js';
import { endpoint } from './endpoint.js';

const CHUNK_CHARACTERS = 64 * 1024;

function download(reply: FastifyReply, name: string, content: string | Readable): FastifyReply {
  return reply
    .type('text/csv; charset=utf-8')
    .header('content-disposition', `attachment; filename="${name}"`)
    .send(content);
}

const filterSchema = z.object({ vessel: idSchema.optional(), port: idSchema.optional() });

export const exportEndpoints = {
  exportItineraries: endpoint({
    at: 'GET /api/v1/export/itineraries.csv',
    summary: 'Current itineraries, a call a row.',
    query: filterSchema,
    gives: 'text/csv',
    answer({ schedule, plans }, { query: { vessel, port } }, reply) {
      const network = networkOf(schedule.state);
      const lines = (vessel ? [vessel] : [...network.vessels.keys()])
        .flatMap((id) => plans.state.itineraries.get(id) ?? [])
        .flatMap(itineraryRows)
        .filter((row) => !port || [ITINERARY_COLUMNS.port(row, network), row.planned?.divertedFrom].includes(port))
        .map((row) => csvRow(ITINERARY_COLUMNS, row, network));
      return download(reply, 'itineraries.csv', csvHeader(ITINERARY_COLUMNS) + lines.join(''));
    },
  }),

  exportCargo: endpoint({
    at: 'GET /api/v1/export/cargo.csv',
    summary: 'Every lot with its route in force and its delivery.',
    gives: 'text/csv',
    answer(live, _request, reply) {
      const [network, inForce] = [networkOf(live.schedule.state), cargoInForce(live)];
      const lines = [...network.lots.values()].map((lot) => csvRow(CARGO_COLUMNS, cargoOf(inForce, lot), network));
      return download(reply, 'cargo.csv', csvHeader(CARGO_COLUMNS) + lines.join(''));
    },
  }),

  exportChanges: endpoint({
    at: 'GET /api/v1/export/changes.csv',
    summary: 'Every change that is still kept, oldest first.',
    query: filterSchema.extend({
      since: instantSchema.optional().describe('Only changes whose `at` is this or later.'),
    }),
    gives: 'text/csv',
    answer({ bus, schedule }, { query: { vessel, port, since } }, reply) {
      const network = networkOf(schedule.state);
      requireBus(bus);
      const subject = `fairlead.out.change.${vessel ? token(vessel) : '*'}.${port ? token(port) : '*'}`;
      // Streamed, since months of a large fleet's changes need not fit in memory.
      async function* chunks(): AsyncGenerator<string> {
        let chunk = csvHeader(CHANGE_COLUMNS);
        for await (const message of readOutputs(bus, subject)) {
          const change = message.json<Change>();
          if (!since || Date.parse(change.at) >= Date.parse(since)) chunk += csvRow(CHANGE_COLUMNS, change, network);
          if (chunk.length < CHUNK_CHARACTERS) continue;
          yield chunk;
          chunk = '';
        }
        yield chunk;
      }
      return download(reply, 'changes.csv', Readable.from(chunks(), { objectMode: false }));
    },
  }),
};
