import { readFileSync } from 'node:fs';
import { unescape } from 'node:querystring';
import { jetstream, type JetStreamClient, jetstreamManager, type JetStreamManager } from '@nats-io/jetstream';
import {
  connect,
  type ConnectionOptions,
  credsAuthenticator,
  type NatsConnection,
  TimeoutError,
} from '@nats-io/transport-node';
import { InputError, messageOf } from '../../base/errors.js';
import type { NatsConfig } from '../../contracts/config/nats.js';
import { token as subjectToken } from '../../contracts/events/subjects.js';

/** The first release with `sync_interval`, without which a power cut loses two minutes of notices. */
const OLDEST_SERVER = '2.10';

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
  const identity = credentials(config, servers[0]);
  for (const file of Object.values(config.tls ?? {})) readOrRefuse(file, 'TLS file');
  const options: ConnectionOptions = {
    servers: servers.map(({ host }) => host),
    name,
    ...identity,
    // With an inbox of its own, a user can be kept from reading the answers to others.
    inboxPrefix: config.inboxPrefix ?? (identity.user && `_INBOX.${subjectToken(identity.user)}`),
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
      throw new InputError(
        `The NATS server at ${url} refused the credentials. Set FAIRLEAD_NATS_USER and FAIRLEAD_NATS_PASSWORD, or nats.credsFile.`,
      );
    if (/certificate|\btls\b|\bssl\b/i.test(messageOf(cause)) && !/socket disconnected/.test(messageOf(cause)))
      throw new InputError(`TLS with the NATS server at ${url} failed: ${messageOf(cause).trim()}. Check nats.tls.`);
    // Under TLS 1.3 a server that refuses the client's certificate just falls silent.
    const hint =
      options.tls && cause instanceof TimeoutError
        ? 'Does it want a client certificate (nats.tls.certFile)?'
        : 'Is `fairlead up` running?';
    throw new NoServerError(`Can't reach a NATS server at ${url}: ${messageOf(cause)}. ${hint}`, { cause });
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

function readOrRefuse(file: string, what: string): Buffer {
  try {
    return readFileSync(file);
  } catch (cause) {
    throw new InputError(`Can't read the NATS ${what} ${file}: ${(cause as NodeJS.ErrnoException).code}.`);
  }
}

function credentials({ credsFile, user, password, token }: NatsConfig, url: URL): ConnectionOptions {
  if (credsFile) {
    const creds = readOrRefuse(credsFile, 'credentials in');
    if (!/NATS USER JWT[^]*NKEY SEED/.test(creds.toString()))
      throw new InputError(`${credsFile} is not a NATS credentials file: it needs a user's JWT and seed.`);
    return { authenticator: credsAuthenticator(creds) };
  }
  if (url.password) return { user: unescape(url.username), pass: unescape(url.password) };
  if (user) return { user, pass: password };
  return { token: token ?? (unescape(url.username) || undefined) };
}
