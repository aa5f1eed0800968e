import { describe, expect, test } from 'vitest';
import { isCharter } from '../../../../shared/core/model/formats/plan.js';
import { STRATEGIES, strategiesIn } from '../../../../shared/core/model/formats/strategies.js';
import { Network } from '../../../../shared/core/model/network.js';
import { openingSituation } from '../../../../shared/core/model/situation.js';
import { recover } from '../../../../shared/core/solver/recover.js';
import { readScenario } from '../../../../shared/platform/importers/read-scenario.js';
import { example } from '../../../support/cli.js';
import { bruteForce } from '../../../support/generate/arbitrary-brute-force.js';
import { checkedRecovery, stopAfter, WITHOUT_REBOOKING } from '../../../support/generate/arbitrary-checked.js';
import { forSeeds, randomNetwork } from '../../../support/generate/arbitrary-scenario.js';

const fleetOf = (seed: number) =>
  randomNetwork(seed, { vessels: 4, calls: 6, connected: seed % 3 > 0, fineSpeeds: seed % 2 > 0 });
const solve = (network: Network, options?, control?) =>
  checkedRecovery(network, openingSituation(network), options, control);

test("waiting is proven optimal in the paper's case", async () => {
  const network = new Network(await readScenario(example('china-coast.json')));
  const recovery = solve(network, { ...WITHOUT_REBOOKING, prove: true });
  expect(recovery.total).toBeCloseTo(12_214_787.51, 1);
  expect(recovery.decisions).toEqual(solve(network, { algorithm: 'wait' }).decisions);
  expect(recovery).toMatchObject({ optimal: true, bound: recovery.total, stopped: false });
});

test('every plan is feasible, and more strategies never cost more', () => {
  const gains = { search: 0, rebooking: 0 };
  forSeeds(30, (seed) => {
    const network = fleetOf(seed);
    const [waiting, booked, rebooked] = [{ algorithm: 'wait' }, WITHOUT_REBOOKING, {}].map(
      (options) => solve(network, options).total,
    );
    expect(booked).toBeLessThanOrEqual(waiting + 1e-3);
    expect(rebooked).toBeLessThanOrEqual(booked + 1e-3);
    gains.search += Number(booked < waiting - 1);
    gains.rebooking += Number(rebooked < booked - 1);
  });
  expect(gains.search).toBeGreaterThan(20);
  expect(gains.rebooking).toBeGreaterThan(10);
});

test.each(strategiesIn({ version: 1 }))('a plan does not use %s unless it is allowed', (forbidden) => {
  forSeeds(12, (seed) => {
    const network = fleetOf(seed);
    const { evaluation, decisions } = solve(network, { strategies: STRATEGIES.filter((each) => each !== forbidden) });
    const voyages = [...evaluation.voyages.values()];
    const leavesBookedShips = ({ id, legs }) => {
      const { booking } = network.lot(id);
      const rides = legs.slice(0, -1);
      const onBooking = rides.every(
        (leg, at) =>
          leg.load === booking[at].load && (at === rides.length - 1 || leg.discharge === booking[at].discharge),
      );
      return !isCharter(legs.at(-1)) || !onBooking;
    };
    const used = {
      speed: () =>
        voyages.some(({ vessel, calls }) => calls.slice(1).some(({ speed }) => speed !== vessel.economicSpeed)),
      swap: () => voyages.some(({ calls }) => calls.some(({ advanced }) => advanced)),
      skip: () => voyages.some(({ omitted }) => omitted.length > 0),
      rebook: () => decisions.cargo.some(leavesBookedShips),
    };
    expect(used[forbidden]()).toBe(false);
  });
});

describe('against brute force on one short voyage', () => {
  test('the HEA finds the optimum, and the exact method proves it', () => {
    const changed = { omits: 0, swaps: 0 };
    forSeeds(50, (seed) => {
      const network = randomNetwork(seed, { vessels: 1, calls: 5, lotsPerVessel: 5 });
      const optimum = bruteForce(network, openingSituation(network));
      const { total, evaluation } = solve(network, WITHOUT_REBOOKING);
      expect(total).toBeCloseTo(optimum, 1);
      const exact = solve(network, { ...WITHOUT_REBOOKING, algorithm: 'exact' });
      expect(exact.optimal).toBe(true);
      expect(exact.bound).toBeCloseTo(optimum, 1);
      const [{ omitted, calls }] = evaluation.voyages.values();
      changed.omits += Number(omitted.length > 0);
      changed.swaps += Number(calls.some(({ advanced }) => advanced));
    });
    expect(changed.omits).toBeGreaterThan(5);
    expect(changed.swaps).toBeGreaterThan(1);
  });

  test('speeds in half knots are the best ones, closures and queues included', () => {
    forSeeds(12, (seed) => {
      const network = randomNetwork(seed, { vessels: 1, calls: 4, ports: 3, fineSpeeds: true });
      const optimum = bruteForce(network, openingSituation(network), ['speed']);
      expect(solve(network, { strategies: ['speed'] }).total).toBeCloseTo(optimum, 1);
    });
  });
});

describe('bounds', () => {
  test('the HEA reaches the proven optimum of longer voyages', () => {
    forSeeds(30, (seed) => {
      const network = randomNetwork(seed, { vessels: 1, calls: 10, ports: 8, lotsPerVessel: 20, fineSpeeds: true });
      const exact = solve(network, { ...WITHOUT_REBOOKING, algorithm: 'exact', seed: 99 });
      expect(exact.optimal).toBe(true);
      expect(solve(network, WITHOUT_REBOOKING).total).toBeCloseTo(exact.total, 1);
    });
  });

  test('asking for a proof leaves the plan as it is', () => {
    forSeeds(8, (seed) => {
      const network = randomNetwork(seed, { vessels: 3, calls: 7 });
      expect(solve(network, { prove: true }).decisions).toEqual(solve(network).decisions);
    });
  });

  test('a bound that leaves out rebooking is not passed off as one that has it', () => {
    const network = randomNetwork(1, { vessels: 3 });
    const recovery = solve(network, { algorithm: 'exact' });
    expect(recovery.optimal).toBe(false);
    expect(recovery.bound).toBeUndefined();
    expect(recovery.boundWithoutRebooking).toBeCloseTo(solve(network, WITHOUT_REBOOKING).total, 1);
  });

  test('nothing is claimed where cargo changes ship', () => {
    const network = randomNetwork(1, { vessels: 4, calls: 6, connected: true });
    expect([...network.lots.values()].some(({ booking }) => booking.length > 1)).toBe(true);
    const { optimal, bound } = solve(network, { ...WITHOUT_REBOOKING, algorithm: 'exact' });
    expect({ optimal, bound }).toEqual({ optimal: false, bound: undefined });
  });

  test('a proof that is cut short claims no more than is true', () => {
    let gaps = 0;
    forSeeds(10, (seed) => {
      const network = randomNetwork(seed, { vessels: 1, calls: 9, ports: 8, lotsPerVessel: 8 });
      const options = { ...WITHOUT_REBOOKING, algorithm: 'exact' };
      let asks = 0;
      const optimum = solve(network, options, { shouldStop: () => ++asks < 0 }).total;
      for (const share of [0, 0.5, 0.97, 0.99]) {
        const { bound = -Infinity, optimal } = solve(network, options, stopAfter(share * asks));
        expect(bound).toBeLessThanOrEqual(optimum + 0.05);
        gaps += Number(bound > -Infinity && !optimal);
      }
    });
    expect(gaps).toBeGreaterThan(0);
  });
});

test('a voyage of 40 calls, too long for a proof, still beats speed alone', () => {
  const network = randomNetwork(4, { vessels: 1, calls: 40, ports: 20, lotsPerVessel: 80, fineSpeeds: true });
  const { total, bound } = solve(network, { ...WITHOUT_REBOOKING, algorithm: 'exact' });
  expect(total).toBeLessThan(0.9 * solve(network, { strategies: ['speed'] }).total);
  expect(bound).toBeUndefined();
});

test('a seed gives the same plan whatever was solved in between', () => {
  forSeeds(10, (seed) => {
    const network = fleetOf(seed);
    const first = recover(network, openingSituation(network), { seed });
    solve(fleetOf(seed + 1), WITHOUT_REBOOKING);
    const again = fleetOf(seed);
    expect(recover(again, openingSituation(again), { seed })).toEqual(first);
    expect(recover(network, openingSituation(network), { seed })).toEqual(first);
  });
});

test('a search that is stopped at any point returns a valid plan, no worse than waiting', () => {
  forSeeds(12, (seed) => {
    const network = fleetOf(seed);
    const waiting = solve(network, { algorithm: 'wait' }).total;
    let asks = 0;
    expect(solve(network, {}, { shouldStop: () => ++asks < 0 }).stopped).toBe(false);
    for (const share of [0, 0.2, 0.6, 0.95]) {
      const { total, stopped } = solve(network, {}, stopAfter(Math.floor(share * asks)));
      expect(stopped).toBe(true);
      expect(total).toBeLessThanOrEqual(waiting + 1e-3);
    }
  });
});
