import { createHash, createHmac, timingSafeEqual } from 'node:crypto';
import type { HttpConfig } from '../../../shared/contracts/config/http.js';

export type Token = HttpConfig['tokens'][number];

const digestOf = (text: string): Buffer => createHash('sha256').update(text).digest();

/** Compares digests, so that the time taken tells nothing of the secret, not even its length. */
export function isSameSecret(given: string, secret: string): boolean {
  return timingSafeEqual(digestOf(given), digestOf(secret));
}

/** Every token is compared, whichever matches. */
export function findToken(tokens: readonly Token[], given: string): Token | undefined {
  return tokens.filter(({ token }) => isSameSecret(given, token)).at(0);
}

/**
 * The value of a session cookie. It is signed with the token itself, so every instance that has the token accepts it
 * with no shared store, and withdrawing the token ends its sessions.
 */
export function sessionOf({ name, token }: Token, expiresMs: number): string {
  return `${expiresMs}.${createHmac('sha256', token).update(`session\n${expiresMs}\n${name}`).digest('base64url')}`;
}

export function findSession(tokens: readonly Token[], given: string, nowMs: number): Token | undefined {
  const expiresMs = Number(given.split('.', 1)[0]);
  if (!(expiresMs > nowMs)) return undefined;
  return tokens.filter((token) => isSameSecret(given, sessionOf(token, expiresMs))).at(0);
}
