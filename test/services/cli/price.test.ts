import { readFileSync } from 'node:fs';
import { gzipSync } from 'node:zlib';
import { expect, test } from 'vitest';
import { closed, decide, lot, smallFleet } from '../../shared/core/model/small-fleet.js';
import { example, fairlead, scratchFile } from '../../support/cli.js';

const SCENARIO = example('china-coast.json');
const WAITING = example('china-coast.table7.plan.json');

test("the paper's initial plan, as a table", async () => {
  const { status, stdout, stderr } = await fairlead(['price', SCENARIO, WAITING]);
  expect([status, stderr]).toEqual([0, '']);
  expect(stdout).toContain('The plan keeps every rule, and costs CNY 22,156 (0.18%) over the published plan.');
  expect(stdout).toMatch(/\nCargo delivered late, TEU +0 +500 +500 +\+500 +0\n/);
  expect(stdout).toContain('\nThat is the same as waiting.\n');
  expect(stdout).toMatch(/\ntotal +12,192,631\.57 +12,214,787\.51 +12,214,787\.51 +\+22,155\.94 +0\.00\n/);
});

test("the paper's restored plan, whose JSON is a plan again", async () => {
  const { stdout } = await fairlead(['price', SCENARIO, example('china-coast.table8.plan.json'), '--json']);
  expect(JSON.parse(stdout).cost.total).toBe(12_572_220.42);
  expect((await fairlead(['price', SCENARIO, '-', '--json'], { input: stdout })).stdout).toBe(stdout);
});

test("the paper's schedule with no closure, gzipped", async () => {
  const calm = JSON.stringify({ ...JSON.parse(readFileSync(SCENARIO, 'utf8')), disruptions: [] });
  const { stdout } = await fairlead(['price', scratchFile('calm.json.gz', gzipSync(calm)), WAITING, '--json']);
  expect(JSON.parse(stdout).cost.total).toBe(12_192_631.57);
});

const price = (change, plan: object) =>
  fairlead(['price', scratchFile('s.json', smallFleet(change)), '-', '--json'], { input: JSON.stringify(plan) });

test('a rebooking is priced, and warnings stay out of the result', async () => {
  const change = { disruptions: [closed('B', 20, 24)], cargo: [lot(['VA-VD'])], omitPolcy: 'any' };
  const { stdout, stderr } = await price(change, decide({ V: 'A C D', L: ['VA-VC', 'WC-WD'] }));
  expect(JSON.parse(stdout).cost).toMatchObject({ transfer: 110, changes: 5000, charter: 0 });
  expect(stderr).toMatch(/^Warning: .*s.json: omitPolcy: unknown field/);
});

test('every broken rule is listed, with status 2', async () => {
  const { status, stdout, stderr } = await price({ cargo: [lot(['VB-VD'])] }, decide({ W: 'B C@12 D', L: ['B>D'] }));
  expect([status, stdout]).toEqual([2, '']);
  expect(stderr).toMatch(/breaks 2 rules:\n {2}vessel W: 12 kn .*\n {2}cargo L: is chartered/);
});

test("every problem of a scenario is listed, with status 2, and its text can't drive the terminal", async () => {
  const { status, stdout, stderr } = await price((s) => {
    delete s.currency;
    s.vessels[1].calls[2].port = '\x1b[2J';
  }, decide());
  expect([status, stdout]).toEqual([2, '']);
  expect(stderr).toMatch(
    /has 2 problems:\n {2}currency: is missing\n {2}vessels\[1\].calls\[2\].port: unknown port " \[2J"\n$/,
  );
});

test('what is not a plan is refused, with status 2', async () => {
  const { status, stderr } = await price({}, { vessels: [{ id: 'V' }] });
  expect([status, stderr]).toEqual([2, expect.stringContaining('vessels[0].calls: is missing')]);
});
