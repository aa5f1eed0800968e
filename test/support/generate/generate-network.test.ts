import { expect, test } from 'vitest';
import { evaluate, planOf } from '../../../shared/core/model/evaluate.js';
import { isTouched } from '../../../shared/core/model/freedom.js';
import { Network } from '../../../shared/core/model/network.js';
import { parseScenario } from '../../../shared/core/model/validation/parse-scenario.js';
import { calendarsOf } from '../../../shared/core/model/rules/calendar.js';
import { openingSituation } from '../../../shared/core/model/situation.js';
import { recover } from '../../../shared/core/solver/recover.js';
import { addServices, generateDisruptions, generateNetwork } from './generate-network.js';

const OPTIONS = { ports: 12, vessels: 20, services: 4, connectedShare: 0.8 };

test('a generated network is valid, follows from its seed, and runs on time', () => {
  const scenario = generateNetwork(OPTIONS);
  expect(parseScenario(scenario)).toEqual(scenario);
  expect(generateNetwork(OPTIONS)).toEqual(scenario);
  expect(generateNetwork({ ...OPTIONS, seed: 2 }).vessels).not.toEqual(scenario.vessels);
  expect(scenario.vessels).toHaveLength(20);
  expect(scenario.cargo.filter(({ legs }) => legs.length > 1).length).toBeGreaterThan(20);
  const network = new Network(scenario);
  const situation = openingSituation(network);
  const plan = planOf(evaluate(network, situation, recover(network, situation, { algorithm: 'wait' }).decisions));
  expect(plan).toMatchObject({ cargo: [], cost: { delay: 0, charter: 0 } });
});

test('ten times the vessels leave a disruption touching the same ones', () => {
  const calm = generateNetwork(OPTIONS);
  const small = { ...calm, disruptions: generateDisruptions(calm, 1) };
  const large = parseScenario(addServices(small, { vessels: 180, connectedShare: 0.8 }));
  const [few, many] = [small, large].map((scenario) => {
    const network = new Network(scenario);
    return openingSituation(network).voyages.filter((state) =>
      isTouched(network, calendarsOf(network, scenario.disruptions), state),
    );
  });
  expect(large.vessels).toHaveLength(200);
  expect(few).not.toEqual([]);
  expect(many).toEqual(few);
});
