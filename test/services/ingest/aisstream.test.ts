import { createServer } from 'node:http';
import { expect, test } from 'vitest';
import { type WebSocket, WebSocketServer } from 'ws';
import { ingestService } from '../../../services/ingest/service.js';
import { sourceSchema } from '../../../shared/contracts/config/sources.js';
import { aisstreamFrame } from '../../support/ais.js';
import { fairlead, scratchFile } from '../../support/cli.js';
import { runService, storeScenario } from '../../support/nats.js';
import { listen, OURS, scenarioWith, startSystem } from './harness.js';

const KEY = 'test-key-0123456789';
const fleetOf = (size: number) => Array.from({ length: size }, (_, index) => OURS + index);

/** Behaves as the service is documented to: binary, compressed frames, of which the first has no MetaData. */
async function startAisstream(frames: object[] = []) {
  const web = createServer();
  const subscriptions: { socket: WebSocket; FiltersShipMMSI?: string[] }[] = [];
  new WebSocketServer({ server: web, perMessageDeflate: { threshold: 0 } }).on('connection', (socket) =>
    socket.once('message', (text) => {
      const subscription = JSON.parse(String(text));
      subscriptions.push({ ...subscription, socket });
      const refusal = { error: `Api Key Is Not Valid: ${subscription.APIKey}` };
      const answers =
        subscription.APIKey === KEY ? [{ MessageType: 'SubscriptionConfirmation' }, ...frames] : [refusal];
      for (const frame of answers) socket.send(Buffer.from(JSON.stringify(frame)), { binary: true });
    }),
  );
  const url = `ws://127.0.0.1:${(await listen(web)).port}/v0/stream`;
  return { source: { url, keyFile: scratchFile('key', `${KEY}\n`) }, subscriptions };
}

test('subscribes with compression, publishes the fleet, and subscribes again after a drop', async () => {
  const { url, positions, health } = await startSystem();
  const { source, subscriptions } = await startAisstream([aisstreamFrame({ UserID: 5 }), aisstreamFrame()]);
  await runService(ingestService, url, { sources: [source] });
  await expect.poll(() => positions).toMatchObject([{ mmsi: String(OURS), at: '2024-05-01T10:00:07.936Z', lat: 55.5 }]);
  expect(subscriptions).toMatchObject([
    {
      APIKey: KEY,
      BoundingBoxes: [
        [
          [-90, -180],
          [90, 180],
        ],
      ],
      FiltersShipMMSI: [String(OURS)],
    },
  ]);
  expect(subscriptions[0].socket.extensions).toContain('permessage-deflate');
  subscriptions[0].socket.terminate();
  await expect.poll(() => subscriptions.length).toBe(2);
  expect(health.filter(({ state, malformed }) => state === 'down' || malformed)).toEqual([]);
});

test('a fleet that grows is split by 200, and then filtered locally', async () => {
  const { url, bus } = await startSystem(fleetOf(250));
  const { source, subscriptions } = await startAisstream();
  const open = () =>
    subscriptions
      .filter(({ socket }) => socket.readyState === socket.OPEN)
      .map(({ FiltersShipMMSI }) => FiltersShipMMSI?.length)
      .sort();
  await runService(ingestService, url, { sources: [{ ...source, maxConnections: 2 }] });
  await expect.poll(open).toEqual([200, 50]);
  await storeScenario(bus, scenarioWith(fleetOf(401)));
  await expect.poll(open).toEqual([undefined]);
});

test('a refused key ends the command, and is shown nowhere', async () => {
  const { url, health } = await startSystem();
  const { source } = await startAisstream();
  const env = { AISSTREAM_API_KEY: 'wrong-key-987', FAIRLEAD_LOG_LEVEL: 'debug' };
  const { status, stdout, stderr } = await fairlead(['feed', source.url, '--nats-url', url], { env });
  expect([status, stderr]).toEqual([2, expect.stringContaining('refused the subscription: Api Key Is Not Valid')]);
  expect(stdout + stderr + JSON.stringify(health)).not.toContain('wrong-key-987');
});

test('a missing key stops the service at its start', async () => {
  const { url } = await startSystem();
  const { source } = await startAisstream();
  const context = await runService(ingestService, url);
  const sources = [sourceSchema.parse({ url: source.url, keyEnv: 'FAIRLEAD_TEST_UNSET' })];
  const started = ingestService({
    ...context,
    config: { ...context.config, sources },
    signal: AbortSignal.abort(),
    ready() {},
  });
  await expect(started).rejects.toThrow('aisstream.io needs a key');
});
