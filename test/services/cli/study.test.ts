import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { parse } from 'csv-parse/sync';
import { SaxesParser } from 'saxes';
import { expect, test } from 'vitest';
import { progressReporter } from '../../../services/cli/study/progress.js';
import { example, fairlead, scratchDir, scratchFile } from '../../support/cli.js';

const COAST = example('china-coast.json');

/** Throws unless it is well-formed XML. */
function readSvg(svg: string) {
  const found = { tags: new Set<string>(), texts: [] as string[] };
  const parser = new SaxesParser();
  parser.on('opentag', ({ name }) => void found.tags.add(name));
  parser.on('text', (text) => void found.texts.push(text));
  parser.write(svg).close();
  expect(svg).not.toMatch(/NaN|Infinity|undefined/);
  return found;
}

test('compare prints twelve sizes, and writes the same figures as CSV and a chart', async () => {
  const [csv, svg] = ['table.csv', 'chart.svg'].map((name) => join(scratchDir(), name));
  const { status, stdout } = await fairlead(['compare', COAST, '--runs', '1', '--csv', csv, '--svg', svg]);
  const rows = parse<Record<string, string>>(readFileSync(csv), { columns: true });
  expect(status).toBe(0);
  expect(rows).toHaveLength(12);
  expect(Object.keys(rows[0]).join()).toBe(
    'ports,vessels,hea_cost,hea_ms,tabu_cost,tabu_gap_percent,tabu_ms,aco_cost,aco_gap_percent,aco_ms,wait_cost,wait_gap_percent',
  );
  for (const row of rows) expect(stdout).toContain(Math.round(Number(row.wait_cost)).toLocaleString('en-US'));
  expect(readSvg(readFileSync(svg, 'utf8')).texts).toContain('17 ports, 8 vessels');
});

test("the paper's own closure gains nothing over waiting", async () => {
  const { stdout } = await fairlead(['compare', COAST, '--as-given', '--sizes', 'whole', '--algorithms', 'hea,wait']);
  expect(stdout).toMatch(/17 +8 +12,214,788 +\S+ +12,214,788 +0\.00\n/);
});

test('the same seed gives the same sweep, and another seed another', async () => {
  const sweep = async (seed: string) =>
    (await fairlead(['sweep', COAST, '--values', '96,48', '--seed', seed, '--csv', '-'])).stdout;
  const first = await sweep('1');
  expect(first).toMatch(/^hours,wait_cost,speed_cost,swap_cost,skip_cost,.*\r\n48,.*\r\n96,.*\r\n$/);
  expect(await sweep('1')).toBe(first);
  expect(await sweep('2')).not.toBe(first);
});

test.each([
  ['sweep', '--by', 'length', '--values', '24', '--strategies', 'none'],
  ['sweep', '--by', 'position'],
  ['sweep', '--by', 'carbon-tax'],
  ['compare', '--algorithms', 'wait'],
])('a scenario of one vessel makes a chart: %s %s %s', async (command, ...flags) => {
  const { status, stdout } = await fairlead([command, example('norfolk.json'), ...flags, '--svg', '-']);
  expect(status).toBe(0);
  expect(readSvg(stdout).tags).toContain('line');
});

test("users' names stay text in the terminal, the spreadsheet and the chart", async () => {
  const scenario = JSON.parse(readFileSync(COAST, 'utf8'));
  scenario.name = '</text><script>alert(1)</script>\u001b[2J\uffff\ud800';
  scenario.ports[0].name = '=1+1 <b>&"';
  const [csv, svg] = ['table.csv', 'chart.svg'].map((name) => join(scratchDir(), name));
  const flags = ['--by', 'port', '--values', 'CNDDG', '--csv', csv, '--svg', svg];
  const { stdout } = await fairlead(['sweep', scratchFile('named.json', scenario), ...flags]);
  const { tags, texts } = readSvg(readFileSync(svg, 'utf8'));
  expect(stdout).toContain('=1+1');
  expect(stdout).not.toContain('\u001b');
  expect(parse(readFileSync(csv))[1][1]).toBe(`'=1+1 <b>&"`);
  expect([...tags].sort()).toEqual(['line', 'rect', 'svg', 'text', 'title']);
  expect(texts).toContain('=1+1 <b>&" (2 services)');
});

test.each([
  ['compare --algorithms hea,greedy', '"greedy" is not one of'],
  ['compare --sizes 18x8', 'which has 17 ports and 8 vessels'],
  ['compare --sizes 6', '"6" is not a size'],
  ['compare --runs 0', 'a whole number from 1'],
  ['compare --hours 96-24', 'a rising range'],
  ['sweep --values 24,soon', 'not "soon"'],
  ['sweep --hours 48', 'takes its hours from --values'],
  ['sweep --by port --values NLRTM', 'No vessel calls at a port "NLRTM"'],
  ['sweep --by port --as-given', "can't be used with --as-given"],
  ['sweep --by position --values 7', 'they run from 1 to 6'],
  ['sweep --csv - --svg -', "can't both be written"],
  ['sweep --svg no-such-folder/chart.svg', 'its folder does not exist'],
])('%s is refused', async (line, reason) => {
  const [command, ...flags] = line.split(' ');
  const result = await fairlead([command, COAST, ...flags], { cwd: scratchDir() });
  expect(result).toMatchObject({ status: 2, stdout: '', stderr: expect.stringContaining(reason) });
});

test('the scenario is never written over', async () => {
  const file = scratchFile('coast.json', readFileSync(COAST));
  expect(await fairlead(['sweep', file, '--csv', file])).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('it is the scenario'),
  });
  expect(readFileSync(file)).toEqual(readFileSync(COAST));
});

test('progress starts after a second, and a terminal is left clean', () => {
  const shown = (isTTY: boolean) => {
    const written: string[] = [];
    let nowMs = 0;
    const report = progressReporter({ isTTY, write: (text) => written.push(text) }, () => nowMs);
    for (let done = 1; done <= 4; done++) {
      nowMs += 600;
      report(done, 4);
    }
    return written;
  };
  expect(shown(false)).toEqual(['2 of 4 plans, about 2 s left\n']);
  expect(shown(true)).toEqual([
    '\r2 of 4 plans, about 2 s left\x1b[K',
    '\r3 of 4 plans, about 1 s left\x1b[K',
    '\r\x1b[K',
  ]);
});
