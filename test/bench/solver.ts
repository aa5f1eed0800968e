// The HEA against HiGHS to the same optimum. Usage: npx tsx test/bench/solver.ts [FOLDER_OF_SCENARIOS]
import { join } from 'node:path';
import { formatNumber } from '../../shared/base/text.js';
import { hoursOf, isoOf } from '../../shared/base/time.js';
import type { Scenario } from '../../shared/core/model/formats/scenario.js';
import { isTouched } from '../../shared/core/model/freedom.js';
import { Network } from '../../shared/core/model/network.js';
import { calendarsOf } from '../../shared/core/model/rules/calendar.js';
import { openingSituation } from '../../shared/core/model/situation.js';
import { readScenario } from '../../shared/platform/importers/read-scenario.js';
import { generateDisruptions } from '../support/generate/generate-network.js';
import { solveMilp } from '../support/milp.js';
import { recover } from './support/built.js';
import { drawnCases, listedCases, ROOT } from './support/cases.js';
import { median, printHead, printRow, timed, verdict } from './support/figures.js';

const TARGET = 100;
const strategies = ['speed', 'swap', 'skip'] as const;
const METHODS = [
  { name: 'exact', proves: true, options: { strategies, algorithm: 'exact' } },
  { name: 'HEA, then a proof', proves: true, options: { strategies, prove: true } },
  { name: 'HEA alone', proves: false, options: { strategies } },
] as const;

/** As in the planner, one compiled network serves every disruption of a fleet. */
const networks = new Map<Scenario['vessels'], Network>();

/** Vessels that nothing touches are left out, or HiGHS would be charged its start-up for each of them. */
function problemsOf(cases: Scenario[]) {
  return cases.flatMap((scenario) => {
    const network = networks.get(scenario.vessels) ?? new Network(scenario);
    networks.set(scenario.vessels, network);
    const { voyages } = openingSituation(network);
    const touched = voyages.filter((state) => isTouched(network, calendarsOf(network, scenario.disruptions), state));
    return touched.length
      ? { network, situation: { disruptions: scenario.disruptions, voyages: touched, lots: [] } }
      : [];
  });
}

const coast = await readScenario(join(ROOT, 'examples/china-coast.json'));
const sets = [drawnCases('China coast, drawn', coast, 60), ...(await listedCases(process.argv[2], /^china-coast\./))];

/** One to three disruptions, and now and then a late vessel, so that no path through the solver is first met on the clock. */
function practiceCase(n: number): Scenario {
  const disruptions = generateDisruptions(coast, 1 + (n % 3), { seed: 1000 + n });
  if (n % 4) return { ...coast, disruptions };
  const late = coast.vessels[(n / 4) % coast.vessels.length];
  const startsAt = isoOf(hoursOf(late.calls[0].arrival) + 12 + (n % 89));
  const vessels = coast.vessels.map((vessel) => (vessel === late ? { ...late, startsAt } : vessel));
  return { ...coast, vessels, disruptions };
}

const practice = problemsOf(Array.from({ length: 3000 }, (_, n) => practiceCase(n)));
const measured = sets.map(({ name, cases }) => ({ name, problems: problemsOf(cases) }));
// One solver runs after the other, so that neither pays for the other's garbage or compiling.
practice.forEach(({ network, situation }, n) => recover(network, situation, METHODS[n % METHODS.length].options));
const byMethod = METHODS.map(({ options, ...method }) => ({
  ...method,
  results: measured.map(({ problems }) =>
    problems.map(({ network, situation }) => timed(() => recover(network, situation, options))),
  ),
}));
for (const { network, situation } of practice.slice(0, 30)) solveMilp(network, situation);

printHead(
  'Speed, swap and skip, for the vessels that a disruption touches. Both solvers are warmed on other disruptions, and ' +
    'then solve each case once, so no answer comes from a cache. HiGHS (WebAssembly, one thread) solves a programme ' +
    'for each vessel, and the writing of it is not timed. HiGHS always proves its optimum, so only the rows with a ' +
    'proof compare like with like. Times and the ratio are medians over the cases.',
  ['Cases', 'Count', 'Method', 'Same optimum', 'Fairlead, ms', 'HiGHS, ms', 'Ratio', 'Least ratio', 'Target'],
);
for (const [set, { name, problems }] of measured.entries()) {
  const peer = problems.map(({ network, situation }) => solveMilp(network, situation));
  for (const { name: method, proves, results } of byMethod) {
    const ours = results[set];
    const same = ours.filter(
      ({ result }, index) => Math.abs(result.total - peer[index].total) < 0.1 && result.optimal === proves,
    ).length;
    const ratios = ours.map(({ ms }, index) => peer[index].solverMs / ms);
    printRow([
      name,
      problems.length,
      method,
      same,
      formatNumber(median(ours.map(({ ms }) => ms)), 2),
      formatNumber(median(peer.map(({ solverMs }) => solverMs)), 1),
      formatNumber(median(ratios)),
      formatNumber(Math.min(...ratios)),
      verdict(`${TARGET}`, median(ratios) >= TARGET && same === problems.length),
    ]);
    if (same < problems.length) process.exitCode = 1;
  }
}
