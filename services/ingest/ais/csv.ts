import { mapValues } from '../../../shared/base/map-values.js';
import { parseMmsi, type Reports } from './reports.js';
import { isAmbiguousDate, parseReportTime } from './times.js';

/** The names that each column goes by, in lower case and with only their letters. The first one present is used. */
const COLUMN_NAMES = {
  mmsi: ['mmsi'],
  at: ['basedatetime', 'timestamp', 'at', 'datetime', 'timeutc', 'timestamputc', 'time', 'send'],
  lat: ['lat', 'latitude'],
  lon: ['lon', 'longitude', 'long', 'lng'],
  sog: ['sog', 'speed'],
  cog: ['cog', 'course'],
  heading: ['heading', 'trueheading'],
  navStatus: ['navstatus', 'navigationalstatus', 'status', 'nav'],
  name: ['vesselname', 'name', 'shipname'],
  mobile: ['typeofmobile'],
};

type Columns = Record<keyof typeof COLUMN_NAMES, number>;

/** The Danish Maritime Authority spells the status out. */
const STATUS_WORDS: readonly (readonly [RegExp, number])[] = [
  [/^under ?way using engine/i, 0],
  [/^at anchor/i, 1],
  [/^not under command/i, 2],
  [/^restricted man/i, 3],
  [/^constrained by/i, 4],
  [/^moored/i, 5],
  [/^aground/i, 6],
  [/^engaged in fishing/i, 7],
  [/^under ?way sailing/i, 8],
];

const NOT_A_SHIP = /^(base station|aton|sar airborne|search and rescue|man overboard|emergency)/i;

/** Cells of one line. A row never spans lines, so a stray quote in a ship's name spoils only its own row. */
function splitCells(line: string, delimiter: string): string[] {
  if (!line.includes('"')) return line.split(delimiter);
  const cells: string[] = [];
  for (let at = 0; at <= line.length;) {
    let close = line[at] === '"' ? line.indexOf('"', at + 1) : -1;
    while (close >= 0 && line[close + 1] === '"') close = line.indexOf('"', close + 2);
    const next = line.indexOf(delimiter, close < 0 ? at : close);
    const end = next < 0 ? line.length : next;
    cells.push(close < 0 ? line.slice(at, end) : line.slice(at + 1, close));
    at = end + 1;
  }
  return cells;
}

function parseDecimal(cell: string | undefined): number | undefined {
  if (!cell) return undefined;
  const value = Number(cell);
  if (Number.isNaN(value)) return Number(cell.replace(',', '.').replace('\u2212', '-'));
  return value === 0 && !cell.trim() ? undefined : value;
}

/** NOAA's files hold some unsigned fields read as signed: a course of -49.6 is 360, which means "not available". */
function unwrapped(value: number | undefined, range: number): number | undefined {
  return value !== undefined && value < 0 ? Math.round((value + range) * 10) / 10 : value;
}

function statusIn(cell: string | undefined): number | undefined {
  const code = parseDecimal(cell);
  return Number.isNaN(code) ? STATUS_WORDS.find(([words]) => words.test(cell?.trim() ?? ''))?.[1] : code;
}

/** Decodes the rows under one header: NOAA's, old or new, the Danish Maritime Authority's, or one like them. */
export class CsvDecoder {
  private readonly leastCells: number;
  // Rows in time order repeat their time.
  private lastTimeText = '';
  private lastTimeMs: number | undefined;

  private constructor(
    private readonly delimiter: string,
    private readonly columns: Columns,
    private readonly width: number,
    private readonly reports: Reports,
  ) {
    this.leastCells = Math.max(columns.mmsi, columns.at, columns.lat, columns.lon) + 1;
  }

  /** A decoder if the line is a header, the columns that it lacks if it nearly is, and otherwise nothing. */
  static forHeader(line: string, reports: Reports): CsvDecoder | string[] | undefined {
    if (!/mmsi/i.test(line)) return undefined;
    for (const delimiter of [',', ';', '\t', '|']) {
      const names = splitCells(line, delimiter).map((cell) => cell.toLowerCase().replace(/[^a-z]/g, ''));
      if (names.length < 3 || !names.includes('mmsi')) continue;
      const indexOf = (known: string[]): number => names.indexOf(known.find((name) => names.includes(name)) ?? '?');
      const columns = mapValues(COLUMN_NAMES, indexOf);
      const needed = { BaseDateTime: columns.at, LAT: columns.lat, LON: columns.lon };
      const missing = Object.entries(needed).flatMap(([name, index]) => (index < 0 ? [name] : []));
      return missing.length ? missing : new CsvDecoder(delimiter, columns, names.length, reports);
    }
    return undefined;
  }

  /** Returns false for a line that is no row: a blank, a note or another header. */
  row(line: string): boolean {
    const { columns, reports } = this;
    const cells = splitCells(line, this.delimiter);
    const mmsi = parseMmsi(cells[columns.mmsi]?.trim() ?? '');
    if (Number.isNaN(mmsi) && (/mmsi|^#/i.test(line) || !/\d/.test(line))) return false;
    // A row that ends in one of the needed cells may have been cut off in the middle of it.
    if (cells.length < Math.min(this.leastCells + 1, this.width))
      reports.fault(`the row has ${cells.length} of ${this.width} columns`);
    else if (columns.mobile >= 0 && NOT_A_SHIP.test(cells[columns.mobile])) reports.other();
    else this.position(mmsi, cells);
    return true;
  }

  private position(mmsi: number, cells: string[]): void {
    const { columns, reports } = this;
    // An unquoted comma in a name shifts the cells after it, and one in a number shifts them all.
    if (cells.length > this.width && cells.slice(this.width).some((cell) => cell.trim())) {
      if (columns.name < this.leastCells) return reports.fault(`the row has more than ${this.width} columns`);
      cells.length = columns.name;
    }
    const time = cells[columns.at].trim();
    if (time !== this.lastTimeText) {
      this.lastTimeText = time;
      // Only the Danish header, known by its "Type of mobile", says which of day and month comes first.
      this.lastTimeMs = parseReportTime(time, columns.mobile >= 0);
    }
    if (this.lastTimeMs === undefined) {
      const cause = isAmbiguousDate(time) ? 'may have the day or the month first' : 'is not a time';
      return reports.fault(`"${time.slice(0, 40)}" ${cause}: write it like 2024-03-04T10:00:00`);
    }
    const lat = parseDecimal(cells[columns.lat]);
    const lon = parseDecimal(cells[columns.lon]);
    if (lat === undefined || lon === undefined) return reports.noFix();
    if (Number.isNaN(lat + lon)) return reports.fault('the latitude or longitude is not a number');
    const optional = (column: number): string | undefined => (column < 0 ? undefined : cells[column]);
    reports.position({
      mmsi,
      atMs: this.lastTimeMs,
      lat,
      lon,
      sog: unwrapped(parseDecimal(optional(columns.sog)), 102.4),
      cog: unwrapped(parseDecimal(optional(columns.cog)), 409.6),
      heading: parseDecimal(optional(columns.heading)),
      navStatus: statusIn(optional(columns.navStatus)),
    });
  }
}
