// The HEA against tabu search and ant colony in equal time. Usage: npx tsx test/bench/peers.ts [FOLDER_OF_SCENARIOS]
import { join } from 'node:path';
import { mean, percentAbove } from '../../services/cli/statistics.js';
import { formatPercent } from '../../services/cli/study/table.js';
import { formatNumber } from '../../shared/base/text.js';
import type { Scenario } from '../../shared/core/model/formats/scenario.js';
import { Network } from '../../shared/core/model/network.js';
import { openingSituation } from '../../shared/core/model/situation.js';
import { evolve } from '../../shared/core/solver/hea/evolve.js';
import { PAPER_COLONY, searchWithAnts } from '../../shared/core/solver/peers/ant-colony.js';
import { PAPER_TABU, searchWithTabu } from '../../shared/core/solver/peers/tabu.js';
import { recover } from '../../shared/core/solver/recover.js';
import { SEARCHES } from '../../shared/core/solver/searches.js';
import type { VoyageSearch } from '../../shared/core/solver/voyage/decoder.js';
import { readScenario } from '../../shared/platform/importers/read-scenario.js';
import { generateNetwork } from '../support/generate/generate-network.js';
import { drawnCases, listedCases, ROOT } from './support/cases.js';
import { median, printHead, printRow, timed, verdict } from './support/figures.js';

const ROUNDING = 0.1;

/** With no limit but the clock. */
const PEERS: VoyageSearch[] = [
  (...voyage) => searchWithTabu(...voyage, { ...PAPER_TABU, iterations: Infinity, patience: Infinity }),
  (...voyage) => searchWithAnts(...voyage, { ...PAPER_COLONY, iterations: Infinity }),
];

/** One limit for a whole fleet would let a peer spend it all on the first vessel, so time is matched voyage by voyage. */
function race(scenario: Scenario) {
  const network = new Network(scenario);
  const totalWith = (search: VoyageSearch) => {
    SEARCHES.hea = search;
    return recover(network, openingSituation(network), { strategies: ['speed', 'swap', 'skip'] }).total;
  };
  const spentMs = new Map<string, number[]>();
  const ours = totalWith((decoder, random, shouldStop) => {
    const { id } = decoder.voyage.vessel;
    spentMs.set(id, [...(spentMs.get(id) ?? []), timed(() => evolve(decoder, random, shouldStop)).ms]);
  });
  const allMs = [...spentMs.values()].flat();
  const peers = PEERS.map((search) =>
    totalWith((decoder, random) => {
      const stopMs = performance.now() + mean(spentMs.get(decoder.voyage.vessel.id) ?? allMs);
      search(decoder, random, () => performance.now() >= stopMs);
    }),
  );
  return { ours, peers, ms: allMs.reduce((sum, ms) => sum + ms, 0) };
}

const coast = await readScenario(join(ROOT, 'examples/china-coast.json'));
const voyagesOf = (calls: number, vessels: number) =>
  generateNetwork({ vessels, services: vessels / 2, ports: 20, callsPerVoyage: calls, lotsPerVessel: 2 * calls });
const sets = [
  drawnCases('China coast, drawn', coast, 60),
  drawnCases('Generated, 12 calls a voyage', voyagesOf(12, 12), 30),
  drawnCases('Generated, 40 calls a voyage', voyagesOf(40, 4), 8),
  // Where cargo connects, a voyage's search sees estimates, and the fleet's total measures more than that search.
  ...(await listedCases(process.argv[2], /^(?!.*connected)/)),
];

for (const practice of [drawnCases('', coast, 200, 2), drawnCases('', voyagesOf(12, 4), 10, 2)])
  practice.cases.forEach(race);

printHead(
  'Speed, swap and skip. On each voyage, each peer searches for as long as the HEA did, with the same decoder and no ' +
    "limit on its iterations. A peer's figures are its mean cost above the HEA's, and the cases in which it is dearer " +
    'and cheaper.',
  ['Cases', 'Count', 'Median search, ms', 'Tabu', 'Dearer', 'Cheaper', 'Ants', 'Dearer', 'Cheaper', 'Target'],
);
for (const { name, cases } of sets) {
  const races = cases.map(race);
  const results = PEERS.map((_, p) => ({
    gap: mean(races.map(({ ours, peers }) => percentAbove(peers[p], ours))),
    dearer: races.filter(({ ours, peers }) => peers[p] > ours + ROUNDING).length,
    cheaper: races.filter(({ ours, peers }) => peers[p] < ours - ROUNDING).length,
  }));
  printRow([
    name,
    cases.length,
    formatNumber(median(races.map(({ ms }) => ms)), 1),
    ...results.flatMap(({ gap, dearer, cheaper }) => [formatPercent(gap), dearer, cheaper]),
    verdict('never costlier', !results.some(({ cheaper }) => cheaper)),
  ]);
}
