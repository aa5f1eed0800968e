import { BlockList, isIPv6 } from 'node:net';
import { parseCookie } from 'cookie';
import type { FastifyRequest } from 'fastify';
import { hasCredentials, type HttpConfig, type Role, ROLES } from '../../../shared/contracts/config/http.js';
import { findSession, findToken, isSameSecret, type Token } from './tokens.js';

export const SESSION_COOKIE = 'fairlead_session';

export interface Caller {
  /** Null for a stranger, and for everyone where no credentials are configured. */
  user: string | null;
  roles: readonly Role[];
}

const STRANGER: Caller = { user: null, roles: [] };

const GRANTS: Record<Role, readonly Role[]> = { viewer: ['viewer'], feed: ['feed'], operator: ROLES };
const MAX_NAME_LENGTH = 200;

export function holderOf(token: Token | undefined): Caller {
  return token ? { user: token.name, roles: GRANTS[token.role] } : STRANGER;
}

const familyOf = (address: string): 'ipv4' | 'ipv6' => (isIPv6(address) ? 'ipv6' : 'ipv4');

function addressList(entries: readonly string[]): BlockList {
  const list = new BlockList();
  for (const [address, prefix] of entries.map((entry) => entry.split('/'))) {
    if (prefix) list.addSubnet(address, Number(prefix), familyOf(address));
    else list.addAddress(address, familyOf(address));
  }
  return list;
}

/** Node reads a header as Latin-1, and proxies send names as UTF-8. */
function headerText({ headers }: FastifyRequest, name: string): string {
  return Buffer.from(String(headers[name.toLowerCase()] ?? ''), 'latin1').toString();
}

function proxyReader(proxy: NonNullable<HttpConfig['proxy']>): (request: FastifyRequest) => Caller | undefined {
  const addresses = proxy.addresses && addressList(proxy.addresses);
  return (request) => {
    const address = request.socket.remoteAddress ?? '';
    if (addresses && !addresses.check(address, familyOf(address))) return undefined;
    if (proxy.secret && !isSameSecret(headerText(request, 'Fairlead-Proxy-Secret'), proxy.secret)) return undefined;
    const user = headerText(request, proxy.userHeader).slice(0, MAX_NAME_LENGTH);
    if (!user) return undefined;
    const groups = headerText(request, proxy.groupsHeader).split(',');
    const isIn = (wanted: string[]): boolean => groups.some((group) => group.trim() && wanted.includes(group.trim()));
    if (isIn(proxy.operators)) return { user, roles: GRANTS.operator };
    return { user, roles: !proxy.viewers || isIn(proxy.viewers) ? GRANTS.viewer : [] };
  };
}

/** Tells who sent a request: by the proxy's word, a bearer token or a session cookie, in that order. */
export function callerReader(http: HttpConfig): (request: FastifyRequest) => Caller {
  if (!hasCredentials(http)) return () => ({ user: null, roles: ROLES });
  const readProxy = http.proxy && proxyReader(http.proxy);
  return (request) => {
    const proxied = readProxy?.(request);
    if (proxied) return proxied;
    const bearer = /^Bearer +(\S+)$/i.exec(request.headers.authorization ?? '')?.[1];
    if (bearer) return holderOf(findToken(http.tokens, bearer));
    const session = parseCookie(request.headers.cookie ?? '')[SESSION_COOKIE];
    return session ? holderOf(findSession(http.tokens, session, Date.now())) : STRANGER;
  };
}
