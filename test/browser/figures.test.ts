// Screens that once misled. Each test is about one kind of that.
import { rmSync, writeFileSync } from 'node:fs';
import type { Page } from 'playwright-core';
import { describe, expect, it } from 'vitest';
import { alertsService } from '../../services/alerts/service.js';
import { formatNumber } from '../../shared/base/text.js';
import { startFaultyPlanner } from '../services/planner/support.js';
import { button, openConsole, region, textOf, withBrowser } from '../support/browser.js';
import { runService } from '../support/nats.js';
import { calmCoast, june, startUp } from '../support/system.js';
import { fillClosure, SHANGHAI_SHUT } from './support.js';

const newPage = withBrowser();

/** A console in front of a planner whose threads have whichever fault is set. */
async function openFaulty(page: Page, planner = {}) {
  const { file, system } = await startFaultyPlanner(planner);
  await runService(alertsService, system.url);
  const { httpUrl } = await startUp(['--nats-url', system.url, '--only', 'console']);
  await page.goto(httpUrl);
  const api = (path: string, body?: object) =>
    fetch(
      `${httpUrl}/api/v1/${path}`,
      body && { method: 'POST', body: JSON.stringify(body), headers: { 'content-type': 'application/json' } },
    );
  return {
    ...system,
    api,
    get: async (path: string) => (await api(path)).json(),
    visit: (route: string) => page.goto(`${httpUrl}/#/${route}`),
    fault: (name?: string) => (name ? writeFileSync(file, name) : rmSync(file)),
  };
}

describe('the console', () => {
  it('says when a search has failed or run out of time, and shows no figure or advice that it did not find', async (test) => {
    const page = await newPage(test);
    const system = await openFaulty(page);
    system.fault('throw');
    await system.send(SHANGHAI_SHUT);
    await textOf(region(page, 'What Fairlead proposes')).toContain('No advice: planning failed');
    await textOf(region(page, 'What that saves')).toContain('Not known');
    await textOf(region(page, 'Affected vessels')).toContain('Planning failed');
    expect(system.alerts('plan-changed').filter(({ vessel, state }) => vessel === 'E' && state === 'firing')).toEqual(
      [],
    );
    expect(await system.get('plan')).toMatchObject({ planning: 'failed' });
    await system.visit('vessel?id=E');
    await textOf(region(page, 'Plan in force')).toContain('Planning failed, so this is a stopgap and no advice');
    await system.visit('declare');
    await fillClosure(page);
    await page.getByRole('combobox', { name: 'Port' }).selectOption('CNXMN');
    await button(page, 'What if?').click();
    await textOf(page.getByRole('form')).toContain('The search failed, so there is no answer: out of order.');
    const whatIf = { notices: [{ port: 'CNXMN', status: 'closed', until: june('20 00:00') }] };
    expect((await system.api('what-if', whatIf)).status).toBe(503);
    await system.visit('disruption?port=CNSHA&id=typhoon');
    await textOf(region(page, 'Options')).toMatch(/Planning failed.* no advice to wait\. Published Stopgap Over/);

    system.fault('slow');
    await system.send({ ...SHANGHAI_SHUT, at: june('01 01:00'), until: june('11 00:00') });
    await textOf(region(page, 'Options')).toMatch(
      /Over the published plan, CNY \+[\d,]+ Ran out of time Ran out of time [+−][\d,]+ Saves/,
    );
    const [{ options, unpriced }] = (await system.get('costs')).disruptions;
    expect(options.map(({ strategy }) => strategy)).toEqual(['wait', 'skip']);
    expect(unpriced).toEqual(['speed', 'swap'].map((strategy) => ({ strategy, search: 'out-of-time' })));
    const { assessment } = await (await system.api('what-if', whatIf)).json();
    expect(assessment).toMatchObject({ planning: 'out-of-time', why: expect.stringContaining('ran out of time') });
    expect(assessment.options.slice(1).every(({ outOfTime }) => outOfTime)).toBe(true);

    system.fault('slow-search');
    await system.send({ ...SHANGHAI_SHUT, at: june('01 02:00'), until: june('12 00:00') });
    await textOf(region(page, 'Options')).toContain('Its search ran out of time, so there may be a cheaper plan.');
    await system.visit('');
    await textOf(region(page, 'What Fairlead proposes')).toContain('the best found in the time allowed');
    expect(await system.get('vessels/E')).toMatchObject({ planning: 'out-of-time' });
  });

  it('gives one saving for one plan, and every figure follows an approval, a rejection and a cap', async (test) => {
    const page = await newPage(test);
    const system = await openFaulty(page, { review: true });
    await system.send(SHANGHAI_SHUT);
    async function expectOneSaving() {
      await expect.poll(() => system.costs()?.disruptions[0]?.saving).toBeDefined();
      await expect.poll(async () => (await system.get('costs')).saving).toBe(system.costs()!.saving);
      const [costs, plan] = [await system.get('costs'), await system.get('plan')];
      const [saving, [compared]] = [formatNumber(costs.saving), costs.disruptions];
      expect(costs.saving).toBeCloseTo(costs.waiting.figures.cost.total - plan.cost.total, 2);
      expect(compared.saving).toBeCloseTo(costs.saving, 2);
      await system.visit('');
      await textOf(region(page, 'What that saves')).toContain(`CNY ${saving} against waiting`);
      await textOf(region(page, 'Disruptions')).toContain(`Saves CNY ${saving} against waiting`);
      await system.visit('disruptions');
      await textOf(region(page, 'Now and ahead')).toContain(`CNY ${saving}`);
      await system.visit('disruption?port=CNSHA&id=typhoon');
      await textOf(region(page, 'Options')).toContain(`It saves CNY ${saving} against waiting`);
      const lateTeu = plan.vessels
        .filter(({ id }) => compared.vessels.some((vessel) => vessel.id === id))
        .reduce((sum, vessel) => sum + vessel.lateTeu, 0);
      const lateRow = region(page, 'Options').getByRole('row', { name: 'Late cargo' });
      await textOf(lateRow.locator('.chosen')).toMatch(new RegExp(`^${formatNumber(lateTeu)}\\b`));
      return costs.saving as number;
    }
    const pending = () => [...system.plans.proposals.values()].filter(({ state }) => state === 'pending');
    const decide = (action: string, vessel: string) =>
      system.act({ action, proposal: pending().find(({ vessels }) => vessels.some(({ id }) => id === vessel))!.id });

    const [before, { saving }] = [await expectOneSaving(), pending().find(({ vessels }) => vessels[0].id === 'E')!];
    await decide('reject', 'B');
    await decide('approve', 'E');
    const approved = await expectOneSaving();
    expect(approved - before).toBeCloseTo(saving, 0);
    await system.act({ action: 'cap-speed', vessel: 'B', knots: 10 });
    await expect.poll(() => system.costs()!.saving).toBeLessThan(approved);
    await expectOneSaving();
  });

  it('does not credit a closure with savings that are none of its doing', async (test) => {
    const page = await newPage(test);
    const system = await openConsole(page);
    await system.visit('declare');
    await page.getByRole('combobox', { name: 'Port' }).selectOption('CNCAN');
    await page.getByLabel('From', { exact: true }).fill('2023-06-09T23:00');
    await page.getByLabel('Until', { exact: true }).fill('2023-06-10T12:00');
    await button(page, 'What if?').click();
    await textOf(region(page, 'What would happen')).toMatch(
      /would cost CNY [\d,]+ more than the best plan without it\. Planning these vessels afresh also finds CNY [\d,]+ .* Against the best plan without it CNY \+[1-9]/,
    );
    await textOf(region(page, 'Options')).toContain('under the published plan');
    await textOf(region(page, 'Options')).toContain('That is no gain from the disruption');
  });

  it("shows each feed's age, and is not live before a position has arrived", async (test) => {
    const page = await newPage(test);
    const sources = ['--set', 'sources=[{"name":"Coast AIS","url":"udp://127.0.0.1:0"}]'];
    const system = await openConsole(page, {
      args: ['--clock', 'wall', '--only', 'fleet,planner,alerts,console', ...sources],
    });
    const header = page.getByRole('banner');
    await textOf(header).toMatch(
      /No positions .* Positions none Notices none Vessel reports none Coast AIS nothing yet/,
    );
    await textOf(header).not.toContain('Live');

    const ago = (minutes: number) => new Date(Date.now() - minutes * 60_000).toISOString();
    const [{ mmsi }] = calmCoast().vessels;
    await system.bus.jetstream.publish(
      `fairlead.in.position.${mmsi}`,
      JSON.stringify({ mmsi, at: ago(20.5), lat: 30, lon: 124 }),
    );
    await system.send({ id: 'fog', at: ago(300), port: 'CNSHA', status: 'advisory' });
    await textOf(header).toMatch(
      /Live .* Positions 2[01] min ago, for 1 of 8 vessels Notices 5 h ago Vessel reports none/,
    );
  });
});
