import type { Page } from 'playwright-core';
import { june } from '../support/system.js';

/** Long enough that vessels B, E and F do best to omit the call. */
export const SHANGHAI_SHUT = {
  id: 'typhoon',
  at: june('01 00:00'),
  port: 'CNSHA',
  status: 'closed',
  from: june('04 00:00'),
  until: june('10 00:00'),
  reason: 'Typhoon',
};

/** The same closure, by the form. */
export async function fillClosure(page: Page) {
  await page.getByRole('combobox', { name: 'Port' }).selectOption('CNSHA');
  await page.getByLabel('From', { exact: true }).fill('2023-06-04T00:00');
  await page.getByLabel('Until', { exact: true }).fill('2023-06-10T00:00');
}
