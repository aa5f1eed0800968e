import type { PositionReport } from './reports.js';

const MS_PER_MINUTE = 60_000;
const MAX_POSITION_BYTES = 256;
const [ZERO, MINUS, POINT, QUOTE, ZULU, CLOSE, NEWLINE] = Buffer.from('0-."Z}\n');
const [MMSI, AT, LAT, LON, SOG, COG, HEADING, NAV_STATUS] = [
  '{"mmsi":"',
  ...[',"at":"', ',"lat":', ',"lon":', ',"sog":', ',"cog":', ',"heading":', ',"navStatus":'],
].map((text) => Buffer.from(text));

function put(bytes: Buffer, at: number, text: Buffer): number {
  for (let index = 0; index < text.length; index++) bytes[at + index] = text[index];
  return at + text.length;
}

function putDigits(bytes: Buffer, at: number, value: number, width: number): number {
  for (let index = at + width - 1, rest = value | 0; index >= at; index--) {
    const tens = (rest / 10) | 0;
    bytes[index] = ZERO + rest - tens * 10;
    rest = tens;
  }
  return at + width;
}

/** What `String(value)` gives, for a value under 1,000. */
function putNumber(bytes: Buffer, start: number, value: number): number {
  const size = Math.abs(value);
  const millionths = (size * 1e6 + 0.5) | 0;
  if (millionths / 1e6 !== size) return start + bytes.write(String(value), start, 'latin1');
  let at = start;
  if (value < 0) bytes[at++] = MINUS;
  const whole = (millionths / 1e6) | 0;
  at = putDigits(bytes, at, whole, whole < 10 ? 1 : whole < 100 ? 2 : 3);
  const fraction = millionths - whole * 1e6;
  if (!fraction) return at;
  bytes[at++] = POINT;
  if (fraction % 100_000 === 0) return putDigits(bytes, at, fraction / 100_000, 1);
  at = putDigits(bytes, at, fraction, 6);
  while (bytes[at - 1] === ZERO) at--;
  return at;
}

/** Position events as JSON Lines. They are written as bytes, since building them as strings costs more than decoding. */
export class PositionWriter {
  private bytes = Buffer.allocUnsafe(4 * MAX_POSITION_BYTES);
  private length = 0;
  // Neighbouring reports share their minute.
  private minute = NaN;
  private minuteText = Buffer.alloc(0);

  write({ mmsi, atMs, lat, lon, sog, cog, heading, navStatus }: PositionReport): void {
    if (this.length + MAX_POSITION_BYTES > this.bytes.length) this.bytes = Buffer.concat([this.bytes, this.bytes]);
    const { bytes } = this;
    let at = putDigits(bytes, put(bytes, this.length, MMSI), mmsi, 9);
    bytes[at++] = QUOTE;
    if (atMs !== undefined) at = this.putTime(put(bytes, at, AT), atMs);
    at = putNumber(bytes, put(bytes, at, LAT), lat);
    at = putNumber(bytes, put(bytes, at, LON), lon);
    if (sog !== undefined) at = putNumber(bytes, put(bytes, at, SOG), sog);
    if (cog !== undefined) at = putNumber(bytes, put(bytes, at, COG), cog);
    if (heading !== undefined) at = putNumber(bytes, put(bytes, at, HEADING), heading);
    if (navStatus !== undefined) at = putNumber(bytes, put(bytes, at, NAV_STATUS), navStatus);
    bytes[at++] = CLOSE;
    bytes[at++] = NEWLINE;
    this.length = at;
  }

  /** The lines written since the last call. */
  take(): string {
    const text = this.bytes.toString('latin1', 0, this.length);
    this.length = 0;
    return text;
  }

  private putTime(start: number, atMs: number): number {
    const { bytes } = this;
    const minute = Math.floor(atMs / MS_PER_MINUTE);
    if (minute !== this.minute) {
      this.minute = minute;
      this.minuteText = Buffer.from(new Date(minute * MS_PER_MINUTE).toISOString().slice(0, -'00.000Z'.length));
    }
    const ms = (atMs - minute * MS_PER_MINUTE) | 0;
    let at = putDigits(bytes, put(bytes, start, this.minuteText), ms / 1000, 2);
    if (ms % 1000) {
      bytes[at++] = POINT;
      at = putDigits(bytes, at, ms % 1000, 3);
    }
    bytes[at++] = ZULU;
    bytes[at++] = QUOTE;
    return at;
  }
}

const single = new PositionWriter();

/** One position event, as it goes on the bus. */
export function positionJson(report: PositionReport): string {
  single.write(report);
  return single.take();
}
