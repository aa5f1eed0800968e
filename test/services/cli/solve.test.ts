import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { planSchema } from '../../../shared/core/model/formats/plan.js';
import { example, fairlead, scratchFile } from '../../support/cli.js';
import { randomScenario } from '../../support/generate/arbitrary-scenario.js';

const CHINA = example('china-coast.json');

function typhoon(change = (scenario) => scenario) {
  const closed = (port, from, until) => ({
    port,
    status: 'closed',
    from: `2023-06-${from}:00:00+08:00`,
    until: `2023-06-${until}:00:00+08:00`,
  });
  const disruptions = [closed('CNNGB', '04T07', '09T07'), closed('CNSHA', '05T19', '10T19')];
  return scratchFile('typhoon.json', change({ ...JSON.parse(readFileSync(CHINA, 'utf8')), disruptions }));
}

test("says to wait in the paper's case, and that nothing is cheaper", async () => {
  const { status, stdout } = await fairlead(['solve', CHINA, '--strategies', 'speed,swap,skip']);
  expect(status).toBe(0);
  expect(stdout).toContain('Yingkou is closed from Fri 2 Jun 00:00 until Sat 3 Jun 00:00');
  expect(stdout).toContain(
    'The disruption costs CNY 22,156 (0.18%) over the published plan.\nWait: keep every call, at economic speed.',
  );
  expect(stdout).toMatch(
    /\nCost, CNY +12,192,632 +12,214,788 +12,214,788 +\+22,156 +0\nLate calls +13 +20 +20 +\+7 +0\n/,
  );
  expect(stdout).toContain('Proven optimal');
  expect(stdout).toMatch(/^This is version 1, the paper's simpler model.*fairlead convert /);
});

test('prints a plan that price accepts at the same cost, beside waiting', async () => {
  const file = typhoon();
  const { stdout, stderr } = await fairlead(['solve', file, '--json', '--seed', '7']);
  expect(stderr).toMatch(/^This is version 1.*\n$/);
  const { published, waiting, search, ...plan } = JSON.parse(stdout);
  expect({ ...planSchema.parse(plan), published, waiting }).toEqual(
    JSON.parse((await fairlead(['price', file, '-', '--json'], { input: stdout })).stdout),
  );
  expect(plan.cost.total).toBeLessThanOrEqual(search.boundWithoutRebooking);
  expect(search).toMatchObject({ algorithm: 'hea', seed: 7, stopped: false, optimal: false });
  const waited = JSON.parse((await fairlead(['solve', file, '--json', '--algorithm', 'wait'])).stdout);
  expect(waiting.cost).toEqual(waited.cost);
  expect(published.cost.total).toBe(12_192_631.57);
  expect(plan.cost.total).toBeLessThan(waiting.cost.total);
});

test("tells what changes and why, in the port's time, with chartered CO₂ apart", async () => {
  const { stdout } = await fairlead(['solve', typhoon(), '--strategies', 'skip', '--vessel', 'B']);
  expect(stdout).toMatch(
    /^Vessel B: omits Shanghai; has [\d,]+ TEU chartered\n {2}Why: Shanghai would hold it up for 133 h\. Against waiting, the plan saves/m,
  );
  expect(stdout).toMatch(/Dalian +Thu 1 Jun 00:00 +Fri 2 Jun 00:00/);
  expect(stdout).toMatch(/CO₂, t: [\d.]+ \(published [\d.]+, waiting [\d.]+\), and about [\d.]+ by charter\./);
  expect(stdout).toMatch(
    /Lot 25, 1,400 TEU.*\n.*booked: Dalian to Shanghai on B.*\n.*now: +Dalian to Qingdao on B, then to Shanghai by charter/,
  );
  expect(stdout).not.toContain('Vessel F');
});

test('a time limit of zero gives the plan of waiting, and says that it was stopped', async () => {
  const { cost, waiting, search } = JSON.parse(
    (await fairlead(['solve', typhoon(), '--json', '--time-limit', '0'])).stdout,
  );
  expect(cost).toEqual(waiting.cost);
  expect(search).toMatchObject({ stopped: true, optimal: false });
});

describe('under version 2', () => {
  const second = () =>
    typhoon((scenario) => {
      const late = (vessel) => ({ ...vessel, startsAt: '2023-06-01T20:00:00+08:00' });
      return { ...scenario, version: 2, vessels: scenario.vessels.map(late) };
    });

  test('names late starts, gives each vessel a line, and says nothing of version 1', async () => {
    const { stdout } = await fairlead(['solve', second(), '--strategies', 'speed,skip']);
    expect(stdout).toContain('\nVessel A reaches Dandong, its first call, 20 h late.\n');
    expect(stdout).toMatch(/\n {2}Vessel B +\+[\d,]+ +[\d.]+ h {2}omits Shanghai/);
    expect(stdout).not.toContain('version 1');
  });

  test('a search that is cut short gives no dearer plan than waiting', async () => {
    const { stdout } = await fairlead(['solve', second(), '--json', '--time-limit', '0']);
    const { cost, published, waiting } = JSON.parse(stdout);
    expect(cost.total).toBeLessThanOrEqual(waiting.cost.total);
    expect(cost.total).toBeGreaterThan(published.cost.total);
  });
});

test('the report stays short for a large fleet, unless all of it is asked for', async () => {
  const file = scratchFile('large.json', randomScenario(3, { vessels: 120, ports: 30, fineSpeeds: true }));
  const [brief, all] = await Promise.all(
    [[], ['--all']].map((more) => fairlead(['solve', file, '--strategies', 'speed,skip', ...more])),
  );
  expect(brief.stdout.split('\n').length).toBeLessThan(100);
  expect(brief.stdout).toMatch(/\d+ vessels, against the published plan.*\n +Vessel +Extra, \w+ +Late by +Plan\n/);
  expect(brief.stdout).toMatch(/\n +\d+ more +[-+\d]/);
  expect(all.stdout.match(/^Vessel V\d+:/gm).length).toBeGreaterThan(80);
});

test("a scenario's text can't steer the terminal", async () => {
  const hostile = (item) => ({ ...item, name: `${item.name}\u001b[2J\r` });
  const file = typhoon((scenario) => ({
    ...hostile(scenario),
    currency: 'CNY\u001b[31m',
    ports: scenario.ports.map(hostile),
    vessels: scenario.vessels.map(hostile),
  }));
  const { stdout } = await fairlead(['solve', file]);
  expect(stdout).toContain('Vessel B');
  expect([...stdout].filter((letter) => letter < ' ' && letter !== '\n')).toEqual([]);
});

test.each([
  [['--strategies', 'speed,teleport'], '"teleport" is not a strategy'],
  [['--algorithm', 'guess'], 'Allowed choices are hea, exact'],
  [['--time-limit', '1s'], 'whole number'],
  [['--vessel', 'Z'], 'has no vessel "Z"'],
])('refuses %j', async (flags, message) => {
  const { status, stdout, stderr } = await fairlead(['solve', CHINA, ...flags]);
  expect({ status, stdout }).toEqual({ status: 2, stdout: '' });
  expect(stderr).toContain(message);
});
