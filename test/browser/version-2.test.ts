import { describe, expect, it } from 'vitest';
import { formatNumber } from '../../shared/base/text.js';
import { button, confirm, openConsole, region, textOf, withBrowser } from '../support/browser.js';
import { march, shut, sisterShips } from '../support/sister-ships.js';

const newPage = withBrowser();

describe('with a version 2 fleet, a duty officer', () => {
  it('closes a canal and a port, sees what that changes and costs, and lifts both', async (test) => {
    const page = await newPage(test);
    const system = await openConsole(page, { scenario: sisterShips() });
    const plan = async () => (await fetch(`${system.httpUrl}/api/v1/plan`)).json();
    await textOf(region(page, 'What it costs')).toContain('Nothing over the published plan');

    await system.visit('passage?id=suez');
    await textOf(region(page, 'Transits')).toContain('3 due, 0 of them to queue · 0 going round');
    await page.getByRole('link', { name: 'Declare a disruption here' }).click();
    await page.getByLabel('From', { exact: true }).fill('2027-03-18T00:00');
    await page.getByLabel('Until', { exact: true }).fill('2027-04-10T00:00');
    await button(page, 'Publish notice').click();
    await confirm(page, 'Publish', { 'Your name': 'Night watch' });
    await textOf(page.getByRole('heading', { level: 1 })).toContain('Suez Canal closing');
    await textOf(region(page, 'Transits')).toMatch(
      /2 due, 0 of them to queue · 1 going round.*Clover AE1 Round the Cape/,
    );
    await textOf(region(page, 'Vessels')).toMatch(/Clover sails round the Cape, \d+ kn, \w+ \d+ h late/);
    await textOf(page.getByLabel('Key to the chart')).toContain('Way taken Published way');

    await expect.poll(async () => (await plan()).waiting).toBeDefined();
    const { cost, published, waiting } = await plan();
    const [extra, saving] = [cost.total - published.cost.total, waiting.cost.total - cost.total].map((amount) =>
      formatNumber(amount),
    );
    await textOf(region(page, 'Options')).toContain(`The plan in force costs USD ${extra} over the published plan`);
    await system.visit('');
    await textOf(region(page, 'What it costs')).toContain(`USD ${extra} over the published plan`);
    await textOf(region(page, 'What Fairlead proposes')).toContain('Send 1 vessel round the Cape');
    await textOf(region(page, 'What that saves')).toContain(`USD ${saving} against waiting`);
    await textOf(region(page, 'Open alerts')).toContain(`Suez Canal closed. The plan in force costs USD ${extra} over`);

    await page.getByRole('link', { name: 'Suez Canal closing' }).click();
    await button(page, 'End now').click();
    await confirm(page, 'End notice');
    await system.visit('');
    await textOf(region(page, 'What it costs')).toContain('Nothing over the published plan');
    await expect.poll(() => [...system.plans.alerts.values()]).toEqual([]);

    await system.send({ id: 'strike', at: march(0), ...shut('NLRTM', 480, 640) });
    await system.visit('port?code=NLRTM');
    await textOf(region(page, 'Calls')).toMatch(/Diverted to Antwerp/);
    await region(page, 'Calls').getByRole('link', { name: 'Antwerp' }).first().click();
    await region(page, 'Berths')
      .getByRole('listitem', { name: 'Berth 1' })
      .getByLabel('for Rotterdam')
      .first()
      .waitFor();
    await system.visit('cargo?q=road');
    await textOf(region(page, 'Lots')).toMatch(/Antwerp road Rotterdam Rerouted .* Mar \d\d:\d\d LT/);
  });
});
