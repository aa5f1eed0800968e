// From a notice being stored to its last itinerary being stored, through a real `fairlead up`.
import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { hoursOf } from '../../shared/base/time.js';
import type { Scenario } from '../../shared/core/model/formats/scenario.js';
import { readScenario } from '../../shared/platform/importers/read-scenario.js';
import { generateDisruptions, generateNetwork, WORLD } from '../support/generate/generate-network.js';
import { ROOT } from './support/cases.js';
import { median, printHead, printRow, verdict } from './support/figures.js';
import { hoursInto, percentile, type Running, timeNotices, withSystem } from './support/running.js';

/** Among fewer, the 99th percentile is only another name for the slowest. */
const FEWEST_EVENTS_FOR_P99 = 100;

/** The peer: a client that hears a stored message and stores an itinerary in answer, with no work between. */
async function timeBareRelay({ bus, plans, storedMs }: Running, count: number) {
  await bus.manager.streams.add({ name: 'PEER', subjects: ['peer.>'] });
  const itinerary = JSON.stringify([...plans.state.itineraries.values()][0]);
  const heard = bus.connection.subscribe('peer.in')[Symbol.asyncIterator]();
  let totalMs = 0;
  for (let round = 0; round < count; round++) {
    const answered = heard.next().then(() => bus.jetstream.publish('peer.out', itinerary));
    const { seq } = await bus.jetstream.publish('peer.in', '{}');
    totalMs += (await storedMs('PEER', { seq: (await answered).seq })) - (await storedMs('PEER', { seq }));
  }
  return totalMs / count;
}

async function measure(name: string, scenario: Scenario, notices: number, days: number, targetMs: number) {
  await withSystem(scenario, async (system) => {
    const nowHours = hoursInto(scenario, days);
    await system.sailUntil(nowHours);
    const ahead = generateDisruptions(scenario, 4 * notices).filter(({ from }) => hoursOf(from) > nowHours + 1);
    const times = await timeNotices(system, ahead.slice(0, notices), nowHours);
    const peerMs = await timeBareRelay(system, 200);
    const slowest = Math.max(...times);
    const p99 = times.length >= FEWEST_EVENTS_FOR_P99 ? percentile(times, 0.99) : undefined;
    const target = verdict(`${p99 ? 'p99' : 'slowest'} ≤ ${targetMs} ms`, (p99 ?? slowest) <= targetMs);
    printRow([
      name,
      times.length,
      median(times),
      p99 ?? '',
      slowest,
      peerMs.toFixed(2),
      `${(median(times) / peerMs).toFixed(0)}×`,
      target,
    ]);
  });
}

const [folder] = process.argv.slice(2);
printHead(
  'Default settings and all services in one process, with the fleet under way. Each notice is given and then called off. ' +
    'Events that change no itinerary are left out. Times are in ms, and include the wait for a burst to end.',
  ['Network', 'Events', 'Median', 'p99', 'Slowest', 'Bare relay, mean', 'Median ÷ relay', 'Target'],
);
await measure('China coast', await readScenario(join(ROOT, 'examples/china-coast.json')), 150, 2.5, 100);
await measure('Generated world', generateNetwork(WORLD), 60, 7, 1000);
for (const file of folder ? readdirSync(folder).filter((name) => name.startsWith('world')) : []) {
  await measure(file, await readScenario(join(folder, file)), file.includes('connected') ? 15 : 60, 7, 1000);
}
