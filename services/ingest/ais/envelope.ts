import { COMMA, find, hashOf, hexPair, numberOf, STAR, xorOf } from './bytes.js';
import { calendarMs, epochMs, parseReportTime } from './times.js';

const COLON = 0x3a;
const DASH = 0x2d;
const [TIME_TAG, STATION_TAG, GROUP_TAG, OLD_GROUP_TAG, RECEIVER, BASE_STATION] = Buffer.from('csgGrb');
const MAX_GROUPS = 256;

/** What receivers and loggers wrap around a sentence: when it was heard, by whom, and the group that it belongs to. */
export class Envelope {
  atMs: number | undefined;
  station = 0;
  group = 0;
  /** The time on a group's first line holds for its other lines. */
  private readonly groupTimes = new Map<number, number | undefined>();
  private gatehouseMs: number | undefined;

  clear(atMs: number | undefined): void {
    this.atMs = atMs;
    this.station = 0;
    this.group = 0;
  }

  /** Text before a sentence, like `1272412827 ` or `[2024-05-01T10:00:00Z] `. */
  readPrefix(bytes: Buffer, start: number, end: number): void {
    if (end - start > 64) return;
    const text = bytes.toString('latin1', start, end).replace(/^[\s["]+|[\s,;:|\]"]+$/g, '');
    this.atMs = parseReportTime(text) ?? this.atMs;
  }

  /** What lies between the backslashes of a tag block. A damaged block is passed over, as its time can't be trusted. */
  readTagBlock(bytes: Buffer, start: number, end: number): void {
    const summed = end - start >= 3 && bytes[end - 3] === STAR;
    const last = summed ? end - 3 : end;
    // Some satellite feeds write 00 in place of a checksum.
    const sum = summed ? hexPair(bytes, last + 1) : 0;
    if (sum !== 0 && sum !== xorOf(bytes, start, last)) return;
    let lineInGroup = 0;
    for (let at = start; at < last;) {
      const next = find(bytes, COMMA, at, last);
      const tag = bytes[at + 1] === COLON ? bytes[at] : 0;
      if (tag === TIME_TAG) {
        this.atMs = epochMs(numberOf(bytes, at + 2, next)) ?? this.atMs;
      } else if (tag === STATION_TAG) {
        this.station = hashOf(bytes, at + 2, next);
      } else if (tag === GROUP_TAG) {
        const dash = find(bytes, DASH, at, next);
        lineInGroup = numberOf(bytes, at + 2, dash);
        this.group = hashOf(bytes, dash, next);
      } else if (bytes[at + 1] === OLD_GROUP_TAG) {
        lineInGroup = numberOf(bytes, at, at + 1);
        this.group = hashOf(bytes, at + 1, next);
      }
      at = next + 1;
    }
    if (lineInGroup > 1) this.atMs ??= this.groupTimes.get(this.group);
    if (lineInGroup === 1) {
      if (this.groupTimes.size >= MAX_GROUPS) this.groupTimes.delete(this.groupTimes.keys().next().value ?? 0);
      this.groupTimes.set(this.group, this.atMs);
    }
  }

  /** The US Coast Guard's fields after the checksum. Of two times, the first is the receiver's. */
  readTrailer(bytes: Buffer, start: number, end: number): void {
    for (let at = start; at < end;) {
      const next = find(bytes, COMMA, at, end);
      if (bytes[at] === RECEIVER || bytes[at] === BASE_STATION) this.station ||= hashOf(bytes, at, next);
      else this.atMs ??= epochMs(numberOf(bytes, at, next));
      at = next + 1;
    }
  }

  /** The fields after `$PGHP,1,`: the time of the sentence that follows, from its year to its millisecond. */
  readGatehouse(bytes: Buffer, start: number, end: number): void {
    const fields: number[] = [];
    for (let at = start; fields.length < 7;) {
      const next = find(bytes, COMMA, at, end);
      fields.push(numberOf(bytes, at, next));
      at = next + 1;
    }
    fields[5] += fields[6] / 1000;
    this.gatehouseMs = calendarMs(fields);
  }

  /** A Gatehouse time serves one sentence, even a damaged one. */
  takeGatehouseTime(): void {
    this.atMs ??= this.gatehouseMs;
    this.gatehouseMs = undefined;
  }
}
