import { Webhook } from 'standardwebhooks';
import { expect, test } from 'vitest';
import { openReceivers } from '../../../../services/alerts/receivers/open.js';
import { InputError } from '../../../../shared/base/errors.js';
import { alertsConfigSchema } from '../../../../shared/contracts/config/alerts.js';
import { scratchFile } from '../../../support/cli.js';
import { newSigningKey } from '../../../support/receiver.js';
import { alert, news } from '../fixtures.js';

const webhook = { type: 'webhook', name: 'ops', url: 'http://127.0.0.1/hook', secret: newSigningKey() };
const open = (receiver: object, env = {}) =>
  openReceivers(alertsConfigSchema.parse({ receivers: [{ ...webhook, ...receiver }] }), env);
const notification = {
  id: 'msg_1',
  receiver: 'ops',
  group: {},
  news: [news(alert('台风'))],
  sealedMs: 0,
  failures: 0,
  nextAttemptMs: 0,
};

test('changing the signing key does not lock out a receiver that has either', async () => {
  const keys = [newSigningKey(), newSigningKey()];
  const windowsFile = Buffer.from(`\ufeff${keys.join('\r\n')}\r\n`, 'utf16le');
  for (const secret of [{ env: 'KEYS' }, { file: scratchFile('keys', windowsFile) }]) {
    const [receiver] = await open({ secret }, { KEYS: keys.join(' ') });
    const { body, headers = {} } = receiver.write(notification, Date.now());
    for (const key of keys) expect(new Webhook(key).verify(body, headers)).toMatchObject({ data: { id: 'msg_1' } });
    expect(() => new Webhook(newSigningKey()).verify(body, headers)).toThrow('No matching signature');
  }
});

test.each([
  [{ url: 'hooks.example.com/T0PSECRET' }, 'url (ops): must be one address'],
  [{ url: 'http://user:T0PSECRET%@127.0.0.1/' }, 'url (ops): must have a %'],
  [{ url: { env: 'T0PSECRET' } }, 'url (ops): names a variable that is not set'],
  [{ secret: { file: 'missing/T0PSECRET' } }, "secret (ops): names a file that can't be read (ENOENT)"],
  [{ secret: 'whsec_T0PSECRET' }, 'secret (ops): must be whsec_ and at least 24 bytes'],
  [{ token: 'T0PSECRET\nmore' }, 'token (ops): must be one word'],
])('the error for %j names the setting and not its value', async (receiver, message) => {
  const error = (await open(receiver).catch((thrown: unknown) => thrown)) as Error;
  expect(error).toBeInstanceOf(InputError);
  expect(error.message).toContain(`alerts.receivers[0].${message}`);
  expect(error.stack).not.toContain('T0PSECRET');
});

test("two receivers can't share a name, and so a backlog", () => {
  expect(alertsConfigSchema.safeParse({ receivers: [webhook, webhook] }).error?.issues).toMatchObject([
    { path: ['receivers', 1, 'name'], message: '"ops" is used twice' },
  ]);
});
