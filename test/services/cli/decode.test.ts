import { truncateSync } from 'node:fs';
import { gzipSync } from 'node:zlib';
import { expect, test } from 'vitest';
import { fragments, positionSentence, voyagePayload } from '../../support/ais.js';
import { fairlead, scratchFile } from '../../support/cli.js';

const LINE = `1714557600 ${positionSentence({ type: 18 })}\r\n`;
const EVENT =
  '{"mmsi":"219000001","at":"2024-05-01T10:00:00Z","lat":55.5,"lon":-12.25,"sog":14.2,"cog":87.5,"heading":88}\n';

test.each([
  ['gzipped UTF-16', gzipSync(Buffer.from(`\ufeff${LINE}`, 'utf16le'))],
  ['a JSON list', JSON.stringify([JSON.parse(EVENT)], null, 2)],
])('prints the positions of %s', async (_, input) => {
  expect(await fairlead(['decode', '-'], { input })).toMatchObject({ status: 0, stdout: EVENT });
});

test('a file of many chunks loses nothing', async () => {
  const { stdout, stderr } = await fairlead(['decode', scratchFile('long.nmea', LINE.repeat(20_000))]);
  expect(stdout === EVENT.repeat(20_000)).toBe(true);
  expect(stderr).toContain('20,000 positions');
});

test('--particulars prints names', async () => {
  const { stdout } = await fairlead(['decode', '-', '--particulars'], { input: fragments(voyagePayload()).join('\n') });
  expect(JSON.parse(stdout)).toMatchObject({ mmsi: '219000001', name: 'NORTHERN STAR' });
});

test.each([
  ['other text', 'Dear Sir,\nno ships here.\n', /is not NMEA/],
  ['a zip archive', 'PK\x03\x04....', /unzip -p/],
  ['an endless line', gzipSync(Buffer.alloc(8 * 2 ** 20)), /over 1 MiB[^]*line 1: .*limit of 64 KiB/],
  ['an endless document', gzipSync(`[\n${' '.repeat(33 * 2 ** 20)}`), /limit of 32 MiB/],
])('%s is refused', async (_, content, message) => {
  const { status, stderr } = await fairlead(['decode', scratchFile('input', content)]);
  expect([status, stderr]).toEqual([2, expect.stringMatching(message)]);
});

test('a file past the limit is refused unread', async () => {
  const sparse = scratchFile('huge.nmea', LINE);
  truncateSync(sparse, 65 * 2 ** 30);
  expect(await fairlead(['decode', sparse])).toMatchObject({
    status: 2,
    stdout: '',
    stderr: expect.stringContaining('64 GiB'),
  });
});
