import type { Problem } from '../../../shared/base/errors.js';

/** A ship's position, free of "not available" values. The time is absent where the input has none. */
export interface PositionReport {
  mmsi: number;
  atMs: number | undefined;
  lat: number;
  lon: number;
  sog: number | undefined;
  cog: number | undefined;
  heading: number | undefined;
  navStatus: number | undefined;
}

/** What a ship says of itself in message types 5, 19 and 24. */
export interface Particulars {
  mmsi: number;
  name?: string;
  callSign?: string;
  imo?: string;
  shipType?: number;
  draughtMetres?: number;
  destination?: string;
}

/** An event, ready for the bus. */
export interface Outgoing {
  atMs: number;
  subject: string;
  json: string;
}

export interface ReportSink {
  position: (report: PositionReport) => void;
  particulars?: (particulars: Particulars) => void;
  event?: (event: Outgoing) => void;
  /** Hears of the first few malformed lines. */
  fault?: (problem: Problem) => void;
}

const MAX_MMSI = 999_999_999;
const MAX_EXAMPLES = 5;

const below = (value: number | undefined, limit: number): number | undefined =>
  value !== undefined && value >= 0 && value < limit ? value : undefined;

/** Every format's reports pass through here, so that all get the same checks and counts. */
export class Reports {
  /** The line being decoded, from 1. */
  line = 0;
  positions = 0;
  events = 0;
  /** Position reports at 91°, 181° or 0,0. */
  withoutFix = 0;
  /** Sound messages that hold no ship's position. */
  otherMessages = 0;
  /** Banners, comments and titles. */
  otherLines = 0;
  malformed = 0;
  /** The first few malformed lines. */
  readonly examples: Problem[] = [];

  constructor(readonly sink: ReportSink) {}

  /** How much of the input was sound, whether or not it was of use. */
  get understood(): number {
    return this.positions + this.events + this.withoutFix + this.otherMessages;
  }

  /** Takes a report as sent, and clears its "not available" values. */
  position(report: PositionReport): void {
    const { mmsi, lat, lon } = report;
    if (!(mmsi >= 1 && mmsi <= MAX_MMSI && Number.isInteger(mmsi))) return this.fault('the MMSI is not valid');
    if (lat === 91 || lon === 181 || (lat === 0 && lon === 0)) return this.noFix();
    if (!(Math.abs(lat) <= 90 && Math.abs(lon) <= 180)) return this.fault('the position is not on the globe');
    report.sog = below(report.sog, 102.25);
    report.cog = below(report.cog, 360);
    report.heading = below(report.heading, 360);
    report.navStatus = Number.isInteger(report.navStatus) ? below(report.navStatus, 16) : undefined;
    this.positions++;
    this.sink.position(report);
  }

  noFix(): void {
    this.withoutFix++;
  }

  other(): void {
    this.otherMessages++;
  }

  event(event: Outgoing): void {
    this.events++;
    this.sink.event?.(event);
  }

  fault(message: string, line = this.line): void {
    this.malformed++;
    if (this.examples.length >= MAX_EXAMPLES) return;
    const problem = { place: `line ${line}`, message };
    this.examples.push(problem);
    this.sink.fault?.(problem);
  }
}

/** Nine digits, with any leading zeros that a number or a spreadsheet lost. */
export function mmsiText(mmsi: number): string {
  return String(mmsi).padStart(9, '0');
}

/** An MMSI as text formats write it, or NaN. A spreadsheet's `3.67E+08` has lost digits, so it is no MMSI. */
export function parseMmsi(text: string): number {
  return /^\d{1,9}([.,]0+)?$/.test(text) ? parseInt(text, 10) : NaN;
}
