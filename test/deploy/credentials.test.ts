import { execFileSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import { join } from 'node:path';
import { nkeys } from '@nats-io/transport-node';
import { describe, expect, it } from 'vitest';
import { InputError } from '../../shared/base/errors.js';
import { natsConfigSchema } from '../../shared/contracts/config/nats.js';
import { connectBus } from '../../shared/platform/bus/connect.js';
import { fairlead, scratchDir, scratchFile } from '../support/cli.js';
import { startCluster } from '../support/cluster.js';
import { toolOrSkip } from '../support/tools.js';

const SECRET = 'hunter2%zz';

/** `connected`, or what the user is told. */
const attempt = (settings: object) =>
  connectBus(natsConfigSchema.parse(settings)).then(
    (bus) => bus.close().then(() => 'connected'),
    (error) => (error instanceof InputError ? error.message : Promise.reject(error)),
  );

function jwtOf(subject, issuer, nats: object) {
  const encode = (value: object) => Buffer.from(JSON.stringify(value)).toString('base64url');
  const [sub, iss] = [subject.getPublicKey(), issuer.getPublicKey()];
  const jti = createHash('sha256').update(sub).digest('hex');
  const text = `${encode({ typ: 'JWT', alg: 'ed25519-nkey' })}.${encode({ jti, iat: 1, iss, sub, nats: { ...nats, version: 2 } })}`;
  return `${text}.${Buffer.from(issuer.sign(Buffer.from(text))).toString('base64url')}`;
}

describe('the NATS client', () => {
  it('signs in by password or token, and never repeats one', async () => {
    const { url } = await startCluster(1, { authorization: { user: 'ops', password: SECRET } });
    const inUrl = (password: string) => url.replace('//', `//ops:${password}@`);
    expect(await attempt({ url, user: 'ops', password: SECRET })).toBe('connected');
    expect(await attempt({ url: inUrl(encodeURIComponent(SECRET)) })).toBe('connected');
    const byToken = await startCluster(1, { authorization: { token: SECRET } });
    expect(await attempt({ url: byToken.url, token: SECRET })).toBe('connected');

    const wrong = await fairlead(['up'], {
      env: { FAIRLEAD_NATS_URL: inUrl(`${SECRET}x`), FAIRLEAD_LOG_LEVEL: 'debug' },
    });
    expect(wrong).toMatchObject({ status: 2, stderr: expect.stringContaining('refused the credentials') });
    expect(wrong.stdout + wrong.stderr + (await attempt({ url: `nats://ops:${SECRET}@` }))).not.toContain('hunter2');
  });

  it.for([
    [['--nats-url', `nats://ops:${SECRET}@127.0.0.1:1`], 'FAIRLEAD_NATS_URL'],
    [['--nats-url', 'nats://127.0.0.1:1', '--set', `nats.password=${SECRET}`], 'FAIRLEAD_NATS_PASSWORD'],
  ] as const)('refuses a secret among the arguments: %j', async ([args, variable]) => {
    const { status, stderr } = await fairlead(['status', ...args]);
    expect([status, stderr.includes(variable), stderr.includes('hunter2')]).toEqual([2, true, false]);
  });

  it('signs in with a credentials file', async () => {
    const [operator, system, account, user] = [
      nkeys.createOperator(),
      nkeys.createAccount(),
      nkeys.createAccount(),
      nkeys.createUser(),
    ];
    const unlimited = { subs: -1, data: -1, payload: -1 };
    const limits = { ...unlimited, conn: -1, imports: -1, exports: -1, wildcards: true };
    const { url } = await startCluster(1, {
      operator: jwtOf(operator, operator, { type: 'operator' }),
      system_account: system.getPublicKey(),
      resolver: 'MEMORY',
      resolver_preload: Object.fromEntries(
        [system, account].map((key) => [key.getPublicKey(), jwtOf(key, operator, { type: 'account', limits })]),
      ),
    });
    const block = (name: string, text: string) => `-----BEGIN ${name}-----\n${text}\n------END ${name}------\n\n`;
    const seed = block('USER NKEY SEED', Buffer.from(user.getSeed()).toString());
    const creds = block('NATS USER JWT', jwtOf(user, account, { type: 'user', ...unlimited })) + seed;
    expect(await attempt({ url, credsFile: scratchFile('ops.creds', creds) })).toBe('connected');
    expect(await attempt({ url })).toMatch(/refused the credentials/);
    expect(await attempt({ url, credsFile: scratchFile('ops.creds', seed) })).toMatch(/is not a NATS credentials file/);
  });

  it('checks the certificate of a server, shows its own, and never falls back to plain text', async (context) => {
    const openssl = toolOrSkip(context, ['openssl']);
    const dir = scratchDir();
    const [certFile, keyFile] = [join(dir, 'cert.pem'), join(dir, 'key.pem')];
    const request = 'req -x509 -newkey ec -pkeyopt ec_paramgen_curve:P-256 -nodes -days 1 -subj /CN=localhost';
    const names = ['-addext', 'subjectAltName=DNS:localhost,IP:127.0.0.1'];
    execFileSync(openssl, [...request.split(' '), ...names, '-out', certFile, '-keyout', keyFile], { stdio: 'ignore' });
    const { url } = await startCluster(1, {
      tls: { cert_file: certFile, key_file: keyFile, ca_file: certFile, verify: true },
    });
    expect(await attempt({ url, tls: { caFile: certFile, certFile, keyFile } })).toBe('connected');
    expect(await attempt({ url, tls: { certFile, keyFile } })).toMatch(/TLS .* failed: self.signed certificate/);
    expect(await attempt({ url, tls: { caFile: certFile } }).catch(String)).toMatch(/nats\.tls/);
    expect(await attempt({ url, tls: { caFile: join(dir, 'none.pem') } })).toMatch(/Can't read .*none.pem: ENOENT/);
    const plain = await startCluster();
    expect(await attempt({ url: plain.url.replace('nats:', 'tls:') })).toMatch(/TLS .* failed/);
  });
});
