import { expect, test } from 'vitest';
import { alertsEndpoint } from '../../../../services/alerts/receivers/alertmanager.js';
import { type ActiveAlert, startAlertmanager } from '../../../support/alertmanager.js';
import { startReceiver } from '../../../support/receiver.js';
import { alert, closure, resolved, send, startAlerts } from '../fixtures.js';

const ids = (alerts: ActiveAlert[]) => alerts.map(({ labels }) => labels.alert_id).sort();

test('a real Alertmanager does not merge alerts, take a replay for the past, or miss a resolution', async (context) => {
  const pager = await startReceiver();
  const { url, active } = await startAlertmanager(context, pager.url);
  const startMs = Date.now();
  const { bus } = await startAlerts({ receivers: [{ type: 'alertmanager', name: 'am', url, resendSeconds: 3600 }] });
  const lot = (id: string) =>
    alert(id, { kind: 'cargo-late', vessel: '海 "1"', port: 'CNSHA', service: 'AE1', eventId: 'event-7' });
  await send(bus, lot('a'), lot('b'));
  await expect.poll(async () => ids(await active())).toEqual(['a', 'b']);
  const first = (await active()).find(({ labels }) => labels.alert_id === 'a')!;
  expect(first.labels).toEqual({
    alertname: 'cargo-late',
    severity: 'warning',
    source: 'fairlead',
    alert_id: 'a',
    vessel: '海 "1"',
    port: 'CNSHA',
    service: 'AE1',
  });
  expect(first.annotations).toEqual({ summary: 'About a', event_id: 'event-7', fired_at: '2023-06-02T00:00:00Z' });
  expect(Date.parse(first.startsAt)).toBeGreaterThanOrEqual(startMs);

  const paged = () =>
    pager.requests.flatMap(({ body }) =>
      JSON.parse(body).alerts.map((item: ActiveAlert & { status: string }) => `${item.labels.alert_id} ${item.status}`),
    );
  await expect.poll(paged).toContain('a firing');
  await send(bus, resolved(lot('a'), { port: 'CNNGB', summary: 'On time again' }));
  await expect.poll(paged).toContain('a resolved');
  expect(ids(await active())).toEqual(['b']);
});

test('a firing alert does not expire in a real Alertmanager, or vanish when that restarts', async (context) => {
  const pager = await startReceiver();
  const first = await startAlertmanager(context, pager.url);
  const { bus, state } = await startAlerts({
    receivers: [{ type: 'alertmanager', name: 'am', url: first.url, resendSeconds: 0.25 }],
  });
  await send(bus, closure('CNSHA'));
  let endsAt = '';
  await expect.poll(async () => (endsAt = (await first.active())[0]?.endsAt)).toBeDefined();
  await expect.poll(async () => Date.now() > Date.parse(endsAt) && ids(await first.active())).toEqual(['CNSHA']);

  await first.stop();
  await expect.poll(() => state.receivers.get('am')?.lastError).toMatch(/ECONN/);
  const second = await startAlertmanager(context, pager.url, first.port);
  await expect.poll(async () => ids(await second.active())).toEqual(['CNSHA']);
});

test.each(['/prefix', '/prefix/', '/prefix/api/v2', '/prefix/api/v2/alerts/'])(
  'the address %s does not miss the endpoint',
  (path) => {
    expect(alertsEndpoint(new URL(`http://127.0.0.1${path}`)).pathname).toBe('/prefix/api/v2/alerts');
  },
);
