// The same disruptions with ten times the vessels: the time of a re-plan, the time to start, and memory.
import { hoursOf } from '../../shared/base/time.js';
import { addServices, generateDisruptions, generateNetwork, WORLD } from '../support/generate/generate-network.js';
import { median, printHead, printRow, verdict } from './support/figures.js';
import { hoursInto, timeNotices, withSystem } from './support/running.js';

const base = generateNetwork({ ...WORLD, vessels: 250 });
const nowHours = hoursInto(base, 7);
const [{ port }] = generateDisruptions(base, 1);
const disruptions = generateDisruptions(base, 40, { port })
  .filter(({ from }) => hoursOf(from) > nowHours + 1)
  .slice(0, 12);
const large = addServices(base, { vessels: 2250, lotsPerVessel: WORLD.lotsPerVessel }, [port]);

const measure = (scenario) =>
  withSystem(scenario, async (system) => {
    await system.sailUntil(nowHours);
    const replanMs = median(await timeNotices(system, disruptions, nowHours));
    return { replanMs, readyMs: system.readyMs, peakMib: system.peakMib() };
  });
const [small, big] = [await measure(base), await measure(large)];

printHead(
  `${disruptions.length} notices at one port, each given and called off, through \`fairlead up\`. The added vessels share every other port. ` +
    `There are ${base.cargo.length} and ${large.cargo.length} lots. Memory is that of all services and threads, without the NATS server.`,
  ['Measure', '250 vessels', '2,500 vessels', 'Ratio', 'Target'],
);
const row = (name: string, key: keyof typeof small, target: string, isMet: (ratio: number) => boolean) =>
  printRow([
    name,
    small[key].toFixed(0),
    big[key].toFixed(0),
    `${(big[key] / small[key]).toFixed(2)}×`,
    verdict(target, isMet(big[key] / small[key])),
  ]);
row('Median re-plan, ms', 'replanMs', '≤ 2×', (ratio) => ratio <= 2);
row('Start to every itinerary stored, ms', 'readyMs', '≤ 10×', (ratio) => ratio <= 10);
row('Peak resident memory, MiB', 'peakMib', '≤ 10× and under 1,024', (ratio) => ratio <= 10 && big.peakMib < 1024);
