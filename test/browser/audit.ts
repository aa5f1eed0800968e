import axe from 'axe-core';
import type { Page } from 'playwright-core';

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
export async function faultsOf(page: Page, name: string) {
  if (await page.evaluate(`typeof axe === 'undefined'`)) await page.evaluate(axe.source);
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
