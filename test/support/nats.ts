import { onTestFinished } from 'vitest';
import { startEmbeddedServer } from '../../services/cli/nats/embedded-server.js';
import { type ConfigInput, configSchema } from '../../shared/contracts/config/config.js';
import { natsConfigSchema } from '../../shared/contracts/config/nats.js';
import { SCHEDULE_JOURNAL } from '../../shared/contracts/state/schedule-state.js';
import type { JournalSpec, Tables } from '../../shared/contracts/state/table.js';
import { parseScenario } from '../../shared/core/model/validation/parse-scenario.js';
import { type Bus, connectBus } from '../../shared/platform/bus/connect.js';
import { JournalReader } from '../../shared/platform/bus/journal-reader.js';
import { JournalWriter } from '../../shared/platform/bus/journal-writer.js';
import type { Service } from '../../shared/platform/bus/service.js';
import { ensureStreams, STREAMS } from '../../shared/platform/bus/streams.js';
import { tail } from '../../shared/platform/bus/tail.js';
import { createLogger } from '../../shared/platform/log.js';
import { Metrics } from '../../shared/platform/metrics.js';
import { scratchDir } from './cli.js';

/** Runs a task until the test ends, or until `stop`. */
export function inBackground(task: (signal: AbortSignal) => Promise<unknown>) {
  const control = new AbortController();
  const done = task(control.signal).catch((error) => {
    if (!control.signal.aborted) throw error;
  });
  const stop = async () => {
    control.abort();
    await done;
  };
  onTestFinished(stop);
  return { stop, done };
}

export async function connectTo(url: string) {
  const bus = await connectBus(natsConfigSchema.parse({ url }));
  onTestFinished(() => bus.close());
  return bus;
}

/** A real server with Fairlead's streams, for the length of the test. */
export async function startNats({ scenario = undefined as unknown, dataDir = scratchDir(), port = 0 } = {}) {
  const server = await startEmbeddedServer({ dataDir, port });
  onTestFinished(() => server.stop());
  const bus = await connectTo(server.url);
  await ensureStreams(bus, natsConfigSchema.parse({}));
  if (scenario) await storeScenario(bus, scenario);
  return { server, bus, url: server.url, dataDir };
}

export async function storeScenario(bus: Bus, scenario: unknown) {
  const journal = await JournalWriter.open(bus, SCHEDULE_JOURNAL, AbortSignal.timeout(60_000));
  const version = (journal.state.schedule.get('current')?.version ?? 0) + 1;
  journal.state.schedule.set('current', {
    version,
    loadedAt: new Date().toISOString(),
    scenario: parseScenario(scenario),
    retiredThrough: {},
  });
  await journal.commit();
}

/** Runs a service in this process, on a connection of its own, and resolves once it is ready. */
export async function runService(service: Service, url: string, settings: ConfigInput = {}) {
  const config = configSchema.parse({
    logLevel: process.env.FAIRLEAD_LOG_LEVEL ?? 'silent',
    clock: 'event',
    ...settings,
  });
  const context = { bus: await connectTo(url), config, log: createLogger(config), metrics: new Metrics() };
  let ready: (address?: string) => void;
  const started = new Promise<string | undefined>((resolve) => (ready = resolve));
  const { stop, done } = inBackground((signal) => service({ ...context, signal, ready }));
  const address = (await Promise.race([started, done])) as string | undefined;
  return { ...context, address, stop };
}

/** A copy of a service's state that stays current for the length of the test. */
export function follow<State extends Tables<State>>(bus: Bus, spec: JournalSpec<State>) {
  const reader = new JournalReader(bus, spec);
  inBackground((signal) => reader.follow(signal));
  return reader.state;
}

/** The payloads that a stream holds on a subject, from its start. The array grows for the length of the test. */
export function collect<Payload>(bus: Bus, subject: string, stream: string = STREAMS.outputs) {
  const payloads: Payload[] = [];
  inBackground((signal) =>
    tail(bus, { stream, subject, afterSeq: 0, signal }, (message) => void payloads.push(message.json())),
  );
  return payloads;
}
