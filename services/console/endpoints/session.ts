import { stringifySetCookie } from 'cookie';
import { MS_PER_HOUR } from '../../../shared/base/time.js';
import { parseOrRefuse } from '../../../shared/base/validation.js';
import { hasCredentials, type HttpConfig } from '../../../shared/contracts/config/http.js';
import { type Caller, holderOf, SESSION_COOKIE } from '../access/caller.js';
import { findToken, sessionOf } from '../access/tokens.js';
import { HttpError } from '../http-error.js';
import { type Session, signInSchema } from '../schemas/requests.js';
import { endpoint } from './endpoint.js';

const COOKIE = { name: SESSION_COOKIE, httpOnly: true, sameSite: 'strict', path: '/' } as const;

function describe({ user, roles }: Caller, http: HttpConfig): Session {
  return { user, roles: [...roles], signInRequired: hasCredentials(http) };
}

export const sessionEndpoints = {
  getSession: endpoint({
    at: 'GET /api/v1/session',
    summary: 'Who the caller is.',
    role: 'public',
    gives: 'Session',
    answer: ({ config }, { caller }) => describe(caller, config.http),
  }),

  signIn: endpoint({
    at: 'POST /api/v1/session',
    summary: 'Exchange a token for a session cookie.',
    role: 'public',
    body: 'SignIn',
    responses: { 200: ['Signed in.', 'Session', { 'Set-Cookie': 'The session.' }] },
    answer({ config: { http }, log }, { body, headers, ip }, reply) {
      const token = findToken(http.tokens, parseOrRefuse(signInSchema, body, 'Send { "token": … }.').token);
      if (!token) throw new HttpError(401, 'That token is not valid.');
      if (token.role === 'feed') throw new HttpError(403, "A feed's token can't sign in to the console.");
      const lifeMs = Math.round(http.sessionHours * MS_PER_HOUR);
      const secure = headers.origin?.startsWith('https:') || headers['x-forwarded-proto'] === 'https';
      const maxAge = Math.ceil(lifeMs / 1000);
      const value = sessionOf(token, Date.now() + lifeMs);
      reply.header('set-cookie', stringifySetCookie({ ...COOKIE, value, secure, maxAge }));
      log.info({ user: token.name, address: ip }, 'signed in');
      return describe(holderOf(token), http);
    },
  }),

  signOut: endpoint({
    at: 'DELETE /api/v1/session',
    summary: 'Clear the session cookie.',
    role: 'public',
    responses: { 204: ['Signed out.'] },
    answer(_live, _request, reply) {
      reply.header('set-cookie', stringifySetCookie({ ...COOKIE, value: '', maxAge: 0 }));
      return reply.code(204).send();
    },
  }),
};
