// Bit positions are those of ITU-R M.1371, annex 8.
import type { Particulars, Reports } from './reports.js';

/** The six-bit value of each payload character, or -1. */
export const SIX_BITS = Int8Array.from({ length: 256 }, (_, code) =>
  code >= 48 && code <= 87 ? code - 48 : code >= 96 && code <= 119 ? code - 56 : -1,
);

/**
 * The characters that each type needs. Lengths are judged in whole characters because receivers often miscount the
 * fill bits. Some also append bytes of their own, which leave the report usable.
 */
const LEAST_CHARACTERS: Partial<Record<number, number>> = {
  1: 28,
  2: 28,
  3: 28,
  5: 70,
  18: 28,
  19: 52,
  24: 27,
  27: 16,
};

/** Six decimals tell apart the smallest steps that AIS sends. */
const degrees = (steps: number, stepsPerDegree: number): number => Math.round((steps * 1e6) / stepsPerDegree) / 1e6;

/** Reads whole messages straight from their armoured characters. */
export class PayloadDecoder {
  private bytes: Uint8Array = new Uint8Array(0);
  private start = 0;

  constructor(private readonly reports: Reports) {}

  decode(bytes: Uint8Array, start: number, end: number, atMs: number | undefined): void {
    this.bytes = bytes;
    this.start = start;
    const type = SIX_BITS[bytes[start]];
    const least = LEAST_CHARACTERS[type];
    if (least === undefined) return this.reports.other();
    if (end - start < least) return this.reports.fault(`a message of type ${type} is cut short`);
    // Receivers pass on radio noise that looks like type 27. A real one has 96 bits, or is padded to 168.
    if (type === 27 && end - start > 19 && end - start !== 28)
      return this.reports.fault('a message of type 27 has an impossible length');
    if (type <= 3) this.position(50, this.unsigned(38, 4), atMs);
    else if (type === 18 || type === 19) this.position(46, undefined, atMs);
    else if (type === 27) this.longRangePosition(atMs);
    else this.reports.other();
    if (type === 5 || type === 19 || type === 24) this.reports.sink.particulars?.(this.particulars(type));
  }

  /** Classes A and B lay out these fields alike, from different bits. */
  private position(speedBit: number, navStatus: number | undefined, atMs: number | undefined): void {
    this.reports.position({
      mmsi: this.unsigned(8, 30),
      atMs,
      lat: degrees(this.signed(speedBit + 39, 27), 600_000),
      lon: degrees(this.signed(speedBit + 11, 28), 600_000),
      sog: this.unsigned(speedBit, 10) / 10,
      cog: this.unsigned(speedBit + 66, 12) / 10,
      heading: this.unsigned(speedBit + 78, 9),
      navStatus,
    });
  }

  private longRangePosition(atMs: number | undefined): void {
    this.reports.position({
      mmsi: this.unsigned(8, 30),
      atMs,
      lat: degrees(this.signed(62, 17), 600),
      lon: degrees(this.signed(44, 18), 600),
      sog: longRangeSpeed(this.unsigned(79, 6)),
      cog: this.unsigned(85, 9),
      heading: undefined,
      navStatus: this.unsigned(40, 4),
    });
  }

  private particulars(type: 5 | 19 | 24): Particulars {
    const mmsi = this.unsigned(8, 30);
    if (type === 19) return { mmsi, name: this.text(143, 20), shipType: this.unsigned(263, 8) || undefined };
    if (type === 24) {
      return this.unsigned(38, 2) === 0
        ? { mmsi, name: this.text(40, 20) }
        : { mmsi, callSign: this.text(90, 7), shipType: this.unsigned(40, 8) || undefined };
    }
    const imo = this.unsigned(40, 30);
    return {
      mmsi,
      name: this.text(112, 20),
      callSign: this.text(70, 7),
      imo: imo ? String(imo) : undefined,
      shipType: this.unsigned(232, 8) || undefined,
      draughtMetres: this.unsigned(294, 8) / 10 || undefined,
      destination: this.text(302, 20),
    };
  }

  /** Up to 30 bits. */
  private unsigned(bit: number, width: number): number {
    let index = this.start + ((bit / 6) | 0);
    let have = 6 - (bit % 6);
    let value = SIX_BITS[this.bytes[index]] & ((1 << have) - 1);
    for (; have + 6 <= width; have += 6) value = (value << 6) | SIX_BITS[this.bytes[++index]];
    if (have >= width) return value >> (have - width);
    const rest = width - have;
    // Past the end of a message that lacks its last bits, read zeros.
    return (value << rest) | (Math.max(0, SIX_BITS[this.bytes[index + 1] ?? 0]) >> (6 - rest));
  }

  private signed(bit: number, width: number): number {
    return (this.unsigned(bit, width) << (32 - width)) >> (32 - width);
  }

  private text(bit: number, characters: number): string | undefined {
    let text = '';
    for (let index = 0; index < characters; index++) {
      const value = this.unsigned(bit + index * 6, 6);
      if (value === 0) break;
      text += String.fromCharCode(value < 32 ? value + 64 : value);
    }
    return text.trim() || undefined;
  }
}

/** Type 27 gives whole knots, and 63 for "not available". */
export function longRangeSpeed(knots: number | undefined): number | undefined {
  return knots === 63 ? undefined : knots;
}
