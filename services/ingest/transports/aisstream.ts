import { WebSocket } from 'ws';
import { InputError } from '../../../shared/base/errors.js';
import type { Source } from '../../../shared/contracts/config/sources.js';
import { pause, together } from '../../../shared/platform/async.js';
import { readText, tryJson } from '../../../shared/platform/read-text.js';
import { AisDecoder } from '../ais/decoder.js';
import { AISSTREAM_POSITION_TYPES, isFields } from '../ais/json.js';
import { MAX_LINE_BYTES } from '../ais/lines.js';
import { mmsiText } from '../ais/reports.js';
import type { Intake } from '../intake.js';
import { type Link, reasonOf } from './reconnect.js';

const SERVICE_URL = 'wss://stream.aisstream.io/v0/stream';
const MMSIS_PER_CONNECTION = 200;
const HANDSHAKE_TIMEOUT_MS = 10_000;
const PING_EVERY_MS = 30_000;
const CHECK_FLEET_EVERY_MS = 500;
const WORLD = [
  [
    [-90, -180],
    [90, 180],
  ],
];

export async function readApiKey({ keyEnv, keyFile = process.env[`${keyEnv}_FILE`] }: Source): Promise<string> {
  const unreadable = (): never => {
    // The path is not repeated, in case the key itself was given in its place.
    throw new InputError("Can't read the aisstream.io key file. Check its path and permissions.");
  };
  const key = (keyFile ? await readText(keyFile).catch(unreadable) : process.env[keyEnv])?.trim();
  if (key) return key;
  throw new InputError('aisstream.io needs a key. Put it in AISSTREAM_API_KEY (or your keyEnv), or in a key file.');
}

/** The MMSIs for each connection. A fleet too large for them gets one unfiltered connection, and is filtered here. */
function filtersOf({ source, context }: Intake): (string[] | undefined)[] {
  if (source.allVessels) return [undefined];
  const mmsis = [...context.fleet.mmsis].map(mmsiText).sort();
  if (!mmsis.length)
    throw new InputError('No vessel in the schedule has an MMSI, so there is nothing to subscribe to.');
  const connections = Math.ceil(mmsis.length / MMSIS_PER_CONNECTION);
  if (connections > source.maxConnections) return [undefined];
  return Array.from({ length: connections }, (_, index) =>
    mmsis.slice(index * MMSIS_PER_CONNECTION, (index + 1) * MMSIS_PER_CONNECTION),
  );
}

/** Reads from aisstream.io until a connection is lost, or until the fleet changes and must be subscribed afresh. */
export async function readAisstream(link: Link): Promise<void> {
  const key = await readApiKey(link.intake.source);
  const filters = filtersOf(link.intake);
  await together(
    link.signal,
    ...filters.map((mmsis) => (signal: AbortSignal) => subscribe({ ...link, signal }, key, mmsis)),
    async (signal, stopAll) => {
      while (!signal.aborted && String(filtersOf(link.intake)) === String(filters))
        await pause(CHECK_FLEET_EVERY_MS, signal);
      stopAll();
    },
  );
}

function subscribe({ intake, signal, opened }: Link, key: string, mmsis?: string[]): Promise<void> {
  const { url, boundingBoxes = WORLD } = intake.source;
  const decoder = new AisDecoder(intake.reports);
  // A server may quote what it was sent.
  const withoutKey = (text: string): string => text.replaceAll(key, '[key]');
  const socket = new WebSocket(/^wss?:/i.test(url) ? url : SERVICE_URL, {
    perMessageDeflate: true,
    handshakeTimeout: HANDSHAKE_TIMEOUT_MS,
    maxPayload: MAX_LINE_BYTES,
  });
  let pinging: NodeJS.Timeout | undefined;
  let alive = true;

  return new Promise<void>((resolve, reject) => {
    signal.addEventListener('abort', () => resolve());
    socket
      .on('open', () => {
        // The service closes a connection that has not subscribed within three seconds.
        socket.send(
          JSON.stringify({
            APIKey: key,
            BoundingBoxes: boundingBoxes,
            FiltersShipMMSI: mmsis,
            FilterMessageTypes: AISSTREAM_POSITION_TYPES,
          }),
        );
        opened();
        // One dead connection among several would not show as silence.
        pinging = setInterval(() => {
          if (!alive) reject(new Error('the server stopped answering'));
          alive = false;
          socket.ping();
        }, PING_EVERY_MS);
      })
      .on('pong', () => (alive = true))
      .on('message', (data: Buffer) => {
        alive = true;
        const frame = tryJson(data.toString());
        if (!isFields(frame)) return intake.reports.fault('the frame is not a JSON object', ++intake.reports.line);
        if (typeof frame.error === 'string') {
          const Refusal = /api ?key/i.test(frame.error) ? InputError : Error;
          return reject(new Refusal(`aisstream.io refused the subscription: ${withoutKey(frame.error)}`));
        }
        // The first frame only confirms the subscription.
        if ('MetaData' in frame || 'MessageType' in frame) decoder.record(frame);
        intake.noteReceived();
      })
      .on('error', (error) => reject(new Error(withoutKey(reasonOf(error)))))
      .on('close', (code, reason) =>
        reject(new Error(`the server closed the connection (${`${code} ${withoutKey(reason.toString())}`.trim()})`)),
      );
  }).finally(() => {
    clearInterval(pinging);
    socket.terminate();
  });
}
