import { describe, expect, it } from 'vitest';
import { button, openConsole, region, textOf, withBrowser } from '../support/browser.js';
import { calmCoast, june } from '../support/system.js';

const newPage = withBrowser();

/** One vessel from Yokohama to Oakland. */
function transpacific() {
  const { vessels, ...coast } = calmCoast();
  const ports = [
    { code: 'JPYOK', name: 'Yokohama', lat: 35.44, lon: 139.67, callCost: 1 },
    { code: 'USOAK', name: 'Oakland', lat: 37.8, lon: -122.32, callCost: 1 },
  ];
  const calls = ports.map(({ code }, index) => ({
    id: code,
    port: code,
    arrival: june(index ? '20 00:00' : '01 00:00'),
    stayHours: 24,
  }));
  return { ...coast, ports, distances: { JPYOK: { USOAK: 4550 } }, vessels: [{ ...vessels[0], calls }], cargo: [] };
}

describe('the console', () => {
  it('is worked by keyboard, and a link brings a colleague to the same view', async (test) => {
    const page = await newPage(test);
    const system = await openConsole(page);
    await system.send({ id: 'fog', at: june('01 00:00'), port: 'CNXMN', status: 'closed' });
    await textOf(region(page, 'Disruptions')).toContain('Xiamen closed End assumed');

    await page.keyboard.press('/');
    await page.getByRole('combobox', { name: 'Search' }).pressSequentially('413900007');
    await page.keyboard.press('Enter');
    await textOf(region(page, 'Calls')).toContain('Fuqing Tue 6 Jun 00:00 LT');
    await page.keyboard.press('u');
    await textOf(region(page, 'Calls')).toContain('Fuqing Mon 5 Jun 16:00 UTC');
    const background = () => page.evaluate(() => getComputedStyle(document.body).backgroundColor);
    const light = await background();
    await page.keyboard.press('t');
    expect(await background()).not.toBe(light);

    await page.keyboard.type('gv');
    await page.getByRole('searchbox').pressSequentially('yingkou');
    const colleague = await newPage(test);
    await colleague.goto(page.url());
    await textOf(region(colleague, 'Schedule against plan').getByRole('link')).toBe('Vessel H Vessel G');
  });

  it('charts a Pacific crossing in one piece, and pans and zooms', async (test) => {
    const page = await newPage(test);
    const system = await openConsole(page, { scenario: transpacific() });
    await system.send({ vessel: 'A', call: 'JPYOK', event: 'departed', at: june('02 00:00') });
    // Midway between the two ports, just east of the antimeridian.
    const position = { mmsi: '413900001', at: june('10 00:00'), lat: 42.6, lon: -171.3, sog: 12, cog: 90 };
    await system.bus.jetstream.publish('fairlead.in.position.413900001', JSON.stringify(position));

    const chart = page.getByRole('application');
    const { x, y, width, height } = (await chart.boundingBox())!;
    let step = 0;

    /** Moves the pointer a little further down a column of the chart, and reads what it points at. */
    async function probe(across: number) {
      await page.mouse.move(x + width / 2 + across, y + height / 2 + ((step++ % 5) - 2) * 12);
      await page.evaluate(() => new Promise((drawn) => requestAnimationFrame(() => requestAnimationFrame(drawn))));
      return (await page.getByRole('tooltip').allInnerTexts()).join();
    }
    await expect.poll(() => probe(0)).toContain('12 kn for Oakland');

    await page.mouse.down();
    await page.mouse.move(x + width / 2 + 100, y + height / 2, { steps: 2 });
    await page.mouse.up();
    await expect.poll(() => probe(100)).toContain('Vessel A');
    await button(page, 'Zoom in').click();
    await expect.poll(() => probe(160)).toContain('Vessel A');
    await chart.press('0');
    await expect.poll(() => probe(0)).toContain('Vessel A');
    await page.mouse.down();
    await page.mouse.up();
    await textOf(region(page, 'Plan in force')).toContain('42.60°N 171.30°W');
  });
});
