import { stringifySetCookie } from 'cookie';
import type { FastifyInstance } from 'fastify';
import { MS_PER_HOUR } from '../../../shared/base/time.js';
import { parseOrRefuse } from '../../../shared/base/validation.js';
import { hasCredentials } from '../../../shared/contracts/config/http.js';
import { type Caller, holderOf, SESSION_COOKIE } from '../access/caller.js';
import { findToken, sessionOf } from '../access/tokens.js';
import type { Live } from '../live.js';
import { HttpError } from '../http-error.js';
import { type Session, signInSchema } from '../schemas/requests.js';

const COOKIE = { name: SESSION_COOKIE, httpOnly: true, sameSite: 'strict', path: '/' } as const;

export function addSessionRoutes(server: FastifyInstance, { config: { http }, log }: Live): void {
  const options = { config: { role: 'public' } } as const;
  const signInRequired = hasCredentials(http);
  const describe = ({ user, roles }: Caller): Session => ({ user, roles: [...roles], signInRequired });

  server.get('/api/v1/session', options, ({ caller }) => describe(caller));

  server.post('/api/v1/session', options, ({ body, headers, ip }, reply) => {
    const token = findToken(http.tokens, parseOrRefuse(signInSchema, body, 'Send { "token": … }.').token);
    if (!token) throw new HttpError(401, 'That token is not valid.');
    if (token.role === 'feed') throw new HttpError(403, "A feed's token can't sign in to the console.");
    const lifeMs = Math.round(http.sessionHours * MS_PER_HOUR);
    const secure = headers.origin?.startsWith('https:') || headers['x-forwarded-proto'] === 'https';
    const maxAge = Math.ceil(lifeMs / 1000);
    const value = sessionOf(token, Date.now() + lifeMs);
    reply.header('set-cookie', stringifySetCookie({ ...COOKIE, value, secure, maxAge }));
    log.info({ user: token.name, address: ip }, 'signed in');
    return describe(holderOf(token));
  });

  server.delete('/api/v1/session', options, (_request, reply) =>
    reply
      .header('set-cookie', stringifySetCookie({ ...COOKIE, value: '', maxAge: 0 }))
      .code(204)
      .send(),
  );
}
