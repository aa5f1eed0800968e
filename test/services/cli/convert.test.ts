import { readdirSync, readFileSync } from 'node:fs';
import { basename, dirname } from 'node:path';
import { expect, test } from 'vitest';
import { at, smallFleet } from '../../shared/core/model/small-fleet.js';
import { folder } from '../../shared/platform/importers/schedule.js';
import { fairlead, scratchFile } from '../../support/cli.js';

test('changes only the version, says what follows from that, and replaces nothing', async () => {
  const before = smallFleet((s) => {
    s.ours = { desk: 'Asia' };
    s.vessels[1].calls[2].arrival = at(85);
  });
  const file = scratchFile('fleet.json', before);
  const { status, stdout } = await fairlead(['convert', file]);
  expect(status).toBe(0);
  expect(JSON.parse(readFileSync(file.replace('.json', '-2.json'), 'utf8'))).toEqual({ ...before, version: 2 });
  expect(stdout.replace(/\s+/g, ' ')).toMatch(
    /Of 5 legs, that is above the economic speed on 1 and below it on 0.* with 1 late call, and now costs .* with 0 late calls.*berths: .* missing at B, C, D and 1 more/,
  );
  expect(await fairlead(['convert', file])).toMatchObject({ status: 2, stderr: expect.stringContaining('exists') });
});

test('is a filter too, and refuses what would not be valid as version 2 or is so already', async () => {
  const convert = (change) => fairlead(['convert', '-'], { input: JSON.stringify(smallFleet(change)) });
  const [good, bad, done] = await Promise.all(
    [{}, (s) => (s.ports[0].alternates = ['X']), { version: 2 }].map(convert),
  );
  expect([JSON.parse(good.stdout).version, good.stderr]).toEqual([2, expect.stringContaining('What will change')]);
  expect(bad).toMatchObject({ status: 2, stdout: '', stderr: expect.stringContaining('alternates[0]: unknown port') });
  expect(done).toMatchObject({ status: 2, stderr: expect.stringContaining('is of version 2 already') });
});

test('tells the owner of tables which setting to change, and writes nothing', async () => {
  const tables = folder({ 'settings.csv': 'Version,1' });
  const { stdout } = await fairlead(['convert', tables]);
  expect(stdout).toMatch(/set "Version" to 2[^]*What will change/);
  expect(readdirSync(dirname(tables)).filter((name) => name.startsWith(basename(tables)))).toHaveLength(1);
});
