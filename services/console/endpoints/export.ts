import { Readable } from 'node:stream';
import type { FastifyInstance, FastifyReply } from 'fastify';
import type { Change } from '../../../shared/contracts/events/outputs.js';
import { token } from '../../../shared/contracts/events/subjects.js';
import { networkOf } from '../../../shared/contracts/state/schedule-state.js';
import { CHANGE_COLUMNS, csvHeader, csvRow, ITINERARY_COLUMNS, itineraryRows } from '../csv.js';
import { readOutputs } from '../history.js';
import type { Live } from '../live.js';
import { requireBus } from '../http-error.js';
import { changesQuerySchema, exportQuerySchema, parseQuery } from '../schemas/requests.js';

const CHUNK_CHARACTERS = 64 * 1024;

function download(reply: FastifyReply, name: string, content: string | Readable): FastifyReply {
  return reply
    .type('text/csv; charset=utf-8')
    .header('content-disposition', `attachment; filename="${name}"`)
    .send(content);
}

export function addExportRoutes(server: FastifyInstance, { bus, schedule, plans }: Live): void {
  server.get('/api/v1/export/itineraries.csv', ({ query }, reply) => {
    const { vessel, port } = parseQuery(exportQuerySchema, query);
    const network = networkOf(schedule.state);
    const lines = (vessel ? [vessel] : [...network.vessels.keys()])
      .flatMap((id) => plans.state.itineraries.get(id) ?? [])
      .flatMap(itineraryRows)
      .filter((row) => !port || ITINERARY_COLUMNS.port(row, network) === port)
      .map((row) => csvRow(ITINERARY_COLUMNS, row, network));
    return download(reply, 'itineraries.csv', csvHeader(ITINERARY_COLUMNS) + lines.join(''));
  });

  server.get('/api/v1/export/changes.csv', ({ query }, reply) => {
    const { vessel, port, since } = parseQuery(changesQuerySchema, query);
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
  });
}
