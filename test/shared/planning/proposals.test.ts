import { expect, it } from 'vitest';
import { episodeOf } from '../../../shared/backtest/episode.js';
import { System } from '../../../shared/backtest/system.js';
import { configSchema } from '../../../shared/config/config.js';
import { readScenario } from '../../../shared/files/read-scenario.js';
import { Network } from '../../../shared/model/network.js';
import { hoursOf } from '../../../shared/model/time.js';
import { adopt } from '../../../shared/planning/adopt.js';
import { scopesFor } from '../../../shared/planning/scope.js';
import { search, searchJobFor } from '../../../shared/planning/search.js';

const network = new Network(await readScenario('examples/china-coast.json'));
// With few helpers, the searches for two closures overlap in part, as they do in a large fleet.
const config = configSchema.parse({ planner: { review: true, supportVessels: 3 } });

it('lets proposals that share vessels come to rest', () => {
  let remade = 0;
  for (let seed = 1; seed <= 25; seed++) {
    const system = new System(network, config);
    system.plan(network.vessel('A').calls[0].arrivalHours, network.vessels.values());
    for (const storm of [seed, seed + 1000]) {
      const [notice] = episodeOf(network, storm, { errors: 'overrun', ranges: 'none' }).bulletins;
      system.take(notice);
      for (let due = [...new Set(system.takeNotified())], round = 0; due.length; round++) {
        expect(round, `storm ${storm}`).toBeLessThan(network.vessels.size);
        const facts = system.factsAt(hoursOf(notice.at));
        const outcomes = scopesFor(facts, due).map((scope) => ({
          scope,
          result: search(network, searchJobFor(facts, scope.situation)),
        }));
        due = adopt(facts, outcomes, []).again;
        remade += Math.sign(due.length);
      }
    }
  }
  expect(remade).toBeGreaterThan(0);
});
