import { Readable } from 'node:stream';
import type { FastifyReply } from 'fastify';
import { z } from 'zod';
import type { Change } from '../../../shared/contracts/events/outputs.js';
import { token } from '../../../shared/contracts/events/subjects.js';
import { networkOf } from '../../../shared/contracts/state/schedule-state.js';
import { idSchema, instantSchema } from '../../../shared/core/model/formats/fields.js';
import {
  ALERT_COLUMNS,
  CARGO_COLUMNS,
  CHANGE_COLUMNS,
  type Columns,
  csvHeader,
  csvRow,
  CUSTOMER_COLUMNS,
  ITINERARY_COLUMNS,
  itineraryRows,
  RECORD_COLUMNS,
} from '../csv.js';
import { readOutputs } from '../history.js';
import { requireBus } from '../http-error.js';
import type { Live } from '../live.js';
import { customersOf } from '../reports/customers.js';
import { RECORD_SUBJECTS, recordReader } from '../reports/record.js';
import { cargoInForce, cargoOf } from '../resources.js';
import { lotFilterSchema, matchingLots } from '../view/cargo.js';
import { endpoint } from './endpoint.js';
import { alertFilterSchema, alertsMatching } from './lists.js';

const CHUNK_CHARACTERS = 64 * 1024;

function download(reply: FastifyReply, name: string, content: string | Readable): FastifyReply {
  return reply
    .type('text/csv; charset=utf-8')
    .header('content-disposition', `attachment; filename="${name}"`)
    .send(content);
}

function csvOf<Row>({ schedule }: Live, columns: Columns<Row>, rows: readonly Row[]): string {
  const network = networkOf(schedule.state);
  return csvHeader(columns) + rows.map((row) => csvRow(columns, row, network)).join('');
}

/** Streamed, since months of a large fleet's outputs need not fit in memory. */
function streamedCsv<Output, Row extends { at: string }>(
  { bus, schedule }: Live,
  subject: string | string[],
  since: string | undefined,
  columns: Columns<Row>,
  rowOf: (output: Output) => Row,
): Readable {
  const network = networkOf(schedule.state);
  requireBus(bus);
  async function* chunks(): AsyncGenerator<string> {
    let chunk = csvHeader(columns);
    for await (const message of readOutputs(bus, subject)) {
      const row = rowOf(message.json<Output>());
      if (!since || Date.parse(row.at) >= Date.parse(since)) chunk += csvRow(columns, row, network);
      if (chunk.length < CHUNK_CHARACTERS) continue;
      yield chunk;
      chunk = '';
    }
    yield chunk;
  }
  return Readable.from(chunks(), { objectMode: false });
}

const sinceSchema = instantSchema.optional().describe('Only rows whose `at` is this or later.');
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
    query: lotFilterSchema,
    gives: 'text/csv',
    answer(live, { query }, reply) {
      const inForce = cargoInForce(live);
      const rows = matchingLots(live, inForce, query).map(({ lot }) => cargoOf(inForce, lot));
      return download(reply, 'cargo.csv', csvOf(live, CARGO_COLUMNS, rows));
    },
  }),

  exportCustomers: endpoint({
    at: 'GET /api/v1/export/customers.csv',
    summary: 'Each customer, the hardest hit first.',
    gives: 'text/csv',
    answer: (live, _request, reply) =>
      download(reply, 'customers.csv', csvOf(live, CUSTOMER_COLUMNS, customersOf(cargoInForce(live)))),
  }),

  exportAlerts: endpoint({
    at: 'GET /api/v1/export/alerts.csv',
    summary: 'Firing and lately resolved alerts, newest first.',
    query: alertFilterSchema,
    gives: 'text/csv',
    answer: (live, { query }, reply) =>
      download(reply, 'alerts.csv', csvOf(live, ALERT_COLUMNS, alertsMatching(live, query))),
  }),

  exportRecord: endpoint({
    at: 'GET /api/v1/export/record.csv',
    summary: 'Every action and notice that is still kept, oldest first.',
    query: z.object({ since: sinceSchema }),
    gives: 'text/csv',
    answer: (live, { query: { since } }, reply) =>
      download(reply, 'record.csv', streamedCsv(live, RECORD_SUBJECTS, since, RECORD_COLUMNS, recordReader(live))),
  }),

  exportChanges: endpoint({
    at: 'GET /api/v1/export/changes.csv',
    summary: 'Every change that is still kept, oldest first.',
    query: filterSchema.extend({ since: sinceSchema }),
    gives: 'text/csv',
    answer(live, { query: { vessel, port, since } }, reply) {
      const subject = `fairlead.out.change.${vessel ? token(vessel) : '*'}.${port ? token(port) : '*'}`;
      return download(
        reply,
        'changes.csv',
        streamedCsv(live, subject, since, CHANGE_COLUMNS, (change: Change) => change),
      );
    },
  }),
};
