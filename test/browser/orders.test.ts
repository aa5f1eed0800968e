import { describe, expect, it } from 'vitest';
import { formatNumber } from '../../shared/base/text.js';
import { button, confirm, openConsole, region, textOf, withBrowser } from '../support/browser.js';
import { fairlead } from '../support/cli.js';
import { march, shut, sisterShips } from '../support/sister-ships.js';

const newPage = withBrowser();

describe('a duty officer has the last word', () => {
  it('in the console and on the command line, and sees the cost first', async (test) => {
    const page = await newPage(test);
    const system = await openConsole(page, { scenario: sisterShips() });
    const total = async () => (await (await fetch(`${system.httpUrl}/api/v1/plan`)).json()).cost.total;
    const dialog = page.getByRole('dialog');
    const published = await total();
    await system.visit('vessel?id=C');

    await button(page, 'Order for Rotterdam').click();
    await button(dialog, 'ETA').click();
    await dialog.getByLabel('Arrive off the port').fill('2027-03-10T00:00');
    await button(dialog, 'Show the cost').click();
    await textOf(dialog).toContain("Clover can't arrive off Rotterdam on Wed 10 Mar 00:00 local time. The nearest");
    expect(await button(dialog, 'Give order').isDisabled()).toBe(true);
    await button(dialog, 'Cancel').click();

    await button(page, 'Order for Rotterdam').click();
    await button(dialog, 'Divert').click();
    await dialog.getByLabel('Make the call at').selectOption({ label: 'Antwerp' });
    await button(dialog, 'Show the cost').click();
    await textOf(region(page, 'Effect')).toContain('Clover: make the call for Rotterdam at Antwerp');
    const shown = await region(page, 'Effect').innerText();
    expect(await total()).toBe(published);
    await confirm(page, 'Give order', { 'Your name': 'Night watch' });
    await textOf(region(page, 'Calls')).toMatch(/Antwerp .* In place of Rotterdam Ordered/);
    expect(shown).toContain(
      `USD +${formatNumber((await total()) - published)} for the fleet, against the plan in force`,
    );
    await button(region(page, 'Orders'), 'Undo: make the call for Rotterdam at Antwerp').click();
    await confirm(page, 'Undo');
    await expect.poll(total).toBe(published);

    await button(page, 'Route for tiles').click();
    await dialog.getByLabel('Next leg').selectOption({ index: 1 });
    await textOf(dialog).toContain('By charter, to Rotterdam');
    await button(dialog, 'Show the cost').click();
    await confirm(page, 'Give order');
    await textOf(region(page, 'Cargo')).toMatch(/Singapore charter Rotterdam Rerouted/);

    const order = (...args: string[]) => fairlead(['order', ...args, '--nats-url', system.natsUrl]);
    const [routed] = JSON.parse((await order('list', 'clover', '--json')).stdout).orders;
    const unconfirmed = await order('undo', routed.id);
    expect(unconfirmed).toMatchObject({
      status: 2,
      stdout: expect.stringMatching(/USD [\d,]+ less than the plan in force/),
    });
    expect(await total()).not.toBe(published);
    expect(await order('undo', routed.id, '--yes')).toMatchObject({ status: 0 });
    await expect.poll(total).toBe(published);

    await system.send({ id: 'strike', at: march(0), ...shut('NLRTM', 660, 900) });
    await textOf(region(page, 'Choices')).toMatch(/held up \d+ h at Rotterdam.* In force/);
    await button(page, 'Pick: Keep the call at Rotterdam').click();
    await confirm(page, 'Give order');
    await textOf(region(page, 'Choices')).toContain('Keep the call at Rotterdam In force');
    expect(system.latest('C').calls.find(({ id }) => id === 'C-2')!.port).toBe('NLRTM');
  });
});
