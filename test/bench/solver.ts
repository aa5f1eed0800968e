// The HEA against HiGHS to the same optimum. Usage: npx tsx test/bench/solver.ts [FOLDER_OF_SCENARIOS]
import { join } from 'node:path';
import { readScenario } from '../../shared/files/read-scenario.js';
import { isTouched } from '../../shared/model/freedom.js';
import { Network } from '../../shared/model/network.js';
import { calendarsOf } from '../../shared/model/port-calendar.js';
import type { Scenario } from '../../shared/model/scenario.js';
import { openingSituation } from '../../shared/model/situation.js';
import { recover } from '../../shared/recovery/recover.js';
import { formatNumber } from '../../shared/text.js';
import { solveMilp } from '../support/milp.js';
import { drawnCases, listedCases, ROOT } from './support/cases.js';
import { median, printHead, printRow, timed, verdict } from './support/figures.js';

const TARGET = 100;
const OPTIONS = { strategies: ['speed', 'swap', 'skip'] } as const;

/** Vessels that nothing touches are left out, or HiGHS would be charged its start-up for each of them. */
function problemsOf(cases: Scenario[]) {
  return cases.flatMap((scenario) => {
    const network = new Network(scenario);
    const { voyages, ...rest } = openingSituation(network);
    const touched = voyages.filter((state) => isTouched(network, calendarsOf(scenario.disruptions), state));
    return touched.length ? { network, situation: { ...rest, voyages: touched } } : [];
  });
}

const coast = await readScenario(join(ROOT, 'examples/china-coast.json'));
const sets = [drawnCases('China coast, drawn', coast, 60), ...(await listedCases(process.argv[2], /^china-coast\./))];

const practice = problemsOf(drawnCases('', coast, 3000, 2).cases);
for (const { network, situation } of practice.slice(0, 30)) solveMilp(network, situation);
for (const { network, situation } of practice) recover(network, situation, OPTIONS);

printHead(
  'Speed, swap and skip, for the vessels that a disruption touches. Both solvers are warmed on other disruptions, and ' +
    'then solve each case once, so no answer comes from a cache. HiGHS (WebAssembly, one thread) solves a programme ' +
    'for each vessel, and the writing of it is not timed. Times and the ratio are medians over the cases.',
  ['Cases', 'Count', 'Same optimum', 'HEA, ms', 'HiGHS, ms', 'Ratio', 'Least ratio', 'Target'],
);
for (const { name, cases } of sets) {
  const problems = problemsOf(cases);
  const ours = problems.map(({ network, situation }) => timed(() => recover(network, situation, OPTIONS).total));
  const peer = problems.map(({ network, situation }) => solveMilp(network, situation));
  const same = ours.filter(({ result }, index) => Math.abs(result - peer[index].total) < 0.1).length;
  const ratios = ours.map(({ ms }, index) => peer[index].solverMs / ms);
  printRow([
    name,
    problems.length,
    same,
    formatNumber(median(ours.map(({ ms }) => ms)), 2),
    formatNumber(median(peer.map(({ solverMs }) => solverMs)), 1),
    formatNumber(median(ratios)),
    formatNumber(Math.min(...ratios)),
    verdict(`${TARGET}`, median(ratios) >= TARGET && same === problems.length),
  ]);
  if (same < problems.length) process.exitCode = 1;
}
