import { z } from 'zod';
import { hoursOf, isoOf } from '../../../base/time.js';
import { placeOf, PLAIN_MESSAGES, problemsOf } from '../../../base/validation.js';
import { instantSchema } from '../../../core/model/formats/fields.js';
import { CALLS, type KeyOf } from '../tables/columns.js';
import type { Findings } from '../tables/findings.js';
import { type Field, Row } from '../tables/row.js';
import type { Settings } from './settings.js';
import type { CallRow, DraftFleet, DraftVessel } from './vessels.js';

// The part of a response of DCSA's Operational Vessel Schedules 3.0 that calls are made from.
const timestampSchema = z.object({
  eventTypeCode: z.enum(['ARRI', 'DEPA']),
  eventClassifierCode: z.enum(['PLN', 'EST', 'ACT']),
  eventDateTime: instantSchema,
  facilityTypeCode: z.string().nullish(),
});

const transportCallSchema = z.object({
  transportCallReference: z.string().min(1),
  carrierImportVoyageNumber: z.string().nullish(),
  carrierExportVoyageNumber: z.string().nullish(),
  location: z.object({ UNLocationCode: z.string().nullish(), locationName: z.string().nullish() }).nullish(),
  statusCode: z.string().nullish(),
  statusCodes: z.array(z.string()).nullish(),
  timestamps: z.array(timestampSchema).nullish(),
});

const vesselScheduleSchema = z.object({
  vesselIMONumber: z.string().nullish(),
  MMSINumber: z.string().nullish(),
  vesselName: z.string().nullish(),
  transportCalls: z.array(transportCallSchema).nullish(),
});

const responseSchema = z.array(
  z.object({ carrierServiceCode: z.string(), vesselSchedules: z.array(vesselScheduleSchema).nullish() }),
  'must be the list of service schedules that GET /v3/service-schedules returns',
);

type TransportCall = z.output<typeof transportCallSchema>;

const PREFERRED = { planned: ['PLN', 'EST', 'ACT'], estimated: ['ACT', 'EST', 'PLN'] };
const NOT_MADE = ['OMIT', 'BLNK'];

/** The calls that the fleet's vessels make in a response, as rows of the table of calls. */
export function dcsaCalls(
  response: unknown,
  label: string,
  fleet: DraftFleet,
  { dcsaTimes, defaultStayHours }: Settings,
  findings: Findings,
): CallRow[] | undefined {
  const parsed = responseSchema.safeParse(response, PLAIN_MESSAGES);
  if (!parsed.success) {
    for (const { place, message } of problemsOf(parsed.error)) findings.refuse(`${label} ${place}`.trim(), message);
    return undefined;
  }
  const calls = new Map<string, { row: CallRow; arrivalMs: number }>();
  parsed.data.forEach((service, s) =>
    service.vesselSchedules?.forEach((schedule, v) => {
      const path = [s, 'vesselSchedules', v];
      const vessel = ownVessel(schedule, fleet);
      if (!vessel?.id) {
        const name = schedule.vesselName ?? schedule.vesselIMONumber ?? schedule.MMSINumber ?? 'a nameless vessel';
        const message = `${name} is not among the vessels, so its calls are left out`;
        return findings.warn(`${label} ${placeOf(path)}`, message, 'other vessel');
      }
      vessel.service ??= service.carrierServiceCode;
      schedule.transportCalls?.forEach((call, c) => {
        const place = `${label} ${placeOf([...path, 'transportCalls', c])}`;
        const status = (call.statusCodes ?? [call.statusCode]).find((code) => NOT_MADE.includes(code ?? ''));
        if (status) return findings.warn(place, `has the status ${status}, so it is left out`, 'not made');
        const [stated, departure] = (['ARRI', 'DEPA'] as const).map((type) => timeOf(call, type, PREFERRED[dcsaTimes]));
        // A response may start with a call that the vessel is about to leave.
        const arrival = stated ?? (departure && isoOf(hoursOf(departure) - defaultStayHours));
        if (arrival && !stated)
          findings.warn(place, `has only a departure, so it arrives ${defaultStayHours} h before`, 'only a departure');
        const row = rowOf(place, label, findings, {
          id: ['transportCallReference', call.transportCallReference],
          vessel: ['vessel', vessel.id],
          voyage: ['carrierExportVoyageNumber', call.carrierExportVoyageNumber ?? call.carrierImportVoyageNumber],
          port: ['location', call.location?.UNLocationCode ?? call.location?.locationName],
          arrival: ['ARRI timestamp', arrival],
          departure: ['DEPA timestamp', departure],
        });
        // The call at which a vessel changes service or voyage is listed under both.
        const identity = JSON.stringify([vessel.id, call.transportCallReference, arrival]);
        if (!calls.has(identity)) calls.set(identity, { row, arrivalMs: Date.parse(arrival ?? '') || 0 });
      });
    }),
  );
  return [...calls.values()].sort((a, b) => a.arrivalMs - b.arrivalMs).map(({ row }) => row);
}

/** By IMO number, MMSI or name. A namesake with another IMO number is another ship. */
function ownVessel(
  schedule: z.output<typeof vesselScheduleSchema>,
  { directory }: DraftFleet,
): DraftVessel | undefined {
  const { vesselIMONumber: imo, MMSINumber: mmsi, vesselName: name } = schedule;
  return [imo, mmsi, name]
    .map((text) => directory.matches(text ?? '').filter((vessel) => !imo || !vessel.imo || vessel.imo === imo))
    .find((found) => found.length === 1)?.[0];
}

/** At the berth if that is given, and else at the pilot station. */
function timeOf({ timestamps }: TransportCall, type: 'ARRI' | 'DEPA', classifiers: string[]): string | undefined {
  const rank = ({ eventClassifierCode, facilityTypeCode }: z.output<typeof timestampSchema>): number =>
    2 * classifiers.indexOf(eventClassifierCode) + Number((facilityTypeCode ?? 'BRTH') !== 'BRTH');
  return timestamps?.filter(({ eventTypeCode }) => eventTypeCode === type).sort((a, b) => rank(a) - rank(b))[0]
    ?.eventDateTime;
}

function rowOf(
  place: string,
  label: string,
  findings: Findings,
  values: Partial<Record<KeyOf<'calls'>, [title: string, text: string | null | undefined]>>,
): CallRow {
  const fields = Object.entries(values).map(([key, [title, text]]): [KeyOf<'calls'>, Field] => [
    key as KeyOf<'calls'>,
    { cell: text || undefined, title, heading: { key, factor: 1 } },
  ]);
  return new Row({ label, layout: CALLS, findings }, place, new Map(fields));
}
