import { request as httpRequest, type IncomingMessage, STATUS_CODES } from 'node:http';
import { request as httpsRequest } from 'node:https';

export interface Post {
  url: URL;
  headers?: Record<string, string>;
  /** JSON. */
  body: string;
}

export interface Failure {
  /** Made of our own words, a status and an error code. An answer or an error's message may quote the secret address. */
  reason: string;
  status?: number;
  retryAfterMs?: number;
}

const MAX_RETRY_AFTER_MS = 3_600_000;

const NETWORK_FAULTS: Record<string, string> = {
  ECONNREFUSED: 'the connection was refused',
  ECONNRESET: 'the connection was cut',
  ENOTFOUND: 'the host name is unknown',
};

/** Reads seconds or an HTTP date. The cap keeps one wrong header from muting a receiver for days. */
export function retryAfterMs(header: string | undefined, nowMs: number): number | undefined {
  const ms = /^\d+(\.\d+)?$/.test(header ?? '') ? Number(header) * 1000 : Date.parse(header ?? '') - nowMs;
  return ms > 0 ? Math.min(ms, MAX_RETRY_AFTER_MS) : undefined;
}

function failureOf({ statusCode: status = 0, headers }: IncomingMessage): Failure | undefined {
  if (status >= 200 && status < 300) return undefined;
  const hint = status >= 300 && status < 400 ? ': redirects are not followed, so configure the final address' : '';
  const reason = `HTTP ${status} ${STATUS_CODES[status] ?? ''}`.trim() + hint;
  return { reason, status, retryAfterMs: retryAfterMs(headers['retry-after'], Date.now()) };
}

/** One attempt, on a connection of its own. It resolves to nothing on success, and never rejects. */
export function post(
  { url, headers, body }: Post,
  timeoutSeconds: number,
  signal: AbortSignal,
): Promise<Failure | undefined> {
  return new Promise((resolve) => {
    const request = (url.protocol === 'https:' ? httpsRequest : httpRequest)(url, {
      method: 'POST',
      headers: { 'content-type': 'application/json', 'user-agent': 'Fairlead', ...headers },
      agent: false,
      signal,
    });
    const timer = setTimeout(() => {
      resolve({ reason: `no answer within ${timeoutSeconds} s` });
      request.destroy();
    }, timeoutSeconds * 1000);
    request.on('response', (response) => {
      resolve(failureOf(response));
      // The status is all that counts, and a body may never end.
      response.destroy();
    });
    request.on('error', ({ code = 'unknown' }: NodeJS.ErrnoException) =>
      resolve({ reason: `${NETWORK_FAULTS[code] ?? 'the request failed'} (${code})` }),
    );
    request.on('close', () => {
      clearTimeout(timer);
      resolve({ reason: 'the connection closed without an answer' });
    });
    request.end(body);
  });
}
