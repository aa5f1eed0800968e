import { expect, it } from 'vitest';
import { SECTIONS } from '../../services/console/web/shell/sections.js';
import { button, openConsole, region, textOf, withBrowser } from '../support/browser.js';
import { march, shut, sisterShips } from '../support/sister-ships.js';
import { faultsOf } from './audit.js';

const newPage = withBrowser();

it('every page and dialog passes axe, light and dark, and fits a phone', async (test) => {
  const page = await newPage(test);
  const scenario = sisterShips();
  for (const lot of scenario.cargo!) Object.assign(lot, { customer: 'Amber Textiles', reference: `BL-${lot.id}` });
  const system = await openConsole(page, { scenario, args: ['--review'] });
  await system.send({ id: 'grounding', at: march(0), ...shut('suez', 400, 900), reason: 'A grounding' });
  await system.send({ at: march(0), vessel: 'A', event: 'arrived', call: 'A-1' });
  await system.act({ action: 'cap-speed', vessel: 'A', knots: 19 });
  await expect.poll(() => system.plans.waiting.size).toBe(1);
  const proposal = () => [...system.plans.proposals.values()].findLast(({ state }) => state === 'pending');
  await expect.poll(proposal).toBeDefined();
  const queries: Record<string, string> = {
    vessel: 'id=C',
    disruption: 'passage=suez&id=grounding',
    proposal: `id=${encodeURIComponent(proposal()!.id)}`,
    port: 'code=NLRTM',
    passage: 'id=suez',
  };

  const faults: string[] = [];
  const main = page.getByRole('main');
  async function check(name: string) {
    await textOf(page.locator('body')).not.toMatch(/Loading…|Planning (around it|each choice)…/);
    faults.push(...(await faultsOf(page, name)));
  }
  for (const name of SECTIONS.flatMap(({ page, within }) => [page, ...within])) {
    await system.visit(`${name}?${queries[name] ?? ''}`);
    await main.getByRole('heading', { level: 1 }).waitFor({ state: 'attached' });
    expect(await main.innerText(), `"${name}" needs a query in this test`).not.toContain('Not found');
    await check(`page "${name}"`);
  }

  const dialogs: [route: string, ...buttons: string[]][] = [
    ['feeds', 'Search (/)'],
    ['feeds', 'Keyboard shortcuts (?)'],
    ['alerts', 'New silence'],
    ['vessel?id=C', 'Order for Rotterdam', 'Show the cost'],
    ['vessel?id=C', 'Route for tiles'],
    ['vessel?id=A', 'Retract or correct Singapore'],
  ];
  for (const [route, ...buttons] of dialogs) {
    await system.visit(route);
    for (const name of buttons) {
      await button(page, name).click();
      await page.getByRole('dialog').waitFor();
      await check(`dialog "${name}"`);
    }
    await page.keyboard.press('Escape');
  }

  await system.visit('declare?port=SGSIN');
  await page.getByLabel('Until', { exact: true }).fill('2027-03-05T00:00');
  await button(page, 'What if?').click();
  await region(page, 'What would happen').waitFor();
  await check('a what-if');
  expect(faults).toEqual([]);
}, 300_000);
