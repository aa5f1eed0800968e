import { z } from 'zod';
import { describeProblems } from '../../../shared/base/errors.js';
import { PLAIN_MESSAGES, problemsOf } from '../../../shared/base/validation.js';
import { portEventSchema, vesselEventSchema, withPlainStatus } from '../../../shared/contracts/events/inputs.js';
import { subjects } from '../../../shared/contracts/events/subjects.js';
import { instantSchema } from '../../../shared/core/model/formats/fields.js';
import { parseMmsi, type Reports } from './reports.js';

/** Looser than the bus, so that a file's lost zeros, nulls and "not available" values are mended like any feed's. */
const positionSchema = z.object({
  mmsi: z.union([z.string(), z.number()]),
  at: instantSchema.optional(),
  lat: z.number(),
  lon: z.number(),
  sog: z.number().nullish(),
  cog: z.number().nullish(),
  heading: z.number().nullish(),
  navStatus: z.number().nullish(),
});

/** Reads one of Fairlead's own position, vessel or port events, told apart by their fields. */
export function readOwnEvent(record: Record<string, unknown>, reports: Reports): void {
  const parse = <Schema extends z.ZodType>(schema: Schema, input: unknown): z.output<Schema> | undefined => {
    const result = schema.safeParse(input, PLAIN_MESSAGES);
    if (!result.success) reports.fault(describeProblems(problemsOf(result.error)));
    return result.data;
  };
  const pass = (event: { at: string }, subject: string): void =>
    reports.event({ atMs: Date.parse(event.at), subject, json: JSON.stringify(event) });

  if ('event' in record) {
    const event = parse(vesselEventSchema, record);
    if (event) pass(event, subjects.vessel(event.vessel));
  } else if ('mmsi' in record) {
    const event = parse(positionSchema, record);
    if (!event) return;
    reports.position({
      mmsi: parseMmsi(String(event.mmsi)),
      atMs: event.at === undefined ? undefined : Date.parse(event.at),
      lat: event.lat,
      lon: event.lon,
      sog: event.sog ?? undefined,
      cog: event.cog ?? undefined,
      heading: event.heading ?? undefined,
      navStatus: event.navStatus ?? undefined,
    });
  } else if ('port' in record) {
    const event = parse(portEventSchema, withPlainStatus(record));
    if (!event) return;
    // The fleet service reads the status itself, so it is checked here and passed on as written.
    const asWritten = { ...event, status: record.status, reason: record.reason };
    pass(asWritten, subjects.port(event.port));
  } else {
    reports.fault('the record is no position (mmsi), port event (port, status) or vessel event (vessel, event)');
  }
}
