import { describe, expect, test } from 'vitest';
import { checkPlan } from '../../../../shared/core/model/checks/check-plan.js';
import { Network } from '../../../../shared/core/model/network.js';
import { openingSituation } from '../../../../shared/core/model/situation.js';
import { recover } from '../../../../shared/core/solver/recover.js';
import { forSeeds, randomNetwork } from '../../../support/generate/arbitrary-scenario.js';
import { randomSituation } from '../../../support/generate/arbitrary-situation.js';
import { generateDisruptions, generateNetwork } from '../../../support/generate/generate-network.js';

const strategies = ['speed', 'swap', 'skip'] as const;

function disrupted(callsPerVoyage: number, seed: number) {
  const scenario = generateNetwork({ seed, vessels: 1, ports: 12, callsPerVoyage });
  const network = new Network({
    ...scenario,
    disruptions: generateDisruptions(scenario, 2, { seed, hours: [96, 200] }),
  });
  return [network, openingSituation(network)] as const;
}

describe.each(['tabu', 'aco'] as const)('%s', (algorithm) => {
  test('finds the proven optimum of short voyages, where that needs another order', () => {
    let reordered = 0;
    for (let seed = 1; seed <= 12; seed++) {
      const problem = disrupted(7, seed);
      const exact = recover(...problem, { strategies, algorithm: 'exact' });
      expect(exact.optimal).toBe(true);
      expect(recover(...problem, { strategies, algorithm }).total).toBeCloseTo(exact.total, 1);
      if (exact.total < recover(...problem, { strategies: ['speed'] }).total - 1) reordered++;
    }
    expect(reordered).toBeGreaterThan(6);
  });

  test('keeps every rule for vessels under way and under orders', () => {
    forSeeds(25, (seed) => {
      const network = randomNetwork(seed);
      const situation = randomSituation(network, seed, { messy: false });
      const { decisions, total } = recover(network, situation, { algorithm });
      const { broken, evaluation } = checkPlan(network, situation, decisions);
      expect(broken).toEqual([]);
      expect(evaluation?.total).toBeCloseTo(total, 1);
    });
  });

  test('uses no strategy that is not allowed', () => {
    for (let seed = 1; seed <= 4; seed++) {
      const [network, situation] = disrupted(7, seed);
      const positions = (strategy: 'swap' | 'skip') =>
        recover(network, situation, { algorithm, strategies: [strategy] }).decisions.vessels[0].calls.map(
          ({ id }) => network.call(id).ordinal,
        );
      expect(positions('swap')).toHaveLength(7);
      expect(positions('skip')).toEqual(positions('skip').toSorted((a, b) => a - b));
    }
  });

  test('stops when asked with a sound plan, which follows from the seed', () => {
    const problem = disrupted(30, 1);
    const stopEarly = (seed: number) => {
      let asked = 0;
      const recovery = recover(...problem, { strategies, algorithm, seed }, { shouldStop: () => ++asked > 12 });
      expect(recovery.stopped).toBe(true);
      expect(checkPlan(...problem, recovery.decisions).broken).toEqual([]);
      return JSON.stringify(recovery.decisions);
    };
    const seeds = [1, 2, 3, 4, 5, 6, 7, 8];
    const plans = seeds.map(stopEarly);
    expect(seeds.map(stopEarly)).toEqual(plans);
    expect(new Set(plans).size).toBeGreaterThan(1);
  });
});
