import { appendFileSync, cpSync, readFileSync, writeFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import * as XLSX from '@e965/xlsx';
import { beforeAll, describe, expect, it } from 'vitest';
import { fairlead, ROOT, scratchDir } from '../support/cli.js';
import { commandBreaks, shapeBreaks, valueBreaks } from './breaks.js';
import { commandsOf, exportsOf, libraryOf, settingsOf, shapesOf } from './interface.js';
import { fixture, recorded, RELEASES, unzipped } from './recordings.js';

let today;
beforeAll(async () => {
  const [exports, commands, settings, shapes] = await Promise.all(
    [exportsOf, commandsOf, settingsOf, shapesOf].map((read) => read(ROOT)),
  );
  today = { exports, commands, settings, ...shapes };
});

/** `solve --json` says more than a plan does: how the search went, and what waiting would cost. */
const planIn = ({ vessels, cargo, cost, co2Tons, charterCo2Tons, lateTeu }) => ({
  vessels,
  cargo,
  cost,
  co2Tons,
  charterCo2Tons,
  lateTeu,
});

const isTables = (name: string) => !name.endsWith('.json');

/** Tables that name no version are now read as version 2. The one row that keeps their results is added to a copy. */
function withVersion1Named(path: string) {
  if (!isTables(path)) return path;
  const copy = join(scratchDir(), basename(path));
  cpSync(path, copy, { recursive: true });
  if (!path.endsWith('.xlsx')) appendFileSync(join(copy, 'settings.csv'), 'Version,1,\r\n');
  else {
    const book = XLSX.read(readFileSync(path), { cellNF: true });
    XLSX.utils.sheet_add_aoa(book.Sheets.Settings, [['Version', 1]], { origin: -1 });
    writeFileSync(copy, XLSX.write(book, { type: 'buffer', bookType: 'xlsx' }));
  }
  return copy;
}

async function printedJson(...args: string[]) {
  const { status, stdout, stderr } = await fairlead([...args, '--json']);
  expect(status, stderr).toBe(0);
  return JSON.parse(stdout);
}

describe.for(RELEASES)('a program written against %s', (release) => {
  const released = recorded(release, 'interface');
  const { scenarios, plans } = recorded(release, 'results');
  const across = (part: string, breaks) =>
    Object.entries(released[part]).flatMap(([name, before]) => breaks(before, today[part][name], name));

  it('finds every export, of the same kind', () => {
    expect(across('exports', valueBreaks)).toEqual([]);
  });

  it('finds every command, argument, flag and choice', () => {
    expect(across('commands', commandBreaks)).toEqual([]);
  });

  it('finds every setting, with its variable', () => {
    expect(across('settings', valueBreaks)).toEqual([]);
  });

  it('may send all that it could, on every subject and route', () => {
    expect(across('inputs', (before, now, name) => shapeBreaks(before, now, 'input', name))).toEqual([]);
  });

  it('is sent all that it was, on every subject and route', () => {
    expect(across('outputs', (before, now, name) => shapeBreaks(before, now, 'output', name))).toEqual([]);
  });

  it.for(Object.keys(scenarios))('reads %s, prices it as before, and solves it at no greater cost', async (name) => {
    const { readScenario, solve, price } = await libraryOf(ROOT);
    const scenario = await readScenario(withVersion1Named(join(unzipped(fixture(release, 'files.zip')), name)));
    const { solved, waiting } = scenarios[name];
    expect(valueBreaks(planIn(waiting), solve(scenario, { algorithm: 'wait' }))).toEqual([]);
    expect(valueBreaks(planIn(solved), price(scenario, solved))).toEqual([]);
    const { strategies, algorithm, seed } = solved.search;
    expect(solve(scenario, { strategies, algorithm, seed }).cost.total).toBeLessThanOrEqual(solved.cost.total);
  });

  it.for(Object.keys(scenarios).filter(isTables))('reads %s whole as version 2, since it names none', async (name) => {
    const { readScenario } = await libraryOf(ROOT);
    const path = join(unzipped(fixture(release, 'files.zip')), name);
    expect(await readScenario(path)).toEqual({ ...(await readScenario(withVersion1Named(path))), version: 2 });
  });

  it('gets the same JSON from `solve` and `price`', async () => {
    const files = unzipped(fixture(release, 'files.zip'));
    const scenario = join(files, 'china-coast.json');
    const waiting = await printedJson(
      'solve',
      scenario,
      '--algorithm',
      'wait',
      '--strategies',
      scenarios['china-coast.json'].waiting.search.strategies.join(),
    );
    expect(valueBreaks(scenarios['china-coast.json'].waiting, waiting)).toEqual([]);
    for (const [name, priced] of Object.entries(plans))
      expect(valueBreaks(priced, await printedJson('price', scenario, join(files, name)), name)).toEqual([]);
  });

  it('can tell bad input by its class and by its exit status', async () => {
    const { price, InputError } = await libraryOf(ROOT);
    const files = unzipped(fixture(release, 'files.zip'));
    const [scenario, plan] = ['norfolk.json', 'china-coast.table7.plan.json'].map((name) => join(files, name));
    const priceIt = () => price(...[scenario, plan].map((file) => JSON.parse(readFileSync(file, 'utf8'))));
    expect(priceIt).toThrow(InputError);
    expect(priceIt).toThrow(
      expect.objectContaining({
        problems: expect.arrayContaining([expect.objectContaining({ message: expect.any(String) })]),
      }),
    );
    expect((await fairlead(['price', scenario, plan])).status).toBe(2);
  });

  it('builds the same subjects', async () => {
    expect((await libraryOf(ROOT)).subjectToken('MSC A.1_é-2')).toBe('MSC%20A%2E1_%C3%A9-2');
  });
});
