import { describe, expect, it } from 'vitest';
import { button, confirm, openConsole, region, textOf, withBrowser } from '../support/browser.js';
import { at, canalScenario } from '../support/canal-fleet.js';
import { fairlead } from '../support/cli.js';

const newPage = withBrowser();

describe('a duty officer puts right', () => {
  it('a wrong report and a wrong notice, in the console and on the command line', async (test) => {
    const page = await newPage(test);
    const system = await openConsole(page, { scenario: canalScenario() });
    const dialog = page.getByRole('dialog');
    const departure = () => system.latest('A').calls[0].actual?.departure;
    const order = (...args: string[]) => fairlead(['order', ...args, '--nats-url', system.natsUrl]);
    await system.send({ at: at(0), vessel: 'A', event: 'berthed', call: 'A-1' });
    await system.send({ at: at(20), vessel: 'A', event: 'departed', call: 'A-4' });
    await system.visit('vessel?id=A');
    await textOf(region(page, 'Calls')).toContain('Omitted');

    await button(page, 'Retract or correct Valencia').click();
    await button(dialog, 'Retract').click();
    await textOf(region(page, 'Effect')).toMatch(
      /Retract Aster's departure from Valencia .* against the plan in force/,
    );
    await confirm(page, 'Retract', { 'Your name': 'Night watch' });
    await textOf(region(page, 'Plan in force')).toContain('Aster keeps its schedule');

    await system.send({ at: at(40), vessel: 'A', event: 'departed', call: 'A-1' });
    await textOf(region(page, 'Calls')).toContain('Departed');
    await button(page, 'Retract or correct Colombo').click();
    await dialog.getByLabel('The right time').fill('2027-03-01T21:00');
    await button(dialog, 'Correct').click();
    await confirm(page, 'Correct');
    await expect.poll(departure).toBe(at(21));
    await region(page, 'Reports')
      .getByRole('button', { name: /^Undo: Correct/ })
      .click();
    await confirm(page, 'Undo');
    await expect.poll(departure).toBe(at(40));
    expect(await order('correct', 'Aster', 'departed', '2027-03-01T20:00', 'Colombo', '--yes')).toMatchObject({
      status: 0,
    });
    await expect.poll(departure).toBe(at(20));
    expect(await order('retract', 'Aster', 'delayed', '--yes')).toMatchObject({
      status: 2,
      stderr: expect.stringContaining('No report or position says that Aster is delayed.'),
    });

    await system.send({ id: 'aground', at: at(20), passage: 'suez', status: 'closed', until: at(900) });
    await system.visit('disruption?passage=suez&id=aground');
    await textOf(region(page, 'If it reopens sooner or later')).toContain('Go round the Cape unless the Suez Canal');
    await button(page, 'Undo the giving').click();
    await confirm(page, 'Undo');
    await textOf(region(page, 'Changes to this notice')).toContain('Undone by Night watch');
    await expect.poll(() => system.latest('A').summary).toBe('Aster keeps its schedule.');
  });
});
