import { type Browser, type BrowserContextOptions, chromium, type Locator, type Page } from 'playwright-core';
import { afterAll, expect, onTestFinished, type TestContext } from 'vitest';
import { buildConsole } from '../../scripts/build.js';
import { ROOT, scratchFile } from './cli.js';
import { calmCoast, startUp, userOf } from './system.js';
import { toolOrSkip } from './tools.js';

const CHROMIUM = ['chromium', 'chromium-browser', 'google-chrome'];
const TIMEOUT_MS = 60_000;

/** One headless Chromium for a file of tests. Call what it returns first in a test, which it skips if there is none. */
export function withBrowser() {
  let launched: Promise<Browser> | undefined;
  afterAll(async () => (await launched)?.close());

  return async function newPage(test: TestContext, options: BrowserContextOptions = {}) {
    const executablePath = toolOrSkip(test, CHROMIUM);
    launched ??= buildConsole(ROOT).then(() =>
      chromium.launch({ executablePath, args: ['--disable-gpu', '--disable-quic'] }),
    );
    // A zone that no test's port is in, so that a time shown in the browser's own would be noticed.
    const context = await (
      await launched
    ).newContext({ viewport: { width: 1440, height: 900 }, timezoneId: 'America/Lima', ...options });
    context.setDefaultTimeout(TIMEOUT_MS);
    const page = await context.newPage();
    const faults: string[] = [];
    page.on('pageerror', (error) => faults.push(error.message));
    page.on('console', (message) => /Content Security Policy/i.test(message.text()) && faults.push(message.text()));
    page.on('request', (request) => {
      if (!request.isNavigationRequest() && new URL(request.url()).origin !== new URL(page.url()).origin)
        faults.push(`asked for ${request.url()}`);
    });
    // Every test also holds the page to this: it throws nothing, and asks nothing of another origin.
    onTestFinished(async () => {
      await context.close();
      expect(faults).toEqual([]);
    });
    return page;
  };
}

/** Starts `fairlead up`, and opens its console. */
export async function openConsole(page: Page, { scenario = calmCoast(), args = [] as string[], env = {} } = {}) {
  const up = await startUp(['--scenario', scratchFile('scenario.json', scenario), ...args], { env });
  await page.goto(up.httpUrl);
  return { ...up, ...userOf(up.bus), visit: (route: string) => page.goto(`${up.httpUrl}/#/${route}`) };
}

export const region = (page: Page, name: string) => page.getByRole('region', { name, exact: true });
export const button = (within: Page | Locator, name: string) => within.getByRole('button', { name, exact: true });

/** `await textOf(locator).toContain(…)` waits until it does. */
export const textOf = (locator: Locator) =>
  expect.poll(async () => (await locator.allInnerTexts()).join(' ').replace(/\s+/g, ' ').trim());

/** Answers the open confirmation, filling in its fields by label. */
export async function confirm(page: Page, verb: string, fields: Record<string, string> = {}) {
  const dialog = page.getByRole('dialog');
  for (const [label, value] of Object.entries(fields)) await dialog.getByLabel(label).fill(value);
  await button(dialog, verb).click();
}
