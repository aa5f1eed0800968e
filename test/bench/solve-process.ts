// `fairlead solve` against `fairlead price` on a small and a world-sized network, each as a whole process.
// Usage: npx tsx test/bench/solve-process.ts [FOLDER_OF_SCENARIOS]
import { execFileSync } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { buildServer } from '../../scripts/build.js';
import { formatNumber } from '../../shared/base/text.js';
import { readScenario } from '../../shared/platform/importers/read-scenario.js';
import { generateNetwork, WORLD } from '../support/generate/generate-network.js';
import { drawnCases, listedCases, ROOT } from './support/cases.js';
import { median, printHead, printRow, timed, verdict } from './support/figures.js';

const TARGET = 3;
const ROUNDS = 2;
const STRATEGIES = { 'speed, swap, skip': ['--strategies', 'speed,swap,skip'], 'all (the default)': [] };

function fairlead(...args: string[]) {
  const main = join(ROOT, 'dist/services/cli/main.js');
  return timed(() => execFileSync(process.execPath, [main, ...args], { maxBuffer: 2 ** 30, stdio: 'pipe' }));
}

await buildServer(ROOT);
const sets = [
  drawnCases('China coast', await readScenario(join(ROOT, 'examples/china-coast.json')), 5),
  drawnCases('Generated world', generateNetwork(WORLD), 5),
  ...(await listedCases(process.argv[2], /^world\./)),
];
const scratch = mkdtempSync(join(tmpdir(), 'fairlead-bench-'));
const [scenarioFile, planFile] = [join(scratch, 'scenario.json'), join(scratch, 'plan.json')];
try {
  printHead(
    `Wall time from start to exit, best of ${ROUNDS}, median over the cases. \`solve --json\` finds a plan, and ` +
      '`price` checks and prices that plan. The target is for the worst case.',
    ['Cases', 'Count', 'Strategies', 'solve, ms', 'price, ms', 'Ratio', 'Worst ratio', 'Target'],
  );
  for (const { name, cases } of sets) {
    for (const [strategies, flags] of Object.entries(STRATEGIES)) {
      const times = cases.map((scenario) => {
        writeFileSync(scenarioFile, JSON.stringify(scenario));
        const rounds = Array.from({ length: ROUNDS }, () => {
          const solve = fairlead('solve', scenarioFile, '--json', ...flags);
          writeFileSync(planFile, solve.result);
          return [solve.ms, fairlead('price', scenarioFile, planFile).ms];
        });
        return [0, 1].map((command) => Math.min(...rounds.map((round) => round[command])));
      });
      const ratios = times.map(([solve, price]) => solve / price);
      const worst = Math.max(...ratios);
      printRow([
        name,
        cases.length,
        strategies,
        ...[0, 1].map((command) => formatNumber(median(times.map((pair) => pair[command])))),
        ...[median(ratios), worst].map((ratio) => formatNumber(ratio, 2)),
        verdict(`at most ${TARGET}`, worst <= TARGET),
      ]);
    }
  }
} finally {
  rmSync(scratch, { recursive: true });
}
