import type { IncomingHttpHeaders } from 'node:http';
import { isIP } from 'node:net';
import { hasCredentials, type HttpConfig, isLoopback } from '../../../shared/contracts/config/http.js';

/**
 * A page elsewhere can point a DNS name of its own at this machine and then read it as its own origin, so only known
 * names are served. A bare address can't be pointed anywhere.
 */
export function isOwnHost(header: string | undefined, http: HttpConfig): boolean {
  const name = /^(\[[\da-f:.]+\]|[\w.-]+)(:\d+)?$/i.exec(header ?? '')?.[1].toLowerCase();
  if (!name) return false;
  if (isLoopback(name) || name === http.host.toLowerCase() || http.allowedHosts.includes(name)) return true;
  return hasCredentials(http) && isIP(name.replace(/^\[|\]$/g, '')) > 0;
}

/** Whether a browser sent this for a page of another origin. Following a link here is allowed. */
export function isCrossSite(method: string, headers: IncomingHttpHeaders): boolean {
  const site = headers['sec-fetch-site'];
  if (site === 'same-origin' || site === 'none') return false;
  if (site)
    return !(method === 'GET' && headers['sec-fetch-mode'] === 'navigate' && headers['sec-fetch-dest'] === 'document');
  // Browsers send Sec-Fetch-Site only to HTTPS and loopback.
  return headers.origin !== undefined && URL.parse(headers.origin)?.host !== headers.host?.toLowerCase();
}
