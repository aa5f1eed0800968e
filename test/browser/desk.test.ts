import { expect, it } from 'vitest';
import { handoverSchema } from '../../services/console/schemas/desk.js';
import { button, confirm, openConsole, region, textOf, withBrowser } from '../support/browser.js';
import { at, feederNetwork } from '../support/canal-fleet.js';
import { fairlead } from '../support/cli.js';

const newPage = withBrowser();

it('a duty officer sees stranded cargo, approves its proposal, and copies and prints what follows', async (test) => {
  const page = await newPage(test, { permissions: ['clipboard-read', 'clipboard-write'], colorScheme: 'dark' });
  const system = await openConsole(page, { scenario: feederNetwork().scenario, args: ['--review'] });
  const get = (path: string) => fetch(`${system.httpUrl}/api/v1/desk/${path}`);
  await system.send({ id: 'blocked', at: at(0), passage: 'suez', status: 'closed', from: at(200), until: at(900) });
  await region(page, 'To approve').getByRole('link', { name: '100 TEU stranded', exact: true }).click();
  await textOf(region(page, 'Lots')).toMatch(/L1 .*Stranded at Algeciras It misses Birch at Algeciras/);
  await page.getByRole('link', { name: 'See its proposal' }).click();
  await button(page, 'Approve').click();
  await confirm(page, 'Approve', { 'Your name': 'Night watch' });
  await textOf(page.getByRole('heading', { level: 1 })).toContain('Approved');

  await page.getByRole('link', { name: 'Desk' }).click();
  const sheet = page.getByRole('article');
  await textOf(sheet).toMatch(
    /What happened .*Suez Canal is closed.* What was decided .*Night watch: Approve: Aster sails/,
  );
  const handover = handoverSchema.parse(await (await get('handover')).json());
  expect(handover.decided).toMatchObject([{ by: 'Night watch' }]);

  await button(page, 'Advisory').click();
  await page.getByLabel('Customer', { exact: true }).selectOption('Acme');
  await textOf(sheet).toMatch(/To Acme .*BK-1/);
  await button(page, 'Copy as text').click();
  const text = await (await get('advisory?customer=Acme&format=text')).text();
  await expect.poll(() => page.evaluate('navigator.clipboard.readText()')).toBe(text);
  expect((await fairlead(['desk', 'advisory', '--customer', 'Acme', '--nats-url', system.natsUrl])).stdout).toBe(text);
  expect([(await get('advisory?service=none')).status, (await get('master/none')).status]).toEqual([400, 404]);

  // The width of an A4 page within its margins.
  await button(page, 'Master').click();
  await textOf(sheet).toContain('Sail round the Cape to Algeciras.');
  await page.setViewportSize({ width: 700, height: 1000 });
  await page.emulateMedia({ media: 'print' });
  expect(await page.locator('body').innerText()).toBe(await sheet.innerText());
  const table = (await sheet.getByRole('table').first().boundingBox())!;
  expect(table.x + table.width).toBeLessThanOrEqual(700);
  expect(await page.evaluate('getComputedStyle(document.querySelector("article td")).color')).toBe('rgb(0, 0, 0)');
});
