// Holds the model and the solver against a folder's version 2 cases: the published cost and each reference plan's price
// must be the listed ones, and each plan found must be valid and no dearer than its reference.
// Usage: npx tsx test/conformance/cases-2.ts FOLDER [--only PREFIX] [--seeds N] [--algorithm NAME] [--strategies LIST]
//        [--without crossover,mutation,neighbourhood] [--fresh N]
// FOLDER holds cases-2.jsonl, its scenarios and plans-2/, or has them under scenarios/. With --fresh, each case is drawn
// N times anew, at another time and of another length, and the HEA's first plan is its reference. Exits 1 on any fault.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { parseArgs } from 'node:util';
import { gunzipSync } from 'node:zlib';
import { Random } from '../../shared/base/random.js';
import { formatNumber, textTable } from '../../shared/base/text.js';
import { hoursOf, isoOf } from '../../shared/base/time.js';
import { checkPlan } from '../../shared/core/model/checks/check-plan.js';
import { publishedFigures } from '../../shared/core/model/evaluate.js';
import { decisionsSchema } from '../../shared/core/model/formats/plan.js';
import type { Strategy } from '../../shared/core/model/formats/strategies.js';
import type { Network } from '../../shared/core/model/network.js';
import { openingSituation } from '../../shared/core/model/situation.js';
import type { Algorithm } from '../../shared/core/solver/options.js';
import { recover } from '../../shared/core/solver/recover.js';
import { readScenario } from '../../shared/platform/importers/read-scenario.js';
import { folderOf, listedCases, networkOf, operatorsOf, TOLERANCE } from './case-folder.js';

/** A case that costs less than this over the published plan has no share worth averaging. */
const LEAST_EXTRA_COST = 10_000;

const { values: flags, positionals } = parseArgs({
  allowPositionals: true,
  options: {
    only: { type: 'string', default: '' },
    seeds: { type: 'string', default: '1' },
    algorithm: { type: 'string', default: 'hea' },
    strategies: { type: 'string' },
    without: { type: 'string' },
    fresh: { type: 'string' },
  },
});
const folder = folderOf(positionals, 'cases-2.jsonl');
const options = {
  algorithm: flags.algorithm as Algorithm,
  strategies: flags.strategies?.split(',') as Strategy[] | undefined,
  without: operatorsOf(flags.without),
};

function fault(text: string) {
  console.log(text);
  process.exitCode = 1;
}

function totalOf(network: Network, decisions, name: string) {
  const { broken, evaluation } = checkPlan(network, openingSituation(network), decisions);
  if (broken.length) fault(`${name}: broken: ${broken[0].place} ${broken[0].message}`);
  return broken.length ? Infinity : evaluation.total;
}

/** Up to half a week sooner or later, and 0.6 to 1.5 times as long. */
function redrawn(disruptions, random: Random) {
  const [shiftHours, stretch] = [random.below(169) - 84, 0.6 + 0.9 * random.next()];
  return disruptions.map(({ from, until, ...notice }) => {
    const fromHours = hoursOf(from) + shiftHours;
    const hours = Math.round(stretch * (hoursOf(until) - hoursOf(from)));
    return { ...notice, from: isoOf(fromHours), until: isoOf(fromHours + hours) };
  });
}

function* casesOf(listed, scenario, index: number) {
  const { name, published, reference, disruptions } = listed;
  if (!flags.fresh) {
    const network = networkOf(scenario, listed);
    const plan = JSON.parse(gunzipSync(readFileSync(join(folder, 'plans-2', `${name}.plan.json.gz`))).toString());
    const priced = totalOf(network, decisionsSchema.parse(plan), `${name}, the reference`);
    if (Math.abs(priced - reference) > 0.01) fault(`${name}: the reference is priced at ${priced}, not ${reference}`);
    if (Math.abs(publishedFigures(network).cost.total - published) > 0.01) fault(`${name}: its published cost differs`);
    yield { name, network, reference };
  }
  for (let draw = 1; disruptions.length && draw <= Number(flags.fresh ?? 0); draw++) {
    const network = networkOf(scenario, { ...listed, disruptions: redrawn(disruptions, new Random(index, draw)) });
    const { total } = recover(network, openingSituation(network), { without: ['crossover', 'mutation'] });
    yield { name: `${name} fresh ${draw}`, network, reference: total };
  }
}

const scores = Array.from({ length: Number(flags.seeds) }, () => ({ reached: 0, below: 0, shares: [], seconds: [] }));
for (const [index, listed] of listedCases(folder, 'cases-2.jsonl').entries()) {
  if (!listed.name.startsWith(flags.only)) continue;
  const scenario = await readScenario(join(folder, listed.scenario));
  for (const { name, network, reference } of casesOf(listed, scenario, index)) {
    scores.forEach((score, turn) => {
      const startMs = performance.now();
      const { decisions } = recover(network, openingSituation(network), { ...options, seed: turn + 1 });
      score.seconds.push((performance.now() - startMs) / 1000);
      const total = totalOf(network, decisions, name);
      if (total <= reference + TOLERANCE) score.reached++;
      else fault(`${name}, seed ${turn + 1}: ${formatNumber(total - reference)} above the reference`);
      score.below += Number(total < reference - TOLERANCE);
      const extra = reference - listed.published;
      if (extra > LEAST_EXTRA_COST) score.shares.push((total - listed.published) / extra);
    });
  }
}

const rows = scores.map(({ reached, below, shares, seconds }, turn) => [
  `${turn + 1}`,
  `${reached} of ${seconds.length}`,
  `${below}`,
  `${formatNumber((100 * shares.reduce((sum, share) => sum + share, 0)) / shares.length, 1)}%`,
  `${formatNumber(seconds.sort((a, b) => a - b)[seconds.length >> 1], 2)} s`,
  `${formatNumber(seconds.at(-1), 2)} s`,
]);
const header = ['Seed', 'At or below the reference', 'Below it', "Extra cost, of the reference's", 'Median', 'Slowest'];
console.log(textTable([header, ...rows]));
