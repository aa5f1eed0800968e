import { randomUUID } from 'node:crypto';
import { pino } from 'pino';
import { alertsService } from '../../../services/alerts/service.js';
import type { ConfigInput } from '../../../shared/contracts/config/config.js';
import type { Alert } from '../../../shared/contracts/events/outputs.js';
import { subjects } from '../../../shared/contracts/events/subjects.js';
import { ALERT_JOURNAL, type AlertNews } from '../../../shared/contracts/state/alert-state.js';
import type { Bus } from '../../../shared/platform/bus/connect.js';
import { publish, publishAll } from '../../../shared/platform/bus/publish.js';
import { follow, runService, startNats } from '../../support/nats.js';

export type Settings = NonNullable<ConfigInput['alerts']>;

export const QUICK = {
  groupWaitSeconds: 0.02,
  groupIntervalSeconds: 0.02,
  retryFirstSeconds: 0.02,
  retryMaxSeconds: 0.1,
};

/** Its time is that of a replay. */
export const alert = (id: string, fields: Partial<Alert> = {}): Alert => ({
  id,
  at: '2023-06-02T00:00:00Z',
  kind: 'eta-slipped',
  severity: 'warning',
  state: 'firing',
  summary: `About ${id}`,
  ...fields,
});

export const closure = (port: string) =>
  alert(port, {
    kind: 'port-disrupted',
    severity: 'critical',
    port,
    notices: [`notice-${port}`],
    summary: `${port} is closed`,
  });

export const resolved = (fired: Alert, fields: Partial<Alert> = {}): Alert => ({
  ...fired,
  at: '2023-06-03T00:00:00Z',
  state: 'resolved',
  ...fields,
});

export const news = (item: Alert): AlertNews => ({
  receiver: 'ops',
  alert: item,
  firedAt: item.at,
  queuedMs: 0,
  isFirst: true,
});

/** Three closures, then twelve changed plans and 25 late lots. */
export function typhoon() {
  const ports = ['CNSHA', 'CNNGB', 'CNXMN'];
  const effect = (id: string, index: number, fields: Partial<Alert>) =>
    alert(`${id}-${index}`, {
      vessel: `V${index % 12}`,
      service: `S${index % 4}`,
      notices: [`notice-${ports[index % 3]}`],
      ...fields,
    });
  return [
    ...ports.map(closure),
    ...Array.from({ length: 12 }, (_, index) => effect('plan', index, { kind: 'plan-changed', severity: 'info' })),
    ...Array.from({ length: 25 }, (_, index) => effect('lot', index, { kind: 'cargo-late' })),
  ];
}

export const send = (bus: Bus, ...alerts: Alert[]) =>
  publishAll(
    bus,
    alerts.map((payload) => ({ subject: subjects.alert(payload.severity), payload })),
  );

export const operate = (bus: Bus, action: string, fields: object) =>
  publish(bus, {
    subject: subjects.action(action),
    payload: { id: randomUUID(), at: new Date().toISOString(), by: 'duty', action, ...fields },
  });

export async function runAlerts(url: string, settings: Settings = {}) {
  const lines: string[] = [];
  const log = pino({ level: 'debug' }, { write: (line) => void lines.push(line) });
  const service = await runService((context) => alertsService({ ...context, log }), url, {
    alerts: { ...QUICK, ...settings },
  });
  return { lines, stop: service.stop, metrics: () => service.metrics.registry.metrics() };
}

export async function startAlerts(settings: Settings = {}) {
  const nats = await startNats();
  return { ...nats, ...(await runAlerts(nats.url, settings)), state: follow(nats.bus, ALERT_JOURNAL) };
}
