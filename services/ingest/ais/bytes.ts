/** The ASCII codes that frame NMEA. */
export const BANG = 0x21;
export const DOLLAR = 0x24;
export const STAR = 0x2a;
export const COMMA = 0x2c;
export const BACKSLASH = 0x5c;

const HEX = Int16Array.from({ length: 256 }, (_, code) => {
  const value = parseInt(String.fromCharCode(code), 16);
  return Number.isNaN(value) ? -256 : value;
});

/** The two hex digits at `at`. Negative if they are anything else. */
export function hexPair(bytes: Uint8Array, at: number): number {
  return HEX[bytes[at]] * 16 + HEX[bytes[at + 1]];
}

export function xorOf(bytes: Uint8Array, start: number, end: number): number {
  let sum = 0;
  for (let at = start; at < end; at++) sum ^= bytes[at];
  return sum;
}

/** The first `code` before `end`, or else `end`. Over a few bytes this is quicker than `indexOf`. */
export function find(bytes: Uint8Array, code: number, start: number, end: number): number {
  let at = start;
  while (at < end && bytes[at] !== code) at++;
  return Math.min(at, end);
}

/** A label as a small integer, which compares without making a string. An empty label is 0. */
export function hashOf(bytes: Uint8Array, start: number, end: number): number {
  let hash = 0;
  for (let at = start; at < end; at++) hash = (Math.imul(hash, 131) + bytes[at]) & 0x3fffffff;
  return hash;
}

/** An unsigned decimal number, or NaN. */
export function numberOf(bytes: Buffer, start: number, end: number): number {
  let value = start < end ? 0 : NaN;
  for (let at = start; at < end; at++) {
    const digit = bytes[at] - 0x30;
    if (bytes[at] === 0x2e) return value + Number(bytes.toString('latin1', at, end));
    if (digit < 0 || digit > 9) return NaN;
    value = value * 10 + digit;
  }
  return value;
}
