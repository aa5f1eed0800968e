import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { writeExample } from '../../../services/cli/init/write-example.js';
import { readScenario } from '../../../shared/platform/importers/read-scenario.js';
import { fairlead, scratchDir } from '../../support/cli.js';

test.each([
  [[], 'schedule.xlsx'],
  [['--csv'], 'schedule'],
])('init %j writes a schedule that lies just ahead, and that keeps its own times', async (flags, name) => {
  const cwd = scratchDir();
  const startedMs = Date.now();
  const { status, stdout } = await fairlead(['init', ...flags], { cwd });
  expect(status).toBe(0);
  expect(stdout).toContain(`fairlead up --scenario ${name}`);

  const { version, vessels } = await readScenario(join(cwd, name));
  expect(version).toBe(2);
  for (const { calls } of vessels) {
    expect(Date.parse(calls[0].arrival)).toBeGreaterThan(startedMs);
    expect(Date.parse(calls[0].arrival)).toBeLessThan(Date.now() + 48 * 3_600_000);
  }
  const solved = await fairlead(['solve', name, '--json'], { cwd });
  expect(solved).toMatchObject({ status: 0, stderr: '' });
  const { cost, published, lateCalls, lateTeu, allowanceTons } = JSON.parse(solved.stdout);
  expect([cost, lateCalls, lateTeu]).toEqual([published.cost, 0, 0]);
  expect(Math.min(cost.tolls, allowanceTons)).toBeGreaterThan(0);
});

test('the workbook and the CSV files hold the same schedule', async () => {
  const [dir, now] = [scratchDir(), new Date('2027-03-26T23:30:00Z')];
  await writeExample(join(dir, 'a.xlsx'), 'xlsx', now);
  await writeExample(join(dir, 'b'), 'csv', now);
  expect(await readScenario(join(dir, 'a.xlsx'))).toEqual(await readScenario(join(dir, 'b')));
});

test.each(['mine.xlsx', '.'])('init %s replaces nothing', async (path) => {
  const cwd = scratchDir();
  writeFileSync(join(cwd, 'mine.xlsx'), 'mine');
  const { status, stderr } = await fairlead(['init', path], { cwd });
  expect([status, stderr]).toEqual([2, expect.stringContaining('already exists')]);
  expect(readdirSync(cwd)).toEqual(['mine.xlsx']);
  expect(readFileSync(join(cwd, 'mine.xlsx'), 'utf8')).toBe('mine');
});

test('a name of another format is refused', async () => {
  expect(await fairlead(['init', 'fleet.json'], { cwd: scratchDir() })).toMatchObject({ status: 2, stdout: '' });
});
