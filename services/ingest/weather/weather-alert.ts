import { messageOf, type Problem } from '../../../shared/base/errors.js';
import { SEVERITIES } from '../../../shared/contracts/config/sources.js';
import { instantSchema } from '../../../shared/core/model/formats/fields.js';
import type { Point } from '../../../shared/geo/sphere.js';

export interface WarnedArea {
  /** UGC, SAME or any other codes, in upper case. */
  zones: string[];
  /** Each is an outline, followed by any holes. */
  polygons: Point[][][];
  circles: (Point & { radiusKm: number })[];
}

/** One hazard of an alert: CAP's `info`. */
export interface Hazard {
  event: string;
  severity: (typeof SEVERITIES)[number];
  headline: string;
  description: string;
  senderName: string;
  fromMs?: number;
  /** When the hazard ends. */
  endsMs?: number;
  /** When the message goes stale. The NWS sets it to its next update, often long before the hazard ends. */
  expiresMs?: number;
  /** An all-clear. */
  isOver: boolean;
  area: WarnedArea;
}

/** One CAP message, from XML or from the NWS's JSON. */
export interface WeatherAlert {
  identifier: string;
  sentMs: number;
  cancels: boolean;
  /** The earlier messages that it updates or cancels. */
  references: string[];
  /** The NWS splits one warning into messages by zone, so such a message says nothing of places that it leaves out. */
  isSegment: boolean;
  hazards: Hazard[];
}

export interface WeatherDocument {
  alerts: WeatherAlert[];
  /** Tests, exercises, drafts and acknowledgements. */
  notActual: number;
  /** Alerts that could not be read. The others are still used. */
  problems: Problem[];
  /** Whether it lists all that is in force, so that an alert that it lacks has been withdrawn. */
  isList: boolean;
  /** For an Atom or RSS index: where its alerts are, and when each last changed. */
  links: { href: string; version: string }[];
}

export const emptyDocument = (isList: boolean): WeatherDocument => ({
  alerts: [],
  notActual: 0,
  problems: [],
  isList,
  links: [],
});

/** Adds the alert that `read` gives, or nothing if it is not actual. One that can't be read spoils no other. */
export function addAlert(document: WeatherDocument, place: string, read: () => WeatherAlert | undefined): void {
  try {
    const alert = read();
    if (alert) document.alerts.push(alert);
    else document.notActual++;
  } catch (error) {
    document.problems.push({ place, message: messageOf(error) });
  }
}

export const isActual = (status: string, type: string): boolean =>
  /^actual$/i.test(status) && /^(alert|update|cancel)$/i.test(type);

export const severityOf = (text: string): Hazard['severity'] =>
  SEVERITIES.find((severity) => severity.toLowerCase() === text.toLowerCase()) ?? 'Unknown';

/** Throws if the text is there but is no time with an offset. */
export function timeOf(text: string | null | undefined, field: string): number | undefined {
  if (!text) return undefined;
  if (!instantSchema.safeParse(text).success)
    throw new Error(`${field} "${text.slice(0, 40)}" is no time with an offset`);
  return Date.parse(text);
}

const VTEC = /\/[OTEX]\.([A-Z]{3})\.\w{4}\.\w\w\.\w\.\d{4}\.\d{6}T\d{4}Z-(\d\d)(\d\d)(\d\d)T(\d\d)(\d\d)Z\//g;

/** What the NWS's event codes say, as in `/O.CAN.KMFR.GL.W.0033.000000T0000Z-251216T0000Z/`. */
export function readVtec(codes: readonly string[]): { present: boolean; isOver: boolean; endsMs?: number } {
  const all = [...codes.join('').matchAll(VTEC)];
  const current = all.find(([, action]) => action !== 'CAN' && action !== 'UPG');
  const [year, month, day, hour, minute] = current?.slice(2).map(Number) ?? [];
  return {
    present: all.length > 0,
    isOver: all.length > 0 && !current,
    // All zeros mean "until further notice".
    endsMs: month ? Date.UTC(2000 + year, month - 1, day, hour, minute) : undefined,
  };
}
