import { describe, expect, it } from 'vitest';
import { System } from '../../../../services/cli/backtest/system.js';
import { adopt } from '../../../../services/planner/planning/adopt/adopt.js';
import { scopesFor } from '../../../../services/planner/planning/scope.js';
import { hoursOf } from '../../../../shared/base/time.js';
import { configSchema } from '../../../../shared/contracts/config/config.js';
import { decisionsInForce } from '../../../../shared/core/model/decisions.js';
import { Network } from '../../../../shared/core/model/network.js';
import { parseScenario } from '../../../../shared/core/model/validation/parse-scenario.js';
import { at, legs, lot, smallFleet } from '../../../shared/core/model/small-fleet.js';

/**
 * U and V are each searched alone, and each result hands a lot of so many TEU over to W at B. W is only read by those
 * searches, and has room for 30 more.
 */
function handOver(teuByVessel: Record<string, number>) {
  const scenario = smallFleet((scenario) => {
    scenario.vessels.push(JSON.parse(JSON.stringify(scenario.vessels[0]).replaceAll('"V', '"U')));
    scenario.cargo = [
      lot(['WB-WD'], { id: 'own', teu: 50 }),
      ...[...'UV'].map((id) => lot([`${id}A-${id}B`, 'WB-WD'], { id: `${id} through` })),
      ...Object.entries(teuByVessel).map(([id, teu]) => lot([`${id}A-${id}D`], { id, teu })),
    ];
  });
  const network = new Network(parseScenario(scenario));
  const system = new System(network, configSchema.parse({ planner: { supportVessels: 0, strategies: ['speed'] } }));
  system.plan(hoursOf(at(-1)), network.vessels.values());
  const facts = system.factsAt(hoursOf(at(-1)));
  const searched = Object.keys(teuByVessel).map((id) => {
    const [scope] = scopesFor(facts, [network.vessel(id)]);
    const cargo = [{ id, legs: legs(`${id}A-${id}B`, 'WB-WD') }];
    const decisions = { ...decisionsInForce(network, scope.situation), cargo };
    return { scope, result: { decisions, drafts: [], outlooks: {} } };
  });
  const { widened, replanned } = adopt(facts, searched);
  const ids = (vessels) => [...vessels].map(({ id }) => id);
  return { rerouted: [...system.plans.lots.keys()], replanned: ids(replanned.keys()), widened: ids(widened) };
}

describe('a result that puts cargo on a vessel outside its search', () => {
  it('is adopted if that vessel has the room', () => {
    expect(handOver({ V: 30 })).toEqual({ rerouted: ['V'], replanned: ['V'], widened: [] });
  });

  it('is dropped if it would overbook the vessel, and the two are searched together', () => {
    expect(handOver({ V: 31 })).toEqual({ rerouted: [], replanned: [], widened: ['W', 'V'] });
  });

  it('is dropped if another result has just taken the room', () => {
    expect(handOver({ U: 20, V: 20 })).toEqual({ rerouted: ['U'], replanned: ['U'], widened: ['W', 'V'] });
  });
});
