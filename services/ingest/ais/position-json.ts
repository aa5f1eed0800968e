import { mmsiText, type Fix } from './reports.js';

const MS_PER_MINUTE = 60_000;

// Formatting a date costs more than decoding a sentence, and neighbouring reports share their minute.
let cachedMinute = NaN;
let cachedPrefix = '';

function isoOfMs(atMs: number): string {
  const minute = Math.floor(atMs / MS_PER_MINUTE);
  if (minute !== cachedMinute) {
    cachedMinute = minute;
    cachedPrefix = new Date(minute * MS_PER_MINUTE).toISOString().slice(0, -7);
  }
  const ms = atMs - minute * MS_PER_MINUTE;
  const seconds = ms % 1000 ? (ms / 1000).toFixed(3) : ms / 1000;
  return `${cachedPrefix}${ms < 10_000 ? '0' : ''}${seconds}Z`;
}

/** A position event as it goes on the bus. */
export function positionJson({ mmsi, atMs, lat, lon, sog, cog, heading, navStatus }: Fix): string {
  let json = `{"mmsi":"${mmsiText(mmsi)}"`;
  if (atMs !== undefined) json += `,"at":"${isoOfMs(atMs)}"`;
  json += `,"lat":${lat},"lon":${lon}`;
  if (sog !== undefined) json += `,"sog":${sog}`;
  if (cog !== undefined) json += `,"cog":${cog}`;
  if (heading !== undefined) json += `,"heading":${heading}`;
  if (navStatus !== undefined) json += `,"navStatus":${navStatus}`;
  return `${json}}`;
}
