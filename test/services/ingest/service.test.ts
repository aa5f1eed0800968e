import { createSocket } from 'node:dgram';
import { once } from 'node:events';
import { writeFileSync } from 'node:fs';
import { createServer as createHttpServer } from 'node:http';
import { createServer } from 'node:net';
import { expect, onTestFinished, test } from 'vitest';
import { ingestService } from '../../../services/ingest/service.js';
import { STREAMS } from '../../../shared/platform/bus/streams.js';
import { positionSentence } from '../../support/ais.js';
import { capXml, hour, nwsFeature, nwsJson } from '../../support/cap.js';
import { scratchFile } from '../../support/cli.js';
import { runService, startNats, storeScenario } from '../../support/nats.js';
import { listen, OURS, scenarioWith, startSystem } from './harness.js';

const OTHER = 538000002;
const fix = (lat: number, mmsi = OURS) => `${positionSentence({ lat, mmsi })}\r\n`;
const lats = (positions: { lat: number }[]) => () => positions.map(({ lat }) => lat);
const rules = [{ event: 'Hurricane Warning' }];

test('a TCP source drops other ships, follows the schedule, and comes back after being down', async () => {
  const { url, bus, positions, state, health } = await startSystem();
  const first = await listen();
  await runService(ingestService, url, { sources: [`tcp://127.0.0.1:${first.port}`] });
  await expect.poll(() => first.sockets.length).toBe(1);
  first.sockets[0].write(fix(1, OTHER) + fix(2) + fix(3).slice(0, 20));
  await expect.poll(lats(positions)).toEqual([2]);
  expect(Date.now() - Date.parse(positions[0].at)).toBeLessThan(60_000);

  first.close();
  await storeScenario(bus, scenarioWith([OTHER]));
  await expect.poll(state).toBe('down');
  expect(health.at(-1)).toMatchObject({ detail: expect.stringContaining('ECONNREFUSED'), received: 2, published: 1 });
  await listen(
    createServer((socket) => socket.write(fix(4) + fix(5, OTHER))),
    first.port,
  );
  await expect.poll(lats(positions)).toEqual([2, 5]);
  await expect.poll(state).toBe('receiving');
});

test('a source that sends only banners is silent, and stays so across new connections until data comes', async () => {
  const { url, health, state } = await startSystem();
  let greeting = 'Receiver ready\r\n';
  const { port, sockets } = await listen(createServer((socket) => socket.write(greeting)));
  await runService(ingestService, url, {
    sources: [{ name: 'roof', url: `tcp://127.0.0.1:${port}`, silentAfterSeconds: 0.3 }],
  });
  await expect.poll(() => sockets.length).toBeGreaterThan(1);
  await expect.poll(state).toBe('silent');
  greeting = fix(1, OTHER);
  await expect.poll(() => health.map(({ state }) => state).slice(0, 3)).toEqual(['connecting', 'silent', 'receiving']);
});

test('gpsd is asked to send', async () => {
  const { url, positions } = await startSystem();
  const report = JSON.stringify({ class: 'AIS', type: 1, mmsi: OURS, lat: 7, lon: 8 });
  const gpsd = createServer((socket) =>
    socket.on('data', (text) => String(text).startsWith('?WATCH=') && socket.write(`${report}\r\n`)),
  );
  await runService(ingestService, url, { sources: [`gpsd://127.0.0.1:${(await listen(gpsd)).port}`] });
  await expect.poll(lats(positions)).toEqual([7]);
});

test('UDP waits for its port, and takes lines with no end and lines cut in two', async () => {
  const { url, positions, state, health } = await startSystem();
  const [squatter, sender] = [createSocket('udp4'), createSocket('udp4')];
  onTestFinished(() => void sender.close());
  await once(squatter.bind(0, '127.0.0.1'), 'listening');
  const { port } = squatter.address();
  await runService(ingestService, url, { sources: [{ url: `udp://127.0.0.1:${port}`, silentAfterSeconds: 0.2 }] });
  await expect.poll(() => health.at(-1)?.detail).toContain('EADDRINUSE');
  squatter.close();
  await expect.poll(state).toBe('silent');
  for (const text of [fix(1).trim(), fix(2).slice(0, 20), fix(2).slice(20), fix(3).trim()])
    sender.send(text, port, '127.0.0.1');
  await expect.poll(lats(positions)).toEqual([1, 2, 3]);
});

test('only the leader connects, and a standby takes over', async () => {
  const { url, positions } = await startSystem();
  const { port, sockets } = await listen(createServer((socket) => socket.write(fix(sockets.length + 1))));
  const settings = { sources: [`tcp://127.0.0.1:${port}`] };
  const leader = await runService(ingestService, url, settings);
  await runService(ingestService, url, settings);
  await expect.poll(lats(positions)).toEqual([1]);
  expect(sockets).toHaveLength(1);
  await leader.stop();
  await expect.poll(lats(positions)).toEqual([1, 2]);
});

test('positions that come while the broker is away are stored when it is back', async () => {
  const { url, server, dataDir, positions } = await startSystem();
  const { port, sockets } = await listen();
  const { bus } = await runService(ingestService, url, { sources: [`tcp://127.0.0.1:${port}`] });
  await expect.poll(() => sockets.length).toBe(1);
  await server.stop();
  await expect.poll(bus.isConnected).toBe(false);
  sockets[0].write(fix(1) + fix(2));
  await startNats({ dataDir, port: Number(new URL(url).port) });
  await expect.poll(lats(positions)).toEqual([1, 2]);
});

test('a polled address closes a port once, and its cancellation finds the notice after a restart', async () => {
  const { url, events, health, stored } = await startSystem();
  let body = nwsJson(nwsFeature(), nwsFeature({ id: 'b', references: ['a'], sent: hour(1) }));
  let unchanged = 0;
  const web = createHttpServer((request, response) => {
    const etag = `"${body.length}"`;
    if (request.headers.authorization !== `Basic ${btoa('ops:s3cret')}`) response.writeHead(401).end();
    else if (request.headers['if-none-match'] === etag) response.writeHead(304).end(() => unchanged++);
    else response.writeHead(200, { etag }).end(body);
  });
  const address = `http://ops:s3cret@127.0.0.1:${(await listen(web)).port}/alerts?token=s3cret`;
  const settings = { sources: [{ url: address, pollSeconds: 0.05, rules }] };
  const first = await runService(ingestService, url, settings);
  await expect.poll(() => unchanged).toBeGreaterThan(2);
  await first.stop();
  expect(await stored(STREAMS.events)).toBe(2);

  body = nwsJson(nwsFeature({ id: 'c', references: ['b'], sent: hour(2), messageType: 'Cancel' }));
  await runService(ingestService, url, settings);
  await expect
    .poll(() => events.map(({ id, status }) => `${id} ${status}`))
    .toEqual(['cap:a closed', 'cap:a closed', 'cap:a open']);
  expect(JSON.stringify([health, events])).not.toContain('s3cret');
});

test("an Atom index is followed on its own server only, and a failing server's notices stay in force", async () => {
  const { url, events, state, stored } = await startSystem();
  const elsewhere = await listen();
  const entries = ['/a.xml', `http://127.0.0.1:${elsewhere.port}/b.xml`].map(
    (href) => `<entry><link href="${href}"/></entry>`,
  );
  let status = 200;
  const web = createHttpServer(({ url: path }, response) =>
    response.writeHead(status).end(path === '/a.xml' ? capXml({ info: '' }) : `<feed>${entries.join('')}</feed>`),
  );
  await runService(ingestService, url, {
    sources: [{ url: `http://127.0.0.1:${(await listen(web)).port}/`, pollSeconds: 0.05, rules }],
  });
  await expect.poll(() => events.length).toBe(1);
  status = 503;
  await expect.poll(state).toBe('down');
  expect([await stored(STREAMS.events), elsewhere.sockets.length]).toEqual([1, 0]);
});

test('a file is published again when it changes, but not after a restart', async () => {
  const { url, positions, health, state, stored } = await startSystem();
  const file = scratchFile('latest.nmea', `1714557600 ${fix(1)}`);
  const settings = { sources: [{ url: file, pollSeconds: 0.05 }] };
  const first = await runService(ingestService, url, settings);
  await expect.poll(state).toBe('finished');
  await first.stop();
  health.length = 0;
  await runService(ingestService, url, settings);
  await expect.poll(state).toBe('finished');
  expect(await stored(STREAMS.positions)).toBe(1);
  writeFileSync(file, `1714557700 ${fix(2)}`);
  await expect.poll(lats(positions)).toEqual([1, 2]);
});

test('a source that is taken out of the configuration leaves no alert behind', async () => {
  const { url, state } = await startSystem();
  const first = await runService(ingestService, url, { sources: [`${scratchFile('a', '')}.missing`] });
  await expect.poll(state).toBe('down');
  await first.stop();
  await runService(ingestService, url);
  await expect.poll(state).toBe('finished');
});
