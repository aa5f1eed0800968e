import { DateTime } from 'luxon';
import { z } from 'zod';
import { InputError } from '../../../shared/base/errors.js';
import { parseOrRefuse } from '../../../shared/base/validation.js';
import { type Filters, filtersSchema, OVS_VERSION, scheduleQuerySchema } from './schemas.js';

export interface ScheduleRequest {
  filters: Filters & { startDate: string; endDate: string };
  /** The code of the last service on the page before. A load between pages then repeats and skips none. */
  after?: string;
  /** Before 3.0.1 a vessel can't be identified by its MMSI, so one with no IMO number must be given as a dummy. */
  knowsMmsi: boolean;
}

const cursorSchema = z.tuple([z.string(), filtersSchema.required({ startDate: true, endDate: true })]);

const refusal = (place: string, message: string): InputError =>
  new InputError('The request is not valid.', [{ place, message }]);

export function cursorAfter(serviceCode: string, { filters }: ScheduleRequest): string {
  return Buffer.from(JSON.stringify([serviceCode, filters])).toString('base64url');
}

function readCursor(cursor: string): Omit<ScheduleRequest, 'knowsMmsi'> {
  try {
    const [after, filters] = cursorSchema.parse(JSON.parse(Buffer.from(cursor, 'base64url').toString()));
    return { after, filters };
  } catch {
    throw refusal('cursor', 'is not one that this server gave');
  }
}

function readQuery(query: object, nowMs: number): Omit<ScheduleRequest, 'knowsMmsi'> {
  const { cursor, ...given } = parseOrRefuse(scheduleQuerySchema, query, 'The request is not valid.');
  if (cursor !== undefined) {
    if (Object.keys(query).length > 1) throw refusal('cursor', 'must not be combined with other parameters');
    return readCursor(cursor);
  }
  const inMonths = (months: number): string =>
    DateTime.fromMillis(nowMs, { zone: 'UTC' }).plus({ months }).toISODate()!;
  if (given.startDate && given.endDate && given.endDate < given.startDate)
    throw refusal('endDate', 'is before startDate');
  return { filters: { startDate: inMonths(-3), endDate: inMonths(6), ...given } };
}

export function readRequest(query: object, apiVersion: string, nowMs: number): ScheduleRequest {
  if (!/^(3(\.\d+){0,2})?$/.test(apiVersion))
    throw refusal('API-Version', `must be 3 or 3.x.y; this is ${OVS_VERSION}`);
  const request = readQuery(query, nowMs);
  // Whoever filters by MMSI evidently knows of it.
  return { ...request, knowsMmsi: !/^(3(\.0)*)?$/.test(apiVersion) || request.filters.MMSINumber !== undefined };
}
