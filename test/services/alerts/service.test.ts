import { expect, test } from 'vitest';
import type { ActionOutcome } from '../../../shared/contracts/events/actions.js';
import type { Alert, Rejection } from '../../../shared/contracts/events/outputs.js';
import { subjects } from '../../../shared/contracts/events/subjects.js';
import { publish } from '../../../shared/platform/bus/publish.js';
import { scratchFile } from '../../support/cli.js';
import { collect } from '../../support/nats.js';
import { startReceiver } from '../../support/receiver.js';
import { alert, closure, operate, resolved, runAlerts, send, startAlerts, typhoon } from './fixtures.js';

test('a typhoon does not give forty notifications, nor does its end', async () => {
  const [hook, slack] = [await startReceiver(), await startReceiver()];
  const receivers = [hook.config, { type: 'slack' as const, name: 'chat', url: slack.url }];
  const { bus, state } = await startAlerts({ receivers, groupWaitSeconds: 1.5 });
  const storm = typhoon();
  await send(bus, ...storm);
  await expect.poll(() => hook.heard().length).toBe(40);
  await expect.poll(() => slack.requests.length).toBe(1);
  await send(bus, ...storm.map((item) => resolved(item)));
  await expect.poll(() => hook.heard().length).toBe(80);
  await expect.poll(() => [...state.receivers.values()].map(({ pending }) => pending)).toEqual([0, 0]);

  const titles = ['Critical: 40 alerts (CNSHA, CNNGB, CNXMN)', 'Resolved: 40 alerts (CNSHA, CNNGB, CNXMN)'];
  expect(hook.payloads().map(({ type }) => type)).toEqual(['alerts.firing', 'alerts.resolved']);
  expect(hook.payloads().map(({ data }) => data.title)).toEqual(titles);
  expect(slack.requests.map(({ body }) => JSON.parse(body).blocks[0].text.text)).toEqual(titles);
});

test('a hanging or failing receiver does not hold up another, and loses nothing', async () => {
  const [hanging, failing, well] = [
    await startReceiver(() => undefined, 'hanging'),
    await startReceiver(() => 503, 'failing'),
    await startReceiver(),
  ];
  const { bus, state } = await startAlerts({
    receivers: [{ ...hanging.config, timeoutSeconds: 3600 }, failing.config, well.config],
  });
  await send(bus, alert('a'));
  await expect.poll(() => hanging.requests.length && failing.requests.length && well.requests.length).toBe(1);
  await send(bus, resolved(alert('a')), alert('b'));
  await expect.poll(() => well.heard().sort()).toEqual(['a firing', 'a resolved', 'b firing']);
  await expect
    .poll(() => state.receivers.get('failing'))
    .toEqual({ pending: 2, lastError: 'HTTP 503 Service Unavailable' });

  failing.answer = () => 200;
  await expect.poll(failing.heard).toEqual(['a firing', 'b firing', 'a resolved']);
  await expect.poll(() => state.receivers.get('failing')).toEqual({ pending: 0, lastDeliveredAt: expect.any(String) });
  expect(hanging.requests).toHaveLength(1);
});

test('a restart does not forget a retry, its id or the wait that the receiver asked for', async () => {
  const hook = await startReceiver((_, response) => (response.setHeader('Retry-After', '2'), 429));
  const settings = { receivers: [hook.config] };
  const { bus, url, state, stop } = await startAlerts(settings);
  await send(bus, alert('a'));
  await expect.poll(() => [...state.notifications.values()][0]?.failures).toBeGreaterThan(0);
  await stop();
  hook.answer = () => 200;
  await runAlerts(url, settings);
  await expect.poll(hook.heard).toEqual(['a firing']);

  const [refused, accepted] = hook.requests.slice(-2);
  expect(accepted.atMs - refused.atMs).toBeGreaterThanOrEqual(2000);
  expect([accepted.headers['webhook-id'], accepted.body]).toEqual([refused.headers['webhook-id'], refused.body]);
  expect(Number(accepted.headers['webhook-timestamp'])).toBeGreaterThan(Number(refused.headers['webhook-timestamp']));
});

test("a receiver's limit on size does not cost it the typhoon", async () => {
  const hook = await startReceiver(({ body }) => (body.length > 4000 ? 413 : 200));
  const { bus } = await startAlerts({ receivers: [hook.config], groupWaitSeconds: 0.3 });
  await send(bus, ...typhoon());
  await expect
    .poll(() => hook.heard().sort())
    .toEqual(
      typhoon()
        .map(({ id }) => `${id} firing`)
        .sort(),
    );
  expect(hook.requests.some(({ status }) => status === 413)).toBe(true);
});

test('a critical alert that nobody acknowledges does not stay with the first line', async () => {
  const [duty, manager] = [await startReceiver(), await startReceiver(undefined, 'manager')];
  const receivers = [duty.config, { ...manager.config, routes: [{ onlyEscalated: true }] }];
  const { bus, state } = await startAlerts({ receivers, escalateAfterMinutes: 0.01 });
  await send(bus, closure('CNSHA'), alert('slight'));
  await expect.poll(manager.heard).toEqual(['CNSHA firing']);
  expect(manager.payloads()[0]).toMatchObject({
    type: 'alerts.escalated',
    data: { title: 'Escalated: CNSHA is closed' },
  });
  await expect.poll(() => duty.payloads().at(-1)?.type).toBe('alerts.escalated');
  await operate(bus, 'acknowledge', { alert: 'CNSHA' });
  await expect.poll(() => state.alerts.get('CNSHA')).toMatchObject({ escalated: true, acknowledged: { by: 'duty' } });
});

test('an action that is repeated, refused, malformed or for the planner does no harm', async () => {
  const { bus, state } = await startAlerts();
  const outcomes = collect<ActionOutcome>(bus, subjects.actionOutcome);
  const rejected = collect<Rejection>(bus, subjects.rejected);
  const silence = { id: 'hush', match: { port: 'CNSHA' }, until: new Date(Date.now() + 3_600_000).toISOString() };
  await operate(bus, 'silence', silence);
  await operate(bus, 'unsilence', { id: 'lift', silence: 'hush' });
  await operate(bus, 'silence', silence);
  await operate(bus, 'approve', {});
  await operate(bus, 'silence', { match: {} });
  await bus.jetstream.publish(subjects.action('acknowledge'), '{');
  await operate(bus, 'silence', { id: 'past', match: {}, until: '2020-01-01T00:00:00Z' });
  await operate(bus, 'acknowledge', { id: 'stray', alert: 'unknown' });

  await expect
    .poll(() => outcomes.map(({ action, refused }) => [action.id, refused]))
    .toEqual([
      ['hush', undefined],
      ['lift', undefined],
      ['past', 'The silence would already have ended.'],
      ['stray', 'There is no such alert.'],
    ]);
  await expect
    .poll(() => rejected.map(({ reason }) => reason))
    .toEqual(['until: is missing', expect.stringMatching(/^not JSON: .* position 1/)]);
  await expect.poll(() => state.outcomes.size).toBe(4);
  expect(state.silences.size).toBe(0);
});

test('a source whose process dies does not go unnoticed', async () => {
  const hook = await startReceiver();
  const { bus, state } = await startAlerts({ receivers: [hook.config], heartbeatTimeoutSeconds: 0.2 });
  const published = collect<Alert>(bus, subjects.alert('warning'));
  const report = (state: string) =>
    publish(bus, {
      subject: subjects.feed('coast'),
      payload: { source: 'coast', state, at: new Date().toISOString(), received: 1, published: 1, malformed: 0 },
    });
  await report('receiving');
  await expect.poll(() => hook.payloads()[0]?.data.title).toMatch(/^Warning: Feed coast is down: no heartbeat since/);
  await expect.poll(() => state.feeds.get('coast')?.state).toBe('down');
  await report('finished');
  await expect.poll(() => hook.payloads()[1]?.data.title).toBe('Resolved: Feed coast has finished.');
  await expect
    .poll(() => published.map(({ kind, feed, state }) => `${kind} ${feed} ${state}`))
    .toEqual(['feed-silent coast firing', 'feed-silent coast resolved']);
});

test('logs, metrics and stored state follow a delivery without leaking its secrets', async () => {
  const hook = await startReceiver(({ path }, response) => void response.writeHead(500, path).end(path));
  const url = `${hook.url.replace('//', '//user:hunter2@')}/T0PSECRET?key=T0PSECRET`;
  const receivers = [
    { ...hook.config, url, secret: { file: scratchFile('key', `${hook.config.secret}\n`) }, token: 'T0PSECRET' },
    { type: 'slack' as const, name: 'chat', url: { file: scratchFile('url', url) } },
  ];
  const { bus, state, lines, metrics } = await startAlerts({ receivers });
  await send(bus, alert('a', { eventId: 'event-7' }));
  await expect.poll(() => [...state.receivers.values()].filter(({ lastError }) => lastError).length).toBe(2);
  const stored = JSON.stringify(Object.values(state).map((table: Map<string, unknown>) => [...table]));
  hook.answer = ({ headers }) => (headers['webhook-id'] ? 200 : 204);
  await expect.poll(metrics).toContain('fairlead_alerts_delivered_total{receiver="ops"} 1');

  expect(hook.heard()).toEqual(['a firing']);
  expect(hook.requests.find(({ status }) => status === 200)?.headers.authorization).toBe('Bearer T0PSECRET');
  expect(await metrics()).toMatch(/fairlead_delivery_attempts_total{receiver="chat",outcome="failed"} [1-9]/);
  const trail = lines.map((line) => JSON.parse(line)).filter(({ eventId }) => eventId === 'event-7');
  expect(new Set(trail.map(({ msg }) => msg))).toEqual(
    new Set(['alert firing', 'delivery failed; it will be tried again', 'alert delivered']),
  );
  for (const secret of ['T0PSECRET', 'hunter2', hook.config.secret.slice(6)])
    expect([stored, ...lines, await metrics()].join()).not.toContain(secret);
});
