import { readFileSync } from 'node:fs';
import { jetstream, type JetStreamClient, jetstreamManager, type JetStreamManager } from '@nats-io/jetstream';
import { connect, type ConnectionOptions, credsAuthenticator, type NatsConnection } from '@nats-io/transport-node';
import type { NatsConfig } from '../config/nats.js';
import { InputError, messageOf } from '../errors.js';

/** The first release with `sync_interval`, without which a power cut loses two minutes of notices. */
export const OLDEST_SERVER = '2.10';

export interface Bus {
  connection: NatsConnection;
  jetstream: JetStreamClient;
  manager: JetStreamManager;
  /** Without credentials, so it can be shown. */
  url: string;
  isConnected: () => boolean;
  /** Calls back whenever the connection is lost or regained. Returns the way to stop. */
  onConnectionChange: (listener: () => void) => () => void;
  close: () => Promise<void>;
}

export class NoServerError extends Error {
  override readonly name = 'NoServerError';
}

export function serverIsAtLeast(version: string, oldest: string): boolean {
  return version.localeCompare(oldest, 'en', { numeric: true }) >= 0;
}

/** Fails at once if there is no server. Once connected, it reconnects for ever. */
export async function connectBus(config: NatsConfig, name = 'fairlead'): Promise<Bus> {
  const servers = (config.url ?? `nats://127.0.0.1:${config.port}`).split(',').map(parseServer);
  const url = servers.map(({ protocol, host }) => `${protocol}//${host}`).join(',');
  const options: ConnectionOptions = {
    servers: servers.map(({ host }) => host),
    name,
    ...credentials(config, servers[0]),
    ...((config.tls || servers[0].protocol === 'tls:') && { tls: config.tls ?? {} }),
    timeout: 5000,
    maxReconnectAttempts: -1,
    reconnectTimeWait: 250,
    ignoreAuthErrorAbort: true,
    pingInterval: 5000,
    maxPingOut: 3,
    noAsyncTraces: true,
  };
  const connection = await connect(options).catch((cause: unknown) => {
    if (/authoriz|authenticat/i.test(messageOf(cause)))
      throw new InputError(`The NATS server at ${url} refused the credentials.`);
    throw new NoServerError(`Can't reach a NATS server at ${url}: ${messageOf(cause)}. Is \`fairlead up\` running?`, {
      cause,
    });
  });
  const version = connection.info?.version ?? '0';
  if (!serverIsAtLeast(version, OLDEST_SERVER)) {
    await connection.close();
    throw new InputError(`The NATS server at ${url} is version ${version}. Fairlead needs ${OLDEST_SERVER} or later.`);
  }
  if (!connection.info?.jetstream) {
    await connection.close();
    throw new InputError(`The NATS server at ${url} runs without JetStream. Start it with --jetstream.`);
  }
  return busOn(connection, url);
}

async function busOn(connection: NatsConnection, url: string): Promise<Bus> {
  const listeners = new Set<() => void>();
  let connected = true;
  void (async () => {
    for await (const { type } of connection.status()) {
      if (type !== 'disconnect' && type !== 'reconnect') continue;
      connected = type === 'reconnect';
      for (const listener of listeners) listener();
    }
  })();
  return {
    connection,
    jetstream: jetstream(connection),
    manager: await jetstreamManager(connection, { checkAPI: false }),
    url,
    isConnected: () => connected && !connection.isClosed(),
    onConnectionChange: (listener) => (listeners.add(listener), () => listeners.delete(listener)),
    close: () => connection.close(),
  };
}

function parseServer(text: string): URL {
  const url = URL.parse(text.includes('://') ? text.trim() : `nats://${text.trim()}`);
  // The text is not repeated, since it may hold a password.
  if (!url?.host || !['nats:', 'tls:'].includes(url.protocol))
    throw new InputError('The NATS URL must look like nats://HOST:PORT or tls://HOST:PORT.');
  return url;
}

function credentials({ credsFile, user, password, token }: NatsConfig, url: URL): ConnectionOptions {
  if (credsFile) {
    try {
      return { authenticator: credsAuthenticator(readFileSync(credsFile)) };
    } catch (cause) {
      throw new InputError(`Can't read the NATS credentials in ${credsFile}: ${messageOf(cause)}`);
    }
  }
  if (url.password) return { user: decodeURIComponent(url.username), pass: decodeURIComponent(url.password) };
  if (user) return { user, pass: password };
  return { token: token ?? (decodeURIComponent(url.username) || undefined) };
}
