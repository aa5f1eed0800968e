import { createServer } from 'node:net';
import { gzipSync } from 'node:zlib';
import { expect, test } from 'vitest';
import { FLEET_JOURNAL } from '../../../shared/contracts/state/fleet-state.js';
import { JournalWriter } from '../../../shared/platform/bus/journal-writer.js';
import { STREAMS } from '../../../shared/platform/bus/streams.js';
import { positionSentence } from '../../support/ais.js';
import { capXml, hour } from '../../support/cap.js';
import { fairlead, scratchFile, startFairlead } from '../../support/cli.js';
import { listen, OURS, startSystem } from '../ingest/harness.js';

const csv = (...rows: [mmsi: number, hours: number][]) =>
  ['MMSI,BaseDateTime,LAT,LON', ...rows.map(([mmsi, hours]) => `${mmsi},${hour(hours)},36.9,-76.3`)].join('\n');
const position = (hours: number) => JSON.stringify({ mmsi: String(OURS), at: hour(hours), lat: 36.9, lon: -76.3 });

test('a file is stored in time order, without other ships or duplicates, by the time the command ends', async () => {
  const { url, positions, stored, state } = await startSystem();
  const file = scratchFile(
    'day.csv.gz',
    gzipSync(`${csv([OURS, 3], [7, 2], [OURS, 1], [OURS, 3], [OURS, 2])}\n9,junk`),
  );
  const { status, stderr } = await fairlead(['feed', file, '--nats-url', url]);
  expect([status, await stored(STREAMS.positions)]).toEqual([0, 3]);
  expect(stderr).toContain('5 positions, 1 malformed.\n  line 7: the row has 2 of 4 columns');
  expect(stderr).toContain('Published 3 events. Dropped 1 from other ships, 1 duplicate.');
  await expect.poll(() => positions.map(({ at }) => at)).toEqual([1, 2, 3].map(hour));
  await expect.poll(state).toBe('finished');
});

test('--all publishes every ship, and CSV from a pipe is sorted too', async () => {
  const { url, positions } = await startSystem();
  await fairlead(['feed', '-', '--all', '--nats-url', url], { input: csv([OURS, 2], [7, 1]) });
  await expect.poll(() => positions.map(({ mmsi }) => mmsi)).toEqual(['000000007', String(OURS)]);
});

test('a file may tell a whole story, at a pace, and a position with no time is kept out of it', async () => {
  const { url, bus } = await startSystem();
  const seen: string[] = [];
  bus.connection.subscribe('fairlead.in.>', { callback: (_, { subject }) => void seen.push(subject.split('.')[2]) });
  const closure = JSON.stringify({ id: 'n', at: hour(2), port: 'USORF', status: 'closed' });
  const departure = JSON.stringify({ at: hour(0), vessel: `V${OURS}`, event: 'departed', port: 'USORF' });
  const file = scratchFile(
    'story.jsonl',
    [position(3), closure, positionSentence(), position(1), departure].join('\n'),
  );
  const { stderr } = await fairlead(['feed', file, '--pace', '36000', '--nats-url', url]);
  expect(stderr).toContain('Published 4 events. Dropped 1 without a time.');
  await expect.poll(() => seen.filter((kind) => kind !== 'feed')).toEqual(['vessel', 'position', 'port', 'position']);
});

test('under the event clock, a notice waits until the fleet service has taken the positions before it', async () => {
  const { url, bus, positions, stored } = await startSystem();
  const fleet = await JournalWriter.open(bus, FLEET_JOURNAL, AbortSignal.timeout(60_000));
  const take = (positionSeq: number) => {
    fleet.state.clock.set('clock', { mode: 'event', eventSeq: 0, positionSeq, scheduleVersion: 1 });
    return fleet.commit();
  };
  await take(0);
  const closure = JSON.stringify({ id: 'n', at: hour(3), port: 'USORF', status: 'closed' });
  const file = scratchFile('story.jsonl', [position(1), position(2), closure].join('\n'));
  let looks = 0;
  bus.connection.subscribe(`$JS.API.STREAM.MSG.GET.${STREAMS.state}`, { callback: () => void looks++ });
  const { exited } = startFairlead(['feed', file, '--nats-url', url]);
  await expect.poll(() => positions.length).toBe(2);
  await take(1);
  const before = looks;
  await expect.poll(() => looks).toBeGreaterThan(before + 2);
  expect(await stored(STREAMS.events)).toBe(0);
  await take(2);
  expect([await exited, await stored(STREAMS.events)]).toEqual([0, 1]);
});

test('a paced file that is interrupted has published only what was due, and says so', async () => {
  const { url, positions, stored } = await startSystem();
  const file = scratchFile('slow.jsonl', [position(0), position(1)].join('\n'));
  const { child, output, exited } = startFairlead(['feed', file, '--pace', '1', '--nats-url', url]);
  await expect.poll(() => positions.length).toBe(1);
  child.kill('SIGINT');
  expect([await exited, await stored(STREAMS.positions)]).toEqual([1, 1]);
  expect(output.stderr).toContain('Stopped before the end');
});

test('a pipe is published as it comes, and its silence is reported', async () => {
  const { url, positions, state } = await startSystem();
  const { child, output, exited } = startFairlead(['feed', '-', '--silent-after', '0.2', '--nats-url', url]);
  await expect.poll(state).toBe('silent');
  child.stdin.write(`${position(2)}\n`);
  await expect.poll(() => positions.length).toBe(1);
  child.stdin.end(position(1));
  expect([await exited, output.stderr]).toEqual([0, expect.stringContaining('1 position came after a newer one')]);
});

test('Ctrl-C ends a live source cleanly', async () => {
  const { url, positions, state } = await startSystem();
  const { port } = await listen(createServer((socket) => socket.write(`${positionSentence()}\n`)));
  const { child, output, exited } = startFairlead(['feed', `tcp://127.0.0.1:${port}`, '--nats-url', url]);
  await expect.poll(() => positions.length).toBe(1);
  child.kill('SIGINT');
  expect([await exited, output.stderr]).toEqual([0, expect.stringContaining('Published 1 event.')]);
  await expect.poll(state).toBe('finished');
});

test('a CAP file closes a port by a rule, and a later file cancels it', async () => {
  const { url, events } = await startSystem();
  const feed = (xml: string) =>
    fairlead(['feed', scratchFile('alert.xml', xml), '--close-on', 'Hurricane Warning', '--nats-url', url]);
  expect((await feed(capXml())).stderr).toContain("Read 1 alert: 1 for the schedule's ports.\nPublished 1 event.");
  await feed(capXml({ id: 'b', sent: hour(1), type: 'Cancel', references: ['a'], area: null }));
  await expect
    .poll(() => events)
    .toMatchObject([
      { id: 'cap:a', status: 'closed' },
      { id: 'cap:a', status: 'open', onlyThisNotice: true },
    ]);
});

test('a damaged file publishes nothing', async () => {
  const { url, stored } = await startSystem();
  const file = scratchFile('cut.csv.gz', gzipSync(csv([OURS, 1], [OURS, 2])).subarray(0, -9));
  const { status, stderr } = await fairlead(['feed', file, '--nats-url', url]);
  expect([status, stderr, await stored(STREAMS.positions)]).toEqual([
    2,
    expect.stringContaining('gzip data is damaged'),
    0,
  ]);
});
