import { messageOf } from '../../../shared/base/errors.js';
import type { Config } from '../../../shared/contracts/config/config.js';
import { aborted, backoffMs, pause } from '../../../shared/platform/async.js';
import { type Bus, connectBus, NoServerError } from '../../../shared/platform/bus/connect.js';
import type { Logger } from '../../../shared/platform/log.js';
import { type EmbeddedServer, startEmbeddedServer } from './embedded-server.js';

export interface Broker {
  bus: Bus;
  close: () => Promise<void>;
}

/** Connects to the configured server, waiting for it if it is not up yet; or starts one, and keeps it running. */
export async function openBroker(config: Config, log: Logger, signal: AbortSignal): Promise<Broker> {
  const name = `fairlead-${config.only.join('-')}`;
  for (let attempt = 0; config.nats.url; attempt++) {
    try {
      const bus = await connectBus(config.nats, name);
      return { bus, close: bus.close };
    } catch (error) {
      if (!(error instanceof NoServerError) || signal.aborted) throw error;
      if (attempt % 30 === 0)
        log.warn({ error: messageOf(error.cause) }, 'the NATS server does not answer; waiting for it');
      await pause(backoffMs(attempt, 100, 1000), signal);
    }
  }
  const options = { dataDir: config.dataDir, port: config.nats.port, serverBinary: config.nats.serverBinary };
  const server = await startEmbeddedServer(options);
  const closing = new AbortController();
  const kept = keepRunning(server, () => startEmbeddedServer({ ...options, port: server.port }), log, closing.signal);
  const stopServer = (): Promise<void> => (closing.abort(), kept);
  try {
    const bus = await connectBus({ ...config.nats, url: server.url, tls: undefined }, name);
    return { bus, close: () => bus.close().finally(stopServer) };
  } catch (error) {
    await stopServer();
    throw error;
  }
}

async function keepRunning(
  first: EmbeddedServer,
  start: () => Promise<EmbeddedServer>,
  log: Logger,
  signal: AbortSignal,
): Promise<void> {
  const closing = aborted(signal);
  let server: EmbeddedServer | undefined = first;
  while ((await Promise.race([server?.exited ?? pause(1000), closing]), !signal.aborted)) {
    if (server) log.error('the embedded NATS server ended; starting it again');
    server = await start().catch(
      (error: unknown) => void log.error({ error: messageOf(error) }, "can't start the NATS server"),
    );
  }
  await server?.stop();
}
