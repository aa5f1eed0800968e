import { describe, expect, it } from 'vitest';
import { formatNumber } from '../../shared/base/text.js';
import { lastSequence, STREAMS } from '../../shared/platform/bus/streams.js';
import { button, confirm, openConsole, region, textOf, withBrowser } from '../support/browser.js';
import { june } from '../support/system.js';
import { fillClosure, SHANGHAI_SHUT } from './support.js';

const newPage = withBrowser();
const utc = (dayAndTime: string) => Date.parse(june(dayAndTime));

describe('a duty officer', () => {
  it('declares a closure, sees the plan change, revises it and ends it', async (test) => {
    const page = await newPage(test);
    const system = await openConsole(page);
    const notice = () => [...system.fleet.notices.values()][0];
    await textOf(region(page, 'What is wrong')).toContain('No disruption');

    await page.getByRole('link', { name: 'Declare' }).click();
    await fillClosure(page);
    await page.getByLabel('Reason').fill('Typhoon');
    await button(page, 'Publish notice').click();
    await confirm(page, 'Publish', { 'Your name': 'Night watch' });
    await textOf(page.getByRole('heading', { level: 1 })).toContain('Shanghai closing');
    await textOf(region(page, 'Schedule against plan')).toMatch(/Vessel E R5 Omit Shanghai/);
    expect(notice()).toMatchObject({ reason: 'Typhoon', by: 'Night watch' });
    expect([notice().from, notice().until].map(Date.parse)).toEqual([utc('04 00:00'), utc('10 00:00')]);

    const compared = async () => (await (await fetch(`${system.httpUrl}/api/v1/costs`)).json()).disruptions[0];
    await expect.poll(async () => (await compared())?.unpriced).toEqual([]);
    const { options, why, saving } = await compared();
    await textOf(region(page, 'Options')).toContain(why);
    await textOf(region(page, 'Options')).toContain(options.map(({ cost }) => formatNumber(cost.total)).join(' '));
    await textOf(region(page, 'Cargo hit')).toMatch(/charter Shanghai Rerouted Booked: Dalian/);

    await system.visit('cargo?only=rerouted&status=waiting&q=yantai');
    await textOf(region(page, 'Lots').getByRole('rowheader')).toBe('8');

    await page.getByRole('link', { name: 'Overview' }).click();
    await textOf(region(page, 'What is wrong')).toMatch(/Shanghai closing .* from Sun 4 Jun 00:00 LT/);
    await textOf(region(page, 'What Fairlead proposes')).toContain('Omit 3 calls');
    await textOf(region(page, 'What that saves')).toContain(`CNY ${formatNumber(saving)} against waiting`);

    await page.getByRole('link', { name: 'Shanghai closing' }).click();
    await page.getByRole('link', { name: 'Revise' }).click();
    await button(page, 'Uncertain').click();
    await page.getByLabel('Earliest end').fill('2023-06-11T00:00');
    await page.getByLabel('Latest end').fill('2023-06-12T00:00');
    await button(page, 'Publish notice').click();
    await textOf(page.getByRole('form')).toContain('The likely end must lie between the earliest and the latest.');
    await page.getByLabel('Earliest end').fill('2023-06-05T00:00');
    await button(page, 'Publish notice').click();
    await confirm(page, 'Publish');
    await textOf(page.getByRole('main')).toContain('Earliest end Mon 5 Jun 00:00 LT Likely end Sat 10 Jun 00:00 LT');
    expect(system.fleet.notices.size).toBe(1);
    await textOf(region(page, 'If the port reopens sooner or later')).toMatch(
      /Vessel E at Shanghai.*Expected.*Keep Shanghai.*Omit Shanghai/,
    );

    await button(page, 'End now').click();
    await confirm(page, 'End notice');
    await textOf(page.getByRole('heading', { level: 1 })).toContain('Shanghai was closed');
    await system.visit('vessel?id=E');
    await textOf(region(page, 'Revisions')).toContain('omits Shanghai');
    await textOf(region(page, 'Calls')).toContain('Shanghai Sun 4 Jun 00:00 LT');
    await textOf(region(page, 'Calls')).not.toContain('Omitted');
  });

  it('tries a what-if, which publishes nothing', async (test) => {
    const page = await newPage(test);
    const system = await openConsole(page);
    await textOf(region(page, 'What Fairlead proposes')).toContain('in force');
    await system.settled();
    const stored = () => Promise.all([STREAMS.events, STREAMS.outputs].map((name) => lastSequence(system.bus, name)));
    const before = await stored();

    await system.visit('declare');
    await fillClosure(page);
    await page.getByLabel('Until', { exact: true }).press('Enter');
    await textOf(region(page, 'Plans')).toContain('What if Omit Shanghai');
    await textOf(region(page, 'What would happen')).toMatch(
      /Against the (plan in force|best plan without it) CNY \+[1-9]/,
    );
    await button(page, '24 h').click();
    await textOf(region(page, 'What would happen')).toContain('The form has changed');
    expect(await stored()).toEqual(before);
  });

  it('approves one proposal and rejects another, and both are on record', async (test) => {
    const page = await newPage(test);
    const system = await openConsole(page, {
      args: ['--set', 'planner.review=true', '--set', 'planner.strategies=speed,swap,skip'],
    });
    await system.send(SHANGHAI_SHUT);
    const proposalFor = (name: string) => region(page, 'To approve').getByRole('listitem').filter({ hasText: name });
    await textOf(region(page, 'What Fairlead proposes')).toContain('3 proposals to approve or reject');
    expect(system.latest('E').omitted).toEqual([]);

    await button(proposalFor('Vessel E'), 'Approve').click();
    await confirm(page, 'Approve', { 'Your name': 'Night watch', Note: 'Agreed with the master' });
    await expect.poll(() => system.latest('E').omitted).toEqual(['E-2']);

    await proposalFor('Vessel B').getByRole('link').click();
    await textOf(region(page, 'Vessel B, as proposed')).toContain('Omitted');
    await button(page, 'Reject').click();
    await confirm(page, 'Reject');
    await textOf(page.getByRole('heading', { level: 1 })).toContain('Rejected');
    expect(system.latest('B').omitted).toEqual([]);

    await page.getByRole('link', { name: 'Record' }).click();
    await textOf(region(page, 'Actions and notices')).toMatch(
      /Night watch Reject: Vessel B.*Night watch Approve: Vessel E.*Agreed with the master Done/,
    );
  });

  it('pins a call, caps a speed, and acknowledges and silences an alert', async (test) => {
    const page = await newPage(test);
    const system = await openConsole(page);
    await system.send(SHANGHAI_SHUT);
    await system.visit('vessel?id=E');
    await textOf(region(page, 'Calls')).toContain('Omitted');
    await button(page, 'Pin Shanghai').click();
    await confirm(page, 'Pin', { 'Your name': 'Night watch' });
    await textOf(region(page, 'Calls')).toContain('Pinned');
    await expect.poll(() => system.latest('E').omitted).toEqual([]);

    await page.getByLabel('Speed cap in knots').fill('10.5');
    await button(page, 'Cap speed').click();
    await confirm(page, 'Cap speed');
    await textOf(page.getByRole('main')).toContain('Capped at 10.5 kn');
    await expect.poll(() => system.latest('E').calls.at(-1)!.speed).toBe(10.5);

    await system.visit('alerts?kind=port-disrupted');
    await button(page, 'Acknowledge').click();
    await textOf(region(page, 'Firing')).toContain('Acknowledged by Night watch');
    await button(page, 'Silence').click();
    await confirm(page, 'Silence');
    await textOf(region(page, 'Silences')).toContain('“Port disrupted” alerts at Shanghai');
    await textOf(region(page, 'Firing')).toContain('Silenced');
    await button(page, 'Lift').click();
    await expect.poll(() => region(page, 'Silences').count()).toBe(0);
  });
});
