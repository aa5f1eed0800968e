// How soon a search with rebooking has a good plan, and its final one, on a world-sized network whose cargo connects.
// Usage: npx tsx test/bench/rebooking.ts [FOLDER_OF_SCENARIOS]
import { formatNumber } from '../../shared/base/text.js';
import { checkPlan } from '../../shared/core/model/checks/check-plan.js';
import { Network } from '../../shared/core/model/network.js';
import { openingSituation } from '../../shared/core/model/situation.js';
import type { RecoveryOptions } from '../../shared/core/solver/options.js';
import { CONNECTED_WORLD, generateNetwork } from '../support/generate/generate-network.js';
import { recover } from './support/built.js';
import { drawnCases, listedCases } from './support/cases.js';
import { printHead, printRow, timed, verdict } from './support/figures.js';

const GOOD_SHARE = 0.9;
const TARGET_MS = { good: 1000, final: 5000 };
const LIMITS_MS = [250, 500, 900, 1400, 2000, 3000, 4500];

function solve(network: Network, options: RecoveryOptions, limitMs = Infinity) {
  const situation = openingSituation(network);
  const stopMs = performance.now() + limitMs;
  const { result, ms } = timed(() =>
    recover(network, situation, options, { shouldStop: () => performance.now() >= stopMs }),
  );
  const { broken, evaluation } = checkPlan(network, situation, result.decisions);
  if (broken.length || !evaluation) throw new Error(`The plan breaks a rule: ${JSON.stringify(broken[0])}`);
  return { total: evaluation.total, ms };
}

// Its bookings are drawn at random, so rebooking improves thousands of them: harder than a carrier's own would be.
const world = generateNetwork(CONNECTED_WORLD);
const sets = [drawnCases('Generated world', world, 3), ...(await listedCases(process.argv[2], /^world-connected\./))];
solve(new Network(drawnCases('', world, 1, 2).cases[0]), {});

printHead(
  'One thread, warmed on another disruption, with the network loaded. Savings are against waiting. A plan is good if ' +
    `it has ${100 * GOOD_SHARE}% of the final plan's saving, and costs no more than the final plan without rebooking. ` +
    'The search is run afresh under longer and longer time limits, and the time given is that of the first run to ' +
    'return a good plan. Every plan is checked against the rules.',
  [
    'Case',
    'Without rebooking, ms',
    'Its saving',
    'Good plan, ms',
    'Final plan, ms',
    'Its saving',
    'Ratio of times',
    'Targets',
  ],
);
for (const { name, cases } of sets) {
  for (const [index, scenario] of cases.entries()) {
    const network = new Network(scenario);
    const waiting = solve(network, { algorithm: 'wait' });
    const peer = solve(network, { strategies: ['speed', 'swap', 'skip'] });
    const final = solve(network, {});
    const goodTotal = Math.min(peer.total + 0.01, waiting.total - GOOD_SHARE * (waiting.total - final.total));
    let goodMs = final.ms;
    for (const limitMs of LIMITS_MS.filter((limit) => limit < final.ms)) {
      const { total, ms } = solve(network, {}, limitMs);
      if (total > goodTotal) continue;
      goodMs = Math.min(goodMs, ms);
      break;
    }
    const figures = [peer.ms, waiting.total - peer.total, goodMs, final.ms, waiting.total - final.total];
    printRow([
      `${name} ${index + 1}`,
      ...figures.map((figure) => formatNumber(figure)),
      formatNumber(final.ms / peer.ms, 1),
      `${verdict('1 s', goodMs <= TARGET_MS.good)}, ${verdict('5 s', final.ms <= TARGET_MS.final)}`,
    ]);
  }
}
