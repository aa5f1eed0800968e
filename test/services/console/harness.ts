import { request } from 'node:http';
import { consoleService } from '../../../services/console/service.js';
import type { ConfigInput } from '../../../shared/contracts/config/config.js';
import { ALERT_JOURNAL } from '../../../shared/contracts/state/alert-state.js';
import { FLEET_JOURNAL, type Notice, noticeKey } from '../../../shared/contracts/state/fleet-state.js';
import { PLAN_JOURNAL } from '../../../shared/contracts/state/plan-state.js';
import { parseScenario } from '../../../shared/core/model/validation/parse-scenario.js';
import { JournalWriter } from '../../../shared/platform/bus/journal-writer.js';
import { runService, startNats } from '../../support/nats.js';
import { chinaCoast, itineraryOf } from './fixtures.js';

export const NOW = '2023-06-02T00:00:00Z';
export const CAUSE = { eventId: 'event-1', summary: 'A report' };

export const TOKENS = {
  viewer: 'viewer-0123456789-0123456789',
  operator: 'operator-0123456789-0123456789',
  feed: 'feed-0123456789-0123456789',
};
export const tokens = (['viewer', 'operator', 'feed'] as const).map((role) => ({
  name: `the ${role}`,
  role,
  token: TOKENS[role],
}));
export const bearer = (role: keyof typeof TOKENS) => ({ authorization: `Bearer ${TOKENS[role]}` });

type Headers = Record<string, string>;

/** Unlike `fetch`, it sends any header as given. A body that is not text is sent as JSON. */
export function clientOf(address: string | undefined) {
  function send(method: string, path: string, body?: unknown, headers: Headers = {}) {
    const payload = typeof body === 'string' || body === undefined ? body : JSON.stringify(body);
    const options = {
      method,
      agent: false,
      headers: { ...(payload && { 'content-type': 'application/json' }), ...headers },
    };
    return new Promise<{ status: number; headers: Headers; text: string; body: ReturnType<typeof JSON.parse> }>(
      (resolve, reject) => {
        const outgoing = request(`${address}${path}`, options, async (response) => {
          const text = Buffer.concat(await response.toArray()).toString();
          const body = text && response.headers['content-type']?.includes('json') ? JSON.parse(text) : undefined;
          resolve({ status: response.statusCode!, headers: response.headers as Headers, text, body });
        });
        outgoing.on('error', reject).end(payload && Buffer.from(payload));
      },
    );
  }
  return {
    send,
    get: (path: string, headers?: Headers) => send('GET', path, undefined, headers),
    post: (path: string, body: unknown, headers?: Headers) => send('POST', path, body, headers),
  };
}

/** A real NATS server whose journals the test writes in place of the other services. Every vessel is on schedule. */
export async function startBackOffice(input: unknown = chinaCoast()) {
  const nats = await startNats({ scenario: input });
  const signal = AbortSignal.timeout(120_000);
  const fleet = await JournalWriter.open(nats.bus, FLEET_JOURNAL, signal);
  const plans = await JournalWriter.open(nats.bus, PLAN_JOURNAL, signal);
  const alerts = await JournalWriter.open(nats.bus, ALERT_JOURNAL, signal);
  const scenario = parseScenario(input);
  fleet.state.clock.set('clock', { mode: 'event', now: NOW, eventSeq: 0, positionSeq: 0, scheduleVersion: 1 });
  for (const vessel of scenario.vessels) plans.state.itineraries.set(vessel.id, itineraryOf(vessel));

  function addNotice(given: Partial<Notice> & Pick<Notice, 'id'>) {
    fleet.state.notices.set(noticeKey(given.port ?? given.passage!, given.id), {
      ...{ status: 'closed', state: 'in-force', at: NOW, from: NOW, until: '2023-06-03T00:00:00Z' },
      ...{ assumed: false, inferred: false, revision: 1, cause: CAUSE, ...given },
    });
  }

  /** Commits what the test has written, and starts a console that has read it. */
  async function startConsole(http: ConfigInput['http'] = {}, settings: ConfigInput = {}) {
    await Promise.all([fleet.commit(), plans.commit(), alerts.commit()]);
    const service = await runService(consoleService, nats.url, { ...settings, http: { port: 0, ...http } });
    return { ...service, ...clientOf(service.address) };
  }

  const vessel = (id: string) => scenario.vessels.find((each) => each.id === id)!;
  return { ...nats, scenario, vessel, fleet, plans, alerts, addNotice, startConsole };
}
