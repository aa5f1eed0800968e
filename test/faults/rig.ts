import { randomUUID } from 'node:crypto';
import { setTimeout } from 'node:timers/promises';
import { expect } from 'vitest';
import { FLEET_JOURNAL } from '../../shared/contracts/state/fleet-state.js';
import { PLAN_JOURNAL } from '../../shared/contracts/state/plan-state.js';
import { JournalReader } from '../../shared/platform/bus/journal-reader.js';
import { persist, publish } from '../../shared/platform/bus/publish.js';
import { STREAMS } from '../../shared/platform/bus/streams.js';
import { tail } from '../../shared/platform/bus/tail.js';
import { scratchDir, scratchFile } from '../support/cli.js';
import { services, startCluster } from '../support/cluster.js';
import { connectTo, follow, inBackground } from '../support/nats.js';
import { startReceiver } from '../support/receiver.js';
import { smallFleet } from './traffic.js';

/** Only a bound on a hang. */
export const PATIENT = { timeout: 240_000, interval: 50 };

export type Rig = Awaited<ReturnType<typeof startRig>>;

/** Real servers and services on loopback, with a sender, a webhook and two subscribers. Each of `layout` is a process. */
export async function startRig({
  layout = ['fleet,planner,alerts'],
  size = 1,
  scenario = smallFleet(),
  settings = {},
  retention = {},
  storeDir = scratchDir(),
  receiver = undefined as Awaited<ReturnType<typeof startReceiver>>,
  prepare = undefined as (url: string) => Promise<unknown>,
} = {}) {
  const { nodes, url } = await startCluster(size, {}, storeDir);
  await prepare?.(url);
  receiver ??= await startReceiver();
  const configFile = scratchFile('fairlead.json', {
    scenario: scratchFile('scenario.json', scenario),
    clock: 'event',
    nats: { url, replicas: size, retention },
    http: { port: 0 },
    planner: { threads: 1 },
    alerts: {
      receivers: [receiver.config],
      groupWaitSeconds: 0.05,
      groupIntervalSeconds: 0.05,
      retryFirstSeconds: 0.1,
    },
    ...settings,
  });
  const bus = await connectTo(url);
  const heard: { subject: string; text: string }[] = [];
  bus.connection.subscribe('fairlead.out.>', {
    callback: (_, message) => void heard.push({ subject: message.subject, text: message.string() }),
  });
  const processes = layout.map((only) => services(only, configFile));
  await Promise.all(processes.map((process) => process.start()));

  const outputs = [];
  inBackground((signal) =>
    tail(bus, { stream: STREAMS.outputs, afterSeq: 0, signal }, (message) => {
      outputs.push({ seq: message.seq, subject: message.subject, payload: message.json() });
    }),
  );
  const [fleet, plans] = [follow(bus, FLEET_JOURNAL), follow(bus, PLAN_JOURNAL)];
  const patiently = <Result>(attempt: () => Promise<Result>) =>
    persist(attempt, { signal: AbortSignal.timeout(PATIENT.timeout) });
  const stateOf = async (stream: string) => (await patiently(() => bus.manager.streams.info(stream))).state;
  const lastOf = (stream: string) => stateOf(stream).then((state) => (state.messages ? state.last_seq : 0));
  const httpProcess = processes[layout.findIndex((only) => only.includes('console'))];

  async function post(payload: object) {
    const response = await fetch(`${/http:\/\/[\d.:]+/.exec(httpProcess.output)?.[0]}/api/v1/events/port`, {
      method: 'POST',
      headers: { 'content-type': 'application/json' },
      body: JSON.stringify(payload),
    });
    if (response.status !== 202) throw new Error(await response.text());
  }

  /** Sends each until it is acknowledged. Notices go by HTTP if there is a console. */
  async function send(messages, gapMs = 0) {
    for (const message of messages) {
      const id = randomUUID();
      const byHttp = httpProcess && message.payload.status;
      await patiently<unknown>(() => (byHttp ? post(message.payload) : publish(bus, { ...message, id })));
      if (gapMs) await setTimeout(gapMs);
    }
  }

  /** Resolves once all that is stored has been planned for, and its outputs have arrived here. */
  async function settled() {
    const [eventSeq, positionSeq] = [await lastOf(STREAMS.events), await lastOf(STREAMS.positions)];
    await expect.poll(() => fleet.clock.get('clock')?.positionSeq, PATIENT).toBeGreaterThanOrEqual(positionSeq);
    await expect.poll(() => plans.counters.get('eventSeq'), PATIENT).toBeGreaterThanOrEqual(eventSeq);
    const outputSeq = await lastOf(STREAMS.outputs);
    await expect.poll(() => outputs.at(-1)?.seq ?? 0, PATIENT).toBeGreaterThanOrEqual(outputSeq);
  }

  /** Whether the fleet service and the planner have published all that they have stored. */
  async function isPublished() {
    const read = (spec) => new JournalReader(bus, spec).load(AbortSignal.timeout(PATIENT.timeout));
    return (await Promise.all([FLEET_JOURNAL, PLAN_JOURNAL].map(read))).every(({ lastOutbox }) => !lastOutbox.length);
  }

  const on = (kind: string) =>
    outputs.filter(({ subject }) => subject.startsWith(`fairlead.out.${kind}`)).map(({ payload }) => payload);
  const system = { scenario, url, bus, configFile, nodes, processes, receiver };
  return { ...system, heard, fleet, plans, on, patiently, send, settled, isPublished, stateOf };
}
