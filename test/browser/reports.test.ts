import { readFileSync } from 'node:fs';
import { parse } from 'csv-parse/sync';
import type { Locator } from 'playwright-core';
import { expect, it } from 'vitest';
import { formatNumber } from '../../shared/base/text.js';
import { confirm, openConsole, region, textOf, withBrowser } from '../support/browser.js';
import { calmCoast } from '../support/system.js';
import { SHANGHAI_SHUT } from './support.js';

const newPage = withBrowser();

it('a duty officer sees who is hit hardest, exports cargo, alerts and the record, and undoes from the record', async (test) => {
  const page = await newPage(test);
  const scenario = calmCoast();
  const customers = ['Amber Textiles', '=HYPERLINK("x"), Ltd', undefined];
  scenario.cargo.forEach((lot, index) =>
    Object.assign(lot, { customer: customers[index % 3], reference: `BL-${lot.id}-X` }),
  );
  const system = await openConsole(page, { scenario, args: ['--set', 'planner.strategies=speed'] });
  const get = async (path: string) => (await fetch(`${system.httpUrl}/api/v1/${path}`)).json();
  async function download(within: Locator): Promise<Record<string, string>[]> {
    const [file] = await Promise.all([
      page.waitForEvent('download'),
      within.getByRole('link', { name: 'CSV' }).first().click(),
    ]);
    return parse(readFileSync(await file.path()), { bom: true, columns: true });
  }
  const main = page.getByRole('main');
  await system.send({ ...SHANGHAI_SHUT, by: 'Port agent' });
  await expect.poll(async () => (await get('plan')).lateTeu).toBeGreaterThan(1000);

  const { items } = await get('customers');
  expect(items.reduce((sum, { lateTeu }) => sum + lateTeu, 0)).toBe((await get('plan')).lateTeu);
  expect(items.map(({ lateTeuDays }) => lateTeuDays)).toEqual(
    items.map(({ lateTeuDays }) => lateTeuDays).sort((a, b) => b - a),
  );
  const amber = items.find(({ customer }) => customer === customers[0]);
  await system.visit('cargo');
  await textOf(region(page, 'Hit hardest')).toContain(
    `Amber Textiles ${formatNumber(amber.lateTeuDays)} ${formatNumber(amber.lateTeu)}`,
  );
  expect((await download(region(page, 'Hit hardest'))).map(({ customer }) => customer)).toContain(`'${customers[1]}`);
  await page.getByRole('link', { name: 'Amber Textiles' }).click();
  await textOf(region(page, 'Lots').getByRole('heading')).toBe(`Lots ${amber.lots}`);
  expect((await download(main)).map(({ customer }) => customer)).toEqual(Array(amber.lots).fill(customers[0]));
  await system.visit('cargo?q=bl-4-x');
  await textOf(region(page, 'Lots').getByRole('rowheader')).toBe('4 Amber Textiles · BL-4-X');
  expect((await get('cargo?reference=BL-4-X')).items).toMatchObject([{ id: '4', customer: customers[0] }]);

  await system.visit('alerts?kind=port-disrupted');
  await textOf(region(page, 'Firing')).toContain('Shanghai is closed');
  expect(await download(main)).toMatchObject([{ kind: 'port-disrupted', state: 'firing', port: 'CNSHA' }]);

  await system.act({ action: 'cap-speed', vessel: 'E', knots: 10.5 });
  await system.visit('record');
  const record = region(page, 'Actions and notices');
  await textOf(record).toMatch(/duty officer .*10\.5 kn.* Done Undo .* Port agent Shanghai .* Done Undo$/);
  await record.getByRole('button', { name: /^Undo/ }).first().click();
  await confirm(page, 'Undo', { 'Your name': 'Night watch' });
  await textOf(record).toMatch(/10\.5 kn.* Undone by Night watch/);
  expect(await record.getByRole('button', { name: /^Undo/ }).count()).toBe(1);
  expect((await download(main)).map(({ kind, by, undoneBy }) => [kind, by, undoneBy])).toEqual([
    ['notice-given', 'Port agent', ''],
    ['cap-speed', 'duty officer', 'Night watch'],
    ['undo', 'Night watch', ''],
  ]);
  const first = await get('record?limit=2');
  expect((await get(`record?limit=2&cursor=${first.next}`)).items).toMatchObject([
    { kind: 'notice-given', undoable: true },
  ]);
  expect((await get('actions')).items.map(({ action }) => action.action)).toEqual(['undo', 'cap-speed']);
});
