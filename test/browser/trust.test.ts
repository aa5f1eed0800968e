import { describe, expect, it } from 'vitest';
import { button, confirm, openConsole, region, textOf, withBrowser } from '../support/browser.js';
import { startNats } from '../support/nats.js';
import { calmCoast, startUp } from '../support/system.js';
import { faultsOf } from './audit.js';
import { SHANGHAI_SHUT } from './support.js';

const newPage = withBrowser();

describe('the console', () => {
  it('shows nothing before a sign-in, and offers a viewer no action', async (test) => {
    const page = await newPage(test);
    const tokens = ['viewer', 'operator'].map((role) => ({ name: `Desk ${role}`, role, token: role.repeat(6) }));
    const system = await openConsole(page, { env: { FAIRLEAD_HTTP_TOKENS: JSON.stringify(tokens) } });
    await system.send(SHANGHAI_SHUT);
    await system.visit('vessel?id=E');
    for (const path of ['updates', 'cargo', 'voyage?vessel=E'])
      expect((await fetch(`${system.httpUrl}/view/${path}`)).status).toBe(401);
    async function signIn(token: string) {
      await page.getByLabel('Access token').fill(token);
      await button(page, 'Sign in').click();
    }

    await signIn('a guess');
    await textOf(page.getByRole('alert')).toContain('That token is not valid.');
    expect(await faultsOf(page, 'sign-in')).toEqual([]);
    await signIn(tokens[0].token);
    await textOf(region(page, 'Calls')).toContain('Omitted');
    expect(await button(page, 'Pin Shanghai').count()).toBe(0);

    await button(page, 'Desk viewer').click();
    await confirm(page, 'Sign out');
    await signIn(tokens[1].token);
    await button(page, 'Pin Shanghai').click();
    await confirm(page, 'Pin');
    await expect.poll(() => [...system.plans.outcomes.values()].at(0)?.action.by).toBe('Desk operator');
  });

  it("keeps users' text as text on every page, and in links", async (test) => {
    const page = await newPage(test);
    const markup = '<img src=x class=intruder onerror="throw 1">';
    const id = 'E/1 & #2?.%';
    const scenario = calmCoast();
    Object.assign(scenario.vessels[4], { id, name: `Ship ${markup}`, service: markup });
    scenario.ports.find(({ code }) => code === 'CNSHA').name = `Port ${markup}`;
    scenario.cargo[0].id = markup;
    const system = await openConsole(page, { scenario });
    await system.send({ ...SHANGHAI_SHUT, id: markup, reason: `</p>${markup}\n\ndata: {}\n\n`, by: markup });

    await region(page, 'Disruptions')
      .getByRole('link', { name: `Port ${markup} closing` })
      .click();
    await textOf(page.getByRole('main')).toContain(`</p>${markup} data: {}`);
    await region(page, 'Vessels')
      .getByRole('link', { name: `Ship ${markup}` })
      .click();
    await textOf(region(page, 'Revisions')).toContain(`Ship ${markup} omits Port ${markup}`);
    for (const route of [
      '',
      'vessels',
      'disruptions',
      'cargo',
      'alerts',
      'port?code=CNSHA',
      'declare',
      `vessel?id=${markup}`,
    ]) {
      await system.visit(route);
      await textOf(page.getByRole('main')).toContain(markup);
      expect(await page.locator('.intruder').count()).toBe(0);
    }
  });

  it('says when the connection is lost, and catches up by itself', async (test) => {
    const page = await newPage(test);
    const first = await openConsole(page);
    await textOf(region(page, 'What Fairlead proposes')).toContain('in force');
    first.child.kill('SIGTERM');
    await textOf(page.getByRole('alert')).toContain('The connection to Fairlead is lost.');
    await textOf(page.getByRole('banner')).toContain('Offline');
    await first.exited;

    const second = await startUp(['--http-port', new URL(first.httpUrl).port], { dataDir: first.dataDir });
    await second.bus.jetstream.publish('fairlead.in.port.CNSHA', JSON.stringify(SHANGHAI_SHUT));
    await textOf(region(page, 'What is wrong')).toContain('Shanghai closing');
    await textOf(page.getByRole('alert')).toBe('');
  });

  it('says when no planner answers, and when NATS is down', async (test) => {
    const page = await newPage(test);
    const nats = await startNats();
    await openConsole(page, { args: ['--nats-url', nats.url, '--only', 'fleet,alerts,console'] });
    await textOf(page.getByRole('alert')).toBe('The planner is not answering. Plans do not follow new events.');
    await nats.server.stop();
    await textOf(page.getByRole('alert')).toContain('NATS is down.');
    await textOf(page.getByRole('banner')).toContain('Stale');
  });
});
