import { expect, test } from 'vitest';
import { ALERT_JOURNAL } from '../../../shared/contracts/state/alert-state.js';
import { pause } from '../../../shared/platform/async.js';
import { example, scratchFile, startFairlead } from '../../support/cli.js';
import { follow, startNats } from '../../support/nats.js';
import { startReceiver } from '../../support/receiver.js';
import { alert, QUICK, resolved, send } from './fixtures.js';

test('SIGKILL does not lose an alert, or give a notification a second id or content', async () => {
  const { bus, url } = await startNats();
  const state = follow(bus, ALERT_JOURNAL);
  const hook = await startReceiver();
  const config = scratchFile('fairlead.json', {
    alerts: { ...QUICK, receivers: [{ ...hook.config, secret: { env: 'HOOK_KEY' } }] },
  });
  const start = () =>
    startFairlead(['up', '--only', 'alerts', '--nats-url', url, '--scenario', example('china-coast.json')], {
      env: { FAIRLEAD_CONFIG: config, HOOK_KEY: hook.config.secret },
    });

  const sent = [];
  // With a request unanswered, at an answer it can't have recorded, after a failure, and amid new alerts.
  for (const [round, status] of [undefined, 200, 503, 'later' as const].entries()) {
    const { child, exited, output } = start();
    const batch = Array.from({ length: 20 }, (_, index) => alert(`${round}-${index}`));
    sent.push(...batch);
    hook.answer = () => {
      if (status === 'later') void send(bus, ...batch.map((item) => resolved(item)));
      void pause(status === 503 || status === 'later' ? 15 : 0).then(() => child.kill('SIGKILL'));
      if (status === 200) child.kill('SIGKILL');
      return status === 'later' ? 200 : status;
    };
    await send(bus, ...batch);
    await exited;
    expect(child.signalCode, output.stderr).toBe('SIGKILL');
  }
  hook.answer = () => 200;
  start();
  await send(bus, ...sent.map((item) => resolved(item)));
  await expect
    .poll(() => new Set(hook.heard().filter((item) => item.endsWith('resolved'))))
    .toEqual(new Set(sent.map(({ id }) => `${id} resolved`)));
  await expect.poll(() => state.news.size + state.notifications.size).toBe(0);

  const bodies = new Map(hook.requests.map(({ headers, body }) => [headers['webhook-id'], body]));
  expect(bodies.size).toBeLessThan(hook.requests.length);
  for (const { headers, body } of hook.requests) expect(body).toBe(bodies.get(headers['webhook-id']));
  const accepted = new Map(hook.payloads().map(({ data }) => [data.id, data.alerts]));
  expect([...accepted.keys()].sort()).toEqual([...bodies.keys()].sort());
  const told = [...accepted.values()].flat().map(({ id, state }) => `${id} ${state}`);
  expect(told).toEqual([...new Set(told)]);
});
