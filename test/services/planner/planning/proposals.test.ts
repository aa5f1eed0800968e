import { expect, it } from 'vitest';
import { episodeOf } from '../../../../services/cli/backtest/episode.js';
import { System } from '../../../../services/cli/backtest/system.js';
import { adopt } from '../../../../services/planner/planning/adopt/adopt.js';
import { announce } from '../../../../services/planner/planning/announce/announce.js';
import { scopesFor } from '../../../../services/planner/planning/scope.js';
import { search, searchJobFor } from '../../../../services/planner/planning/search/search.js';
import { hoursOf } from '../../../../shared/base/time.js';
import { configSchema } from '../../../../shared/contracts/config/config.js';
import { Network } from '../../../../shared/core/model/network.js';
import { readScenario } from '../../../../shared/platform/importers/read-scenario.js';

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
        const searched = scopesFor(facts, due).map((scope) => ({
          scope,
          result: search(network, searchJobFor(facts, scope.situation)),
        }));
        due = announce(facts, adopt(facts, searched), []).again;
        remade += Math.sign(due.length);
      }
    }
  }
  expect(remade).toBeGreaterThan(0);
});
