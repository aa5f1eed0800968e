import { InputError } from '../../../shared/base/errors.js';
import { decodeText, parseJson } from '../../../shared/platform/read-text.js';
import { readCap } from './cap.js';
import { readNws } from './nws.js';
import type { WeatherDocument } from './weather-alert.js';

function textOf(bytes: Buffer, source: string): string {
  try {
    return decodeText(bytes, source);
  } catch (error) {
    const declared = /^<\?xml[^>]*encoding=["']([\w-]+)/.exec(bytes.toString('latin1', 0, 200))?.[1];
    try {
      return new TextDecoder(declared, { fatal: true }).decode(bytes);
    } catch {
      throw error;
    }
  }
}

/** Alerts in CAP or in the NWS's JSON. Other JSON is handed back parsed. */
export function readWeatherOrJson(bytes: Buffer, source: string): WeatherDocument | { json: unknown } {
  const text = textOf(bytes, source);
  if (text.trimStart().startsWith('<')) return readCap(text, source);
  const json = parseJson(text, source);
  return readNws(json) ?? { json };
}

export function readWeather(bytes: Buffer, source: string): WeatherDocument {
  const document = readWeatherOrJson(bytes, source);
  if ('json' in document) throw new InputError(`${source} holds neither CAP nor the NWS's alerts in GeoJSON.`);
  return document;
}
