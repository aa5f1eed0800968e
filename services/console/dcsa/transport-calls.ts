import { DateTime } from 'luxon';
import { oneLine } from '../../../shared/base/text.js';
import { hoursOf } from '../../../shared/base/time.js';
import type { Itinerary } from '../../../shared/contracts/events/outputs.js';
import { actualOf } from '../../../shared/contracts/events/reached.js';
import type { PlannedCall } from '../../../shared/core/model/formats/plan.js';
import { haveChangedPlaces } from '../../../shared/core/model/freedom.js';
import type { Call, Port, Vessel } from '../../../shared/core/model/network.js';
import { withOmitted } from '../sailing-order.js';
import { fitId, fitText } from './fit.js';
import { type Timestamp, type TransportCall, UN_LOCODE } from './schemas.js';

/** The standard's placeholder for "no voyage number". A scenario has none, so a vessel's calls are one voyage. */
export const NO_VOYAGE_NUMBER = '9999R';

export interface ListedCall {
  port: Port;
  transportCall: TransportCall;
}

function locationOf({ code, name, aliases = [] }: Port): TransportCall['location'] {
  const locationName = fitText(oneLine(name).trim() || oneLine(code).trim() || 'Port', 100);
  const UNLocationCode = [code, ...aliases].find((candidate) => UN_LOCODE.test(candidate));
  return UNLocationCode
    ? { locationType: 'UNLO', locationName, UNLocationCode }
    : { locationType: 'ADDR', locationName, address: { name: fitId(code, 100) } };
}

function timestampsOf(call: Call, planned: PlannedCall | undefined, cause: string): Timestamp[] {
  const local = (hours: number): string =>
    DateTime.fromSeconds(Math.round(hours * 3600), { zone: call.port.timezone }).toISO({ suppressMilliseconds: true })!;
  const events = [
    ['ARRI', 'berth', call.arrivalHours],
    ['DEPA', 'departure', call.arrivalHours + call.stayHours],
  ] as const;
  return events.flatMap(([eventTypeCode, field, publishedHours]): Timestamp[] => {
    const published: Timestamp = { eventTypeCode, eventClassifierCode: 'PLN', eventDateTime: local(publishedHours) };
    if (!planned) return [published];
    const actual = actualOf(planned)[field];
    const eventDateTime = local(hoursOf(actual ?? planned[field]));
    const remark = !actual && eventDateTime !== published.eventDateTime && { changeRemark: fitText(cause, 250) };
    return [published, { eventTypeCode, eventClassifierCode: actual ? 'ACT' : 'EST', eventDateTime, ...remark }];
  });
}

function listCalls(vessel: Vessel, itinerary: Itinerary | undefined): ListedCall[] {
  const planned = new Map(itinerary?.calls.map((call) => [call.id, call]));
  // Just after a load, the itinerary may still name calls that the schedule has dropped.
  const kept = [...planned.keys()].flatMap((id) => vessel.calls.find((call) => call.id === id) ?? []);
  const isRotated = (call: Call, place: number): boolean =>
    place >= 0 && kept.some((other, otherPlace) => haveChangedPlaces(call, place, other, otherPlace));

  return withOmitted(kept, vessel.calls, (call) => !planned.has(call.id)).map((call) => {
    const isOmitted = itinerary?.omitted.includes(call.id);
    const statusCode = isOmitted ? 'OMIT' : isRotated(call, kept.indexOf(call)) ? 'ROTC' : undefined;
    const transportCall: TransportCall = {
      transportCallReference: fitId(call.id, 100),
      carrierImportVoyageNumber: NO_VOYAGE_NUMBER,
      location: locationOf(call.port),
      ...(statusCode && { statusCode, statusCodes: [statusCode] }),
      timestamps: timestampsOf(call, planned.get(call.id), itinerary?.cause ?? ''),
    };
    return { port: call.port, transportCall };
  });
}

// Port-local times are slow to work out, and partners poll far more often than plans change.
const cache = new WeakMap<Vessel, { itinerary: Itinerary | undefined; calls: ListedCall[] }>();

export function transportCallsOf(vessel: Vessel, itinerary: Itinerary | undefined): ListedCall[] {
  const cached = cache.get(vessel);
  if (cached && cached.itinerary === itinerary) return cached.calls;
  const calls = listCalls(vessel, itinerary);
  cache.set(vessel, { itinerary, calls });
  return calls;
}
