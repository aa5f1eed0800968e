import { InputError } from '../../../shared/base/errors.js';
import { decodeText, parseJson } from '../../../shared/platform/read-text.js';
import type { AlertDocument } from './alert.js';
import { readCap } from './cap.js';
import { readNws } from './nws.js';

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
export function readAlertsOrJson(bytes: Buffer, source: string): AlertDocument | { json: unknown } {
  const text = textOf(bytes, source);
  if (text.trimStart().startsWith('<')) return readCap(text, source);
  const json = parseJson(text, source);
  return readNws(json) ?? { json };
}

export function readAlerts(bytes: Buffer, source: string): AlertDocument {
  const document = readAlertsOrJson(bytes, source);
  if ('json' in document) throw new InputError(`${source} holds neither CAP nor the NWS's alerts in GeoJSON.`);
  return document;
}
