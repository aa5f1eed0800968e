import axe from 'axe-core';
import type { Page } from 'playwright-core';
import { expect, it } from 'vitest';
import { SECTIONS } from '../../services/console/web/shell/sections.js';
import { button, openConsole, region, textOf, withBrowser } from '../support/browser.js';
import { march, shut, sisterShips } from '../support/sister-ships.js';

const newPage = withBrowser();

const DESK = { width: 1440, height: 900 };
const PHONES = [390, 360].map((width) => ({ width, height: 740 }));

function axeFaults(page: Page): Promise<string[]> {
  return page.evaluate(`axe.run({ resultTypes: ['violations'] }).then(({ violations }) =>
    violations.flatMap(({ id, nodes }) => nodes.slice(0, 3).map((node) => id + ': ' + node.html.slice(0, 120) + ' ' + (node.any[0]?.message ?? ''))))`);
}

/** What sticks out sideways: the page itself, or a control or a text that nothing scrolls to. */
function overflows(page: Page): Promise<string[]> {
  return page.evaluate(`(async () => {
    await new Promise((done) => requestAnimationFrame(() => requestAnimationFrame(done)));
    const boxes = [document.documentElement, ...document.querySelectorAll('main, dialog')];
    const wide = boxes.filter((box) => box.scrollWidth > box.clientWidth);
    const cut = [...document.querySelectorAll('a, button, input, select, p, dd, pre, td')].filter((element) => {
      const { left, right, width } = element.getBoundingClientRect();
      return width > 1 && (left < 0 || right > innerWidth) && !element.closest('.scroll-x[tabindex], svg, .who');
    });
    return [...wide, ...cut.slice(0, 3)].map((element) => 'too wide: ' + element.outerHTML.slice(0, 120));
  })()`);
}

/** Light at a desk, and dark on a phone. */
async function faultsOf(page: Page, name: string) {
  const wear = (theme: string) => page.evaluate(`document.documentElement.dataset.theme = '${theme}'`);
  const faults = await axeFaults(page);
  await wear('dark');
  for (const size of PHONES) {
    await page.setViewportSize(size);
    faults.push(...(await overflows(page)));
  }
  faults.push(...(await axeFaults(page)));
  await page.setViewportSize(DESK);
  await wear('light');
  return faults.map((fault) => `${name}: ${fault}`);
}

it('every page and dialog passes axe, light and dark, and fits a phone', async (test) => {
  const page = await newPage(test, { viewport: DESK });
  await page.addInitScript(axe.source);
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
    await textOf(page.locator('body')).not.toMatch(/Loading…|Planning around it…/);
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
