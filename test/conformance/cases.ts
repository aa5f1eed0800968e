// Solves a folder's disruption cases in one process, checks each plan, and compares it with the case's reference cost.
// Usage: npx tsx test/conformance/cases.ts FOLDER [--rebook] [--only PREFIX] [--seeds N] [--algorithm NAME] [--fresh N]
//        [--without crossover,mutation,neighbourhood]
// FOLDER holds cases.jsonl and its scenarios, or has them under scenarios/. With --fresh, N new cases are drawn for each
// scenario, and the exact method gives their reference. Exits 1 if a plan is broken or costs more than its reference.
import { join } from 'node:path';
import { parseArgs } from 'node:util';
import { Random } from '../../shared/base/random.js';
import { formatNumber, textTable } from '../../shared/base/text.js';
import { hoursOf, isoOf } from '../../shared/base/time.js';
import { checkPlan } from '../../shared/core/model/checks/check-plan.js';
import type { Scenario } from '../../shared/core/model/formats/scenario.js';
import { STRATEGIES } from '../../shared/core/model/formats/strategies.js';
import { openingSituation } from '../../shared/core/model/situation.js';
import type { Algorithm } from '../../shared/core/solver/options.js';
import { recover } from '../../shared/core/solver/recover.js';
import { readScenario } from '../../shared/platform/importers/read-scenario.js';
import { folderOf, listedCases, networkOf, operatorsOf, TOLERANCE } from './case-folder.js';

const WITHOUT_REBOOKING = ['speed', 'swap', 'skip'] as const;

const { values: flags, positionals } = parseArgs({
  allowPositionals: true,
  options: {
    rebook: { type: 'boolean', default: false },
    only: { type: 'string', default: '' },
    seeds: { type: 'string', default: '1' },
    algorithm: { type: 'string', default: 'hea' },
    fresh: { type: 'string' },
    without: { type: 'string' },
  },
});
const folder = folderOf(positionals, 'cases.jsonl');
const without = operatorsOf(flags.without);

/** In turn, as in the listed cases: a closure, congestion, a storm that closes three ports, a closure and a late start. */
function drawCase(scenario: Scenario, name: string, index: number) {
  const random = new Random(index, 7);
  const { calls } = random.pick(scenario.vessels);
  const first = random.below(calls.length);
  const disruptions = calls.slice(first, first + (index % 4 === 2 ? 3 : 1)).map(({ port, arrival }) => {
    const fromHours = hoursOf(arrival) - random.below(60);
    const hours = random.pick([48, 72, 120, 168, 240]);
    const state =
      index % 4 === 1 ? { status: 'congested', waitHours: random.pick([24, 48, 72]) } : { status: 'closed' };
    return { port, from: isoOf(fromHours), until: isoOf(fromHours + (index % 4 === 1 ? 2 : 1) * hours), ...state };
  });
  const late = random.pick(scenario.vessels);
  const lateHours = hoursOf(late.calls[0].arrival) + random.pick([24, 48, 96, 144]);
  const drawn = {
    name: `${name} fresh ${index + 1}`,
    disruptions,
    startsAt: index % 4 === 3 ? { [late.id]: isoOf(lateHours) } : {},
  };
  const network = networkOf(scenario, drawn);
  const solve = (options) => recover(network, openingSituation(network), options);
  const { total, bound } = solve({ strategies: WITHOUT_REBOOKING, algorithm: 'exact', seed: 0 });
  return { ...drawn, best: total, bestWithRebooking: total, bound, speedOnly: solve({ strategies: ['speed'] }).total };
}

const listed = listedCases(folder, 'cases.jsonl').filter(
  (each) => each.name.startsWith(flags.only) && (flags.rebook || 'bound' in each),
);
const seeds = Array.from({ length: Number(flags.seeds) }, (_, index) => index + 1);
const scores = seeds.map(() => ({ cases: 0, reached: 0, below: 0, proven: 0, saved: 0, referenceSaved: 0 }));

for (const file of new Set<string>(listed.map((each) => each.scenario))) {
  const scenario = await readScenario(join(folder, file));
  const cases = flags.fresh
    ? Array.from({ length: Number(flags.fresh) }, (_, index) => drawCase(scenario, file, index))
    : listed.filter((each) => each.scenario === file);
  for (const each of cases) {
    const network = networkOf(scenario, each);
    const situation = openingSituation(network);
    const reference = flags.rebook ? each.bestWithRebooking : each.best;
    for (const seed of seeds) {
      const { decisions, optimal } = recover(network, situation, {
        strategies: flags.rebook ? STRATEGIES : WITHOUT_REBOOKING,
        algorithm: flags.algorithm as Algorithm,
        seed,
        without,
        prove: !flags.rebook && seed === 1,
      });
      const { broken, evaluation } = checkPlan(network, situation, decisions);
      const total = evaluation?.total ?? Infinity;
      const fault =
        (broken.length && `broken: ${broken[0].place} ${broken[0].message}`) ||
        (!flags.rebook && total < each.bound - TOLERANCE && 'below the lower bound') ||
        (total > reference + TOLERANCE && `${formatNumber(total - reference)} above the reference`);
      if (fault) console.log(`${each.name}, seed ${seed}: ${fault}`);
      const score = scores[seed - 1];
      score.cases++;
      score.reached += Number(!fault);
      score.below += Number(!fault && total < reference - TOLERANCE);
      score.proven += Number(optimal);
      score.saved += each.speedOnly - total;
      score.referenceSaved += each.speedOnly - reference;
    }
  }
}

const rows = scores.map(({ cases, reached, below, proven, saved, referenceSaved }, index) => [
  `${seeds[index]}`,
  `${reached} of ${cases}`,
  `${below}`,
  flags.rebook || (index && flags.algorithm !== 'exact') ? '' : `${proven}`,
  `${formatNumber((100 * saved) / referenceSaved, 2)}%`,
]);
console.log(
  textTable([
    ['Seed', 'At or below the reference', 'Below it', 'Proven optimal', "Share of the reference's saving"],
    ...rows,
  ]),
);
process.exitCode = Number(scores.some(({ cases, reached }) => !cases || reached < cases));
