import { CsvDecoder } from './csv.js';
import { JsonDecoder } from './json.js';
import { LineSplitter, MAX_LINE_BYTES } from './lines.js';
import { NmeaDecoder } from './nmea.js';
import type { Reports } from './reports.js';

const SPACE = 0x20;
const [OPEN_BRACE, OPEN_BRACKET] = Buffer.from('{[');

/** Decodes one sender's bytes, and finds their format line by line. It never throws: faults are counted. */
export class AisDecoder {
  private readonly lines: LineSplitter;
  private readonly nmea: NmeaDecoder;
  private readonly json: JsonDecoder;
  private csv: CsvDecoder | undefined;

  constructor(private readonly reports: Reports) {
    this.nmea = new NmeaDecoder(reports);
    this.json = new JsonDecoder(reports, this.nmea);
    this.lines = new LineSplitter({
      line: (bytes, start, end) => this.line(bytes, start, end),
      tooLong: () => reports.fault(`the line is longer than the limit of ${MAX_LINE_BYTES / 1024} KiB`, ++reports.line),
    });
  }

  get isCsv(): boolean {
    return this.csv !== undefined;
  }

  write(chunk: Buffer): void {
    this.lines.write(chunk);
  }

  /** For a datagram, whose last line may have no end. */
  endLine(): void {
    this.lines.flush();
  }

  /** For JSON that was parsed whole. */
  record(value: unknown): void {
    this.reports.line++;
    this.json.value(value);
  }

  end(): void {
    this.lines.flush();
    this.nmea.end();
  }

  private line(bytes: Buffer, from: number, end: number): void {
    this.reports.line++;
    // Files that were joined have byte-order marks in the middle.
    const first = bytes[from] === 0xef && bytes[from + 1] === 0xbb && bytes[from + 2] === 0xbf ? from + 3 : from;
    let start = first;
    while (start < end && bytes[start] <= SPACE) start++;
    if (start >= end) return;
    if (bytes[start] === OPEN_BRACE || (bytes[start] === OPEN_BRACKET && bytes[start + 1] === OPEN_BRACE)) {
      this.json.line(bytes.toString('utf8', start, end));
    } else if (this.csv) {
      const text = bytes.toString('utf8', first, end);
      if (!this.csv.row(text)) this.otherLine(text);
    } else if (!this.nmea.line(bytes, start, end)) {
      this.otherLine(bytes.toString('utf8', first, end));
    }
  }

  private otherLine(text: string): void {
    const header = CsvDecoder.forHeader(text, this.reports);
    if (header instanceof CsvDecoder) this.csv = header;
    else if (header) this.reports.fault(`the header lacks the columns ${header.join(', ')}`);
    else this.reports.otherLines++;
  }
}
