import { expect, onTestFinished, test, vi } from 'vitest';
import { loadConfig } from '../../../services/cli/config/load-config.js';
import { httpConfigSchema } from '../../../shared/contracts/config/http.js';
import { STREAMS } from '../../../shared/platform/bus/streams.js';
import { collect } from '../../support/nats.js';
import { bearer, NOW, startBackOffice, TOKENS, tokens } from './harness.js';

const closure = { id: 'n1', at: NOW, port: 'CNSHA', status: 'closed' };
const start = async (http = {}) => (await startBackOffice()).startConsole(http);
const statuses = async (...responses: Promise<{ status: number }>[]) =>
  (await Promise.all(responses)).map(({ status }) => status);

test('listening beyond loopback without credentials is refused by the configuration', async () => {
  for (const host of ['0.0.0.0', '::', '192.0.2.1', '127.0.0.1.example.com', ''])
    await expect(loadConfig({ env: {}, flags: { 'http.host': host } })).rejects.toThrow(
      /http\.host: .*needs credentials/,
    );
  for (const host of ['127.0.0.1', '::1', 'localhost']) expect(httpConfigSchema.safeParse({ host }).success).toBe(true);
  expect(httpConfigSchema.safeParse({ allowedHosts: ['ops.example.com'] }).success).toBe(false);
  expect(httpConfigSchema.safeParse({ host: '0.0.0.0', proxy: {} }).success).toBe(false);
  const env = { FAIRLEAD_HTTP_HOST: '0.0.0.0', FAIRLEAD_HTTP_TOKENS: JSON.stringify(tokens) };
  expect((await loadConfig({ env })).http.tokens).toEqual(tokens);
});

test('a weak, repeated or misplaced token is refused without being quoted', async () => {
  const weak = JSON.stringify([{ name: 'a', role: 'viewer', token: 'hunter2' }]);
  for (const text of [weak, JSON.stringify([tokens[0], tokens[0]]), TOKENS.viewer, `[{${TOKENS.viewer}`]) {
    const error = await loadConfig({ env: { FAIRLEAD_HTTP_TOKENS: text } }).catch((thrown) => thrown);
    expect(error.message).toContain('http.tokens');
    expect(error.message).not.toMatch(/hunter2|0123456789/);
  }
});

test('with no credentials everyone has every role', async () => {
  const { get } = await start();
  const { body, headers } = await get('/api/v1/session');
  expect(body).toEqual({ user: null, roles: ['viewer', 'operator', 'feed'], signInRequired: false });
  expect(headers['content-security-policy']).toContain("default-src 'self'");
});

test('each role can do its own work and no more', async () => {
  const { get, post } = await start({ tokens });
  const attempts = (headers = {}) =>
    statuses(
      get('/api/v1/vessels', headers),
      get('/metrics', headers),
      post('/api/v1/events/port', closure, headers),
      post('/api/v1/actions', {}, headers),
    );
  expect(await attempts()).toEqual([401, 401, 401, 401]);
  expect(await attempts({ authorization: `Bearer ${TOKENS.operator}x` })).toEqual([401, 401, 401, 401]);
  expect(await attempts(bearer('viewer'))).toEqual([200, 200, 403, 403]);
  expect(await attempts(bearer('feed'))).toEqual([403, 403, 202, 403]);
  expect(await attempts(bearer('operator'))).toEqual([200, 200, 202, 400]);
});

test('a session works on another instance, until it expires or its token is withdrawn', async () => {
  const office = await startBackOffice();
  const first = await office.startConsole({ tokens });
  const second = await office.startConsole({ tokens });
  const rotated = await office.startConsole({ tokens: [{ ...tokens[1], token: `${TOKENS.operator}-new` }] });

  const signIn = await first.post('/api/v1/session', { token: TOKENS.operator }, { 'x-forwarded-proto': 'https' });
  const [setCookie] = signIn.headers['set-cookie'];
  expect(setCookie).toMatch(/HttpOnly; Secure; SameSite=Strict/);
  expect(setCookie).not.toContain(TOKENS.operator);
  const cookie = setCookie.split(';')[0];
  const userOn = async (instance, cookie) => (await instance.get('/api/v1/session', { cookie })).body.user;
  expect(await userOn(second, cookie)).toBe('the operator');
  expect(await userOn(rotated, cookie)).toBeNull();
  expect(await userOn(second, cookie.replace('=1', '=2'))).toBeNull();
  expect((await first.send('DELETE', '/api/v1/session')).headers['set-cookie'][0]).toMatch(/=; Max-Age=0/);
  expect(await statuses(...['wrong', TOKENS.feed].map((token) => first.post('/api/v1/session', { token })))).toEqual([
    401, 403,
  ]);

  const clock = vi.spyOn(Date, 'now').mockReturnValue(Date.now() + 25 * 3600_000);
  onTestFinished(() => clock.mockRestore());
  expect(await userOn(second, cookie)).toBeNull();
});

test("a proxy's word counts only with its secret, and from its address", async () => {
  const office = await startBackOffice();
  const secret = 'proxy-0123456789-0123456789';
  const proxy = { secret, addresses: ['127.0.0.0/8'], operators: ['duty'], viewers: ['sales'] };
  const near = await office.startConsole({ proxy });
  const far = await office.startConsole({ proxy: { ...proxy, addresses: ['192.0.2.7'] } });
  const sessionOn = async (instance, groups: string, given = secret) => {
    const user = Buffer.from('值班').toString('latin1');
    const headers = { 'fairlead-proxy-secret': given, 'x-forwarded-user': user, 'x-forwarded-groups': groups };
    return (await instance.get('/api/v1/session', headers)).body;
  };
  expect(await sessionOn(near, 'staff, duty')).toMatchObject({ user: '值班', roles: ['viewer', 'operator', 'feed'] });
  expect((await sessionOn(near, 'sales')).roles).toEqual(['viewer']);
  expect((await sessionOn(near, 'staff')).roles).toEqual([]);
  expect(await sessionOn(near, 'duty', 'wrong')).toMatchObject({ user: null, roles: [] });
  expect(await sessionOn(far, 'duty')).toMatchObject({ user: null, roles: [] });
});

test('foreign Host headers are refused, except by the probes', async () => {
  const office = await startBackOffice();
  const open = await office.startConsole();
  const locked = await office.startConsole({ tokens, allowedHosts: ['Ops.example.com'] });
  const hosts = [
    'localhost:1',
    '[::1]:8080',
    'ops.example.com',
    '192.0.2.7:8080',
    'other.example',
    'localhost.other.example',
  ];
  const under = (instance, path: string) => statuses(...hosts.map((host) => instance.get(path, { host })));
  expect(await under(open, '/api/v1/session')).toEqual([200, 200, 403, 403, 403, 403]);
  expect(await under(locked, '/api/v1/session')).toEqual([200, 200, 200, 200, 403, 403]);
  for (const probe of ['/healthz', '/readyz']) expect(await under(locked, probe)).toEqual(hosts.map(() => 200));
});

test("another site's page can neither post nor read, but a link from it works", async () => {
  const office = await startBackOffice();
  const { get, post, address } = await office.startConsole();
  const stored = collect(office.bus, 'fairlead.in.port.*', STREAMS.events);
  const link = { 'sec-fetch-site': 'cross-site', 'sec-fetch-mode': 'navigate', 'sec-fetch-dest': 'document' };
  const foreign = [
    { origin: 'https://other.example' },
    { origin: 'null' },
    { origin: 'http://127.0.0.1:1' },
    { 'sec-fetch-site': 'same-site' },
    link,
  ];
  for (const headers of foreign) expect((await post('/api/v1/events/port', closure, headers)).status).toBe(403);
  expect((await post('/api/v1/events/port', closure, { 'content-type': 'text/plain' })).status).toBe(415);
  expect((await get('/api/v1/vessels', { 'sec-fetch-site': 'cross-site', 'sec-fetch-mode': 'no-cors' })).status).toBe(
    403,
  );
  expect((await get('/api/v1/vessels', link)).status).toBe(200);
  expect((await post('/api/v1/events/port', { ...closure, id: 'own' }, { origin: address! })).status).toBe(202);
  await expect.poll(() => stored).toMatchObject([{ id: 'own' }]);
});

test('size, nesting and count are limited, and each refusal names its limit', async () => {
  const { post, send } = await start();
  const path = '/api/v1/events/port';
  // No body follows this header, so the answer can't have waited for one.
  const large = await send('POST', path, undefined, {
    'content-type': 'application/json',
    'content-length': String(2 ** 20 + 1),
  });
  expect(large).toMatchObject({ status: 413, body: { error: expect.stringContaining('1 MiB') } });
  expect((await post(path, '['.repeat(100_000))).body.error).toContain('16 levels');
  expect((await post(path, Array(1001).fill(closure))).body.error).toContain('1,000');
  expect((await post(path, { ...closure, reason: `\\"${'['.repeat(100)}` })).status).toBe(202);
});

test('a caller past the rate is refused, and holds up neither others nor the probes', async () => {
  const { get, post } = await start({ tokens, requestsPerMinute: 3, whatIfsPerMinute: 1 });
  for (let count = 0; count < 3; count++) expect((await post('/api/v1/session', { token: 'wrong' })).status).toBe(401);
  const refused = await post('/api/v1/session', { token: 'wrong' });
  expect(refused.status).toBe(429);
  expect(Number(refused.headers['retry-after'])).toBeGreaterThan(0);
  expect(await statuses(get('/api/v1/ports', bearer('viewer')), get('/healthz'))).toEqual([200, 200]);
  expect((await post('/api/v1/what-if', {}, bearer('operator'))).status).toBe(400);
  expect((await post('/api/v1/what-if', {}, bearer('operator'))).status).toBe(429);
  expect((await get('/api/v1/ports', bearer('operator'))).status).toBe(200);
});

test('tokens appear in neither logs nor errors', async () => {
  const stderr = vi.spyOn(process.stderr, 'write').mockReturnValue(true);
  onTestFinished(() => stderr.mockRestore());
  const { get, post } = await (await startBackOffice()).startConsole({ tokens }, { logLevel: 'debug' });
  const responses = await Promise.all([
    post('/api/v1/session', { token: TOKENS.operator }),
    post('/api/v1/session', { token: `${TOKENS.operator}x` }),
    post('/api/v1/session', `{"token": ${TOKENS.operator}}`),
    get(`/nowhere?token=${TOKENS.operator}`, bearer('viewer')),
    get(`/api/v1/vessels/%E0?token=${TOKENS.operator}`, bearer('viewer')),
  ]);
  expect(responses.map(({ status }) => status)).toEqual([200, 401, 400, 404, 400]);
  const logged = stderr.mock.calls.map(([line]) => line).join('');
  expect(logged).toContain('signed in');
  expect(logged + responses.map(({ text }) => text).join('')).not.toContain('0123456789');
});
