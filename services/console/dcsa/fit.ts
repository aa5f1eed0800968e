import { createHash } from 'node:crypto';

const DIGEST_LENGTH = 6;

/** Never ends in half of a surrogate pair. */
const startOf = (text: string, length: number): string => text.slice(0, length).replace(/[\ud800-\udbff]$/, '');

/** Prose within one of the standard's lengths. */
export function fitText(text: string, length: number): string {
  return text.length <= length ? text : `${startOf(text, length - 1)}…`;
}

/** An identifier within one of the standard's lengths. One that is cut ends in a digest, so it stays unique and stable. */
export function fitId(id: string, length: number): string {
  if (id.length <= length) return id;
  const digest = createHash('sha256').update(id).digest('base64url').slice(0, DIGEST_LENGTH);
  return `${startOf(id, length - DIGEST_LENGTH - 1)}~${digest}`;
}
