import { tryJson } from '../../../shared/platform/read-text.js';
import type { NmeaDecoder } from './nmea.js';
import { readOwnEvent } from './own-events.js';
import { longRangeSpeed } from './payload.js';
import { parseMmsi, type Reports } from './reports.js';
import { parseReportTime } from './times.js';

type Fields = Record<string, unknown>;

export const isFields = (value: unknown): value is Fields => typeof value === 'object' && value !== null;
const numberIn = (value: unknown): number | undefined => (typeof value === 'number' ? value : undefined);
const textIn = (value: unknown): string =>
  typeof value === 'string' || typeof value === 'number' ? String(value) : '';
const nameIn = (value: unknown): string | undefined => textIn(value).split('@')[0].trim() || undefined;

const POSITION_TYPES = new Set<unknown>([1, 2, 3, 18, 19, 27]);
const LONG_RANGE = 'LongRangeAisBroadcastMessage';

export const AISSTREAM_POSITION_TYPES = [
  'PositionReport',
  'StandardClassBPositionReport',
  'ExtendedClassBPositionReport',
  LONG_RANGE,
];

/** Decodes the JSON of aisstream.io, gpsd and AIS-catcher, and Fairlead's own events. */
export class JsonDecoder {
  constructor(
    private readonly reports: Reports,
    private readonly nmea: NmeaDecoder,
  ) {}

  line(text: string): void {
    const value = tryJson(text);
    if (value === undefined) return this.reports.fault('the line is not valid JSON');
    this.value(value);
  }

  /** A record, a list of them, or one of AIS-catcher's batches. */
  value(value: unknown): void {
    const records = isFields(value) && Array.isArray(value.msgs) ? value.msgs : value;
    for (const record of Array.isArray(records) ? records : [records]) {
      if (isFields(record)) this.record(record);
      else this.reports.fault('a JSON record must be an object');
    }
  }

  private record(record: Fields): void {
    if ('MessageType' in record || 'MetaData' in record) return this.aisstream(record);
    if (typeof record.class === 'string' && record.class !== 'AIS') return this.reports.other();
    const typed = typeof record.type === 'number' && 'mmsi' in record && !('at' in record);
    if (record.class === 'AIS' || Array.isArray(record.nmea) || typed) return this.gpsd(record);
    readOwnEvent(record, this.reports);
  }

  private aisstream({ MessageType, Message, MetaData }: Fields): void {
    const { reports } = this;
    const type = textIn(MessageType);
    const body = isFields(Message) ? Message[type] : undefined;
    if (!AISSTREAM_POSITION_TYPES.includes(type)) {
      const name = isFields(body) ? nameIn(isFields(body.ReportA) ? body.ReportA.Name : body.Name) : undefined;
      if (isFields(body) && name && type.includes('StaticData')) this.particulars(body.UserID, name, body.ImoNumber);
      return reports.other();
    }
    if (!isFields(body) || body.Valid === false) return reports.fault('the report is empty or marked as not valid');
    const time = isFields(MetaData) ? MetaData.time_utc : undefined;
    const atMs = parseReportTime(textIn(time));
    if (time !== undefined && atMs === undefined) return reports.fault('time_utc is not a time');
    reports.position({
      mmsi: parseMmsi(textIn(body.UserID)),
      atMs,
      lat: numberIn(body.Latitude) ?? NaN,
      lon: numberIn(body.Longitude) ?? NaN,
      sog: type === LONG_RANGE ? longRangeSpeed(numberIn(body.Sog)) : numberIn(body.Sog),
      cog: numberIn(body.Cog),
      heading: numberIn(body.TrueHeading),
      navStatus: numberIn(body.NavigationalStatus),
    });
  }

  /** AIS-catcher writes gpsd's fields, with a time and the sentences. In its short form it has only those. */
  private gpsd(record: Fields): void {
    const { reports } = this;
    const atMs = parseReportTime(textIn(record.rxuxtime)) ?? parseReportTime(textIn(record.rxtime));
    if (Array.isArray(record.nmea) && record.lat === undefined) {
      const sentences = Buffer.from(record.nmea.map(textIn).join(''));
      if (!this.nmea.line(sentences, 0, sentences.length, atMs)) reports.fault('nmea holds no sentence');
      return;
    }
    const name = nameIn(record.shipname);
    if (name) this.particulars(record.mmsi, name, record.imo);
    if (!POSITION_TYPES.has(record.type)) return reports.other();
    const longRange = record.type === 27;
    const scaled = (value: unknown, steps: number): number | undefined =>
      typeof value === 'number' ? value / (record.scaled === false ? steps : 1) : undefined;
    const lat = scaled(record.lat, longRange ? 600 : 600_000);
    const lon = scaled(record.lon, longRange ? 600 : 600_000);
    if (lat === undefined || lon === undefined) return reports.noFix();
    reports.position({
      mmsi: parseMmsi(textIn(record.mmsi)),
      atMs,
      lat,
      lon,
      sog: longRange ? longRangeSpeed(numberIn(record.speed)) : scaled(record.speed, 10),
      cog: scaled(record.course, longRange ? 1 : 10),
      heading: numberIn(record.heading),
      navStatus: numberIn(record.status),
    });
  }

  private particulars(id: unknown, name: string, imo: unknown): void {
    const mmsi = parseMmsi(textIn(id));
    if (mmsi) this.reports.sink.particulars?.({ mmsi, name, imo: imo ? textIn(imo) : undefined });
  }
}
