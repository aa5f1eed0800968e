import { expect, test } from 'vitest';
import { checkPlan } from '../../../../shared/core/model/checks/check-plan.js';
import type { Scenario } from '../../../../shared/core/model/formats/scenario.js';
import { Network } from '../../../../shared/core/model/network.js';
import { openingSituation } from '../../../../shared/core/model/situation.js';
import { recover } from '../../../../shared/core/solver/recover.js';
import { readScenario } from '../../../../shared/platform/importers/read-scenario.js';
import { example } from '../../../support/cli.js';
import { generateDisruptions, generateNetwork } from '../../../support/generate/generate-network.js';
import { solveMilp } from '../../../support/milp.js';

const coast = await readScenario(example('china-coast.json'));

/** HiGHS's plan keeps the rules and costs what HiGHS says, and so does the HEA's. Returns what that plan makes use of. */
function expectSameOptimum(scenario: Scenario) {
  const network = new Network(scenario);
  const situation = openingSituation(network);
  const milp = solveMilp(network, situation);
  const { broken, evaluation } = checkPlan(network, situation, milp.decisions);
  expect(broken).toEqual([]);
  expect(evaluation?.total).toBeCloseTo(milp.total, 1);
  expect(recover(network, situation, { strategies: ['speed', 'swap', 'skip'] }).total).toBeCloseTo(milp.total, 1);
  const voyages = [...evaluation!.voyages.values()];
  const used = {
    speed: voyages.some(({ calls, vessel }) => calls.some(({ speed }) => speed && speed !== vessel.economicSpeed)),
    swap: voyages.some(({ calls }) => calls.some(({ advanced }) => advanced)),
    skip: voyages.some(({ omitted }) => omitted.length),
    landing: milp.decisions.cargo.some(({ legs }) => legs.length > 1),
  };
  return Object.entries(used).flatMap(([name, isUsed]) => (isUsed ? name : []));
}

test("waiting is optimal in the paper's Yingkou closure", () => {
  expect(expectSameOptimum(coast)).toEqual([]);
});

test('the HEA and HiGHS agree on closures and congestion along the China coast, alone and together', () => {
  const used = Array.from({ length: 24 }, (_, seed) =>
    expectSameOptimum({ ...coast, disruptions: generateDisruptions(coast, 1 + (seed % 3), { seed }) }),
  );
  expect(new Set(used.flat())).toEqual(new Set(['speed', 'swap', 'skip', 'landing']));
});

test('they agree when disruptions of one port overlap, and a vessel starts late', () => {
  const vessels = coast.vessels.map((vessel, v) =>
    v === 1 ? { ...vessel, startsAt: '2023-06-03T12:00:00+08:00' } : vessel,
  );
  for (const seed of [1, 2, 3]) {
    expectSameOptimum({ ...coast, vessels, disruptions: generateDisruptions(coast, 3, { seed, port: 'CNXMN' }) });
  }
});

test('they agree with speed steps, penalties for changes, and any call omittable', () => {
  for (const seed of [1, 2, 3, 4]) {
    const scenario = generateNetwork({ seed, vessels: 1, ports: 12, callsPerVoyage: 6, lotsPerVessel: 8 });
    expectSameOptimum({ ...scenario, disruptions: generateDisruptions(scenario, 1, { seed, hours: [96, 200] }) });
  }
});
