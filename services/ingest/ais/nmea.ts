import { BACKSLASH, BANG, COMMA, DOLLAR, find, hashOf, hexPair, numberOf, STAR, xorOf } from './bytes.js';
import { Envelope } from './envelope.js';
import { FragmentJoiner } from './fragments.js';
import { PayloadDecoder, SIX_BITS } from './payload.js';
import type { Reports } from './reports.js';

const [V, D, M, O] = Buffer.from('VDMO');
const GATEHOUSE = Buffer.from('$PGHP,1,');
const MAX_FRAGMENTS = 9;

const opens = (code: number): boolean => code === BANG || code === BACKSLASH || code === DOLLAR;

function nextOpening(bytes: Buffer, start: number, end: number): number {
  let at = start;
  while (at < end && !opens(bytes[at])) at++;
  return at;
}

/** `!xxVDM,` or `!xxVDO,`, from any talker. */
function isAis(bytes: Buffer, at: number, end: number): boolean {
  if (at + 6 >= end || bytes[at + 3] !== V || bytes[at + 4] !== D) return false;
  return (bytes[at + 5] === M || bytes[at + 5] === O) && bytes[at + 6] === COMMA;
}

function isGatehouse(bytes: Buffer, at: number): boolean {
  for (let index = 0; index < GATEHOUSE.length; index++) if (bytes[at + index] !== GATEHOUSE[index]) return false;
  return true;
}

/** Decodes lines of NMEA 0183 from one sender. It works on bytes, and makes no string for a position report. */
export class NmeaDecoder {
  private readonly envelope = new Envelope();
  private readonly fragments: FragmentJoiner;
  private readonly payloads: PayloadDecoder;

  constructor(private readonly reports: Reports) {
    this.fragments = new FragmentJoiner(reports);
    this.payloads = new PayloadDecoder(reports);
  }

  /** Decodes every sentence on a line, and tells whether it had one. */
  line(bytes: Buffer, start: number, end: number, atMs?: number): boolean {
    const { envelope } = this;
    let found = false;
    let at = nextOpening(bytes, start, end);
    envelope.clear(atMs);
    if (at > start && at < end) envelope.readPrefix(bytes, start, at);
    while (at < end) {
      if (bytes[at] === BACKSLASH) {
        const close = find(bytes, BACKSLASH, at + 1, end);
        if (close < end) envelope.readTagBlock(bytes, at + 1, close);
        at = close < end ? close + 1 : at + 1;
      } else if (isAis(bytes, at, end)) {
        found = true;
        at = this.aisSentence(bytes, at, end);
        envelope.clear(atMs);
      } else {
        const next = nextOpening(bytes, at + 1, end);
        found = this.otherSentence(bytes, at, next) || found;
        at = next;
      }
      at = nextOpening(bytes, at, end);
    }
    return found;
  }

  end(): void {
    this.fragments.end();
  }

  private otherSentence(bytes: Buffer, start: number, end: number): boolean {
    const star = find(bytes, STAR, start, end);
    if (star + 2 >= end || hexPair(bytes, star + 1) !== xorOf(bytes, start + 1, star)) return false;
    if (isGatehouse(bytes, start)) this.envelope.readGatehouse(bytes, start + GATEHOUSE.length, star);
    this.reports.other();
    return true;
  }

  /** Returns where to look for the next sentence. */
  private aisSentence(bytes: Buffer, start: number, end: number): number {
    const { envelope } = this;
    envelope.takeGatehouseTime();
    let star = start + 1;
    let sum = 0;
    // Stopping at `!` keeps a sentence that was cut off from taking the next one with it.
    for (; star < end; star++) {
      const code = bytes[star];
      if (code <= STAR ? code === STAR || opens(code) : code === BACKSLASH) break;
      sum ^= code;
    }
    if (star + 2 >= end || bytes[star] !== STAR) {
      this.reports.fault('the sentence is cut off before its checksum');
      return star;
    }
    const next = nextOpening(bytes, star + 1, end);
    if (sum !== hexPair(bytes, star + 1)) {
      this.reports.fault('the checksum is wrong');
    } else {
      envelope.readTrailer(bytes, star + 4, next);
      this.fields(bytes, start, star);
    }
    return next;
  }

  private fields(bytes: Buffer, start: number, end: number): void {
    const { envelope, reports } = this;
    const afterCount = find(bytes, COMMA, start + 7, end);
    const afterNumber = find(bytes, COMMA, afterCount + 1, end);
    const afterSequence = find(bytes, COMMA, afterNumber + 1, end);
    const payloadStart = find(bytes, COMMA, afterSequence + 1, end) + 1;
    let payloadEnd = payloadStart;
    while (payloadEnd < end && SIX_BITS[bytes[payloadEnd]] >= 0) payloadEnd++;
    if (payloadEnd >= end || bytes[payloadEnd] !== COMMA) return reports.fault('the payload is not six-bit text');

    // A lone sentence may be counted as 0 fragments, or numbered 0.
    const count = Math.max(1, numberOf(bytes, start + 7, afterCount));
    const number = Math.max(count === 1 ? 1 : 0, numberOf(bytes, afterCount + 1, afterNumber));
    if (!(number >= 1 && number <= count && count <= MAX_FRAGMENTS))
      return reports.fault('the fragment numbers are wrong');
    if (number === 1 && payloadEnd === payloadStart) return reports.fault('the payload is empty');
    if (count === 1) return this.payloads.decode(bytes, payloadStart, payloadEnd, envelope.atMs);

    const message = this.fragments.add({
      count,
      number,
      sequence: hashOf(bytes, afterNumber + 1, afterSequence),
      channel: hashOf(bytes, afterSequence + 1, payloadStart - 1),
      talker: hashOf(bytes, start + 1, start + 6),
      station: envelope.station,
      group: envelope.group,
      atMs: envelope.atMs,
      line: reports.line,
      payload: bytes.toString('latin1', payloadStart, payloadEnd),
    });
    if (message) this.payloads.decode(Buffer.from(message.payload, 'latin1'), 0, message.payload.length, message.atMs);
  }
}
