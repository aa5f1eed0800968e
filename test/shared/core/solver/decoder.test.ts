import { expect, test } from 'vitest';
import { Random } from '../../../../shared/base/random.js';
import { checkPlan } from '../../../../shared/core/model/checks/check-plan.js';
import { openingSituation } from '../../../../shared/core/model/situation.js';
import { boundVoyage } from '../../../../shared/core/solver/exact/bound-voyage.js';
import { keepPlanInForce } from '../../../../shared/core/solver/fleet-search/first-plan.js';
import { applyDecoded, poseProblem } from '../../../../shared/core/solver/fleet-search/ship-moves.js';
import { Chromosome } from '../../../../shared/core/solver/hea/chromosome.js';
import { Repair } from '../../../../shared/core/solver/hea/repair.js';
import { crossOver, mutate } from '../../../../shared/core/solver/hea/variation.js';
import { BookedRouter } from '../../../../shared/core/solver/routing/booked-router.js';
import { CargoMoves } from '../../../../shared/core/solver/routing/cargo-moves.js';
import { NetworkRouter } from '../../../../shared/core/solver/routing/network-router.js';
import { Decoder } from '../../../../shared/core/solver/voyage/decoder.js';
import { WorkingPlan } from '../../../../shared/core/solver/working-plan/working-plan.js';
import { forSeeds, randomNetwork } from '../../../support/generate/arbitrary-scenario.js';

function setUp(seed: number, calls = 9) {
  const network = randomNetwork(seed, { vessels: 1, calls, ports: 7, lotsPerVessel: 14, fineSpeeds: true });
  const situation = openingSituation(network);
  const plan = new WorkingPlan(network, situation, 0);
  const moves = new CargoMoves(plan, new BookedRouter(), 0);
  keepPlanInForce(moves, new NetworkRouter(plan));
  return {
    network,
    situation,
    plan,
    moves,
    found: poseProblem(moves, plan.ships[0], { speed: true, swap: true, skip: true }),
  };
}

/** Repaired offspring of the published order, ever further from it. */
function* offspring(decoder: Decoder, seed: number, count: number) {
  const random = new Random(seed);
  const [child, donor] = [new Chromosome(decoder.voyage.size), new Chromosome(decoder.voyage.size)];
  for (let birth = 0; birth < count; birth++) {
    mutate(random.pick([child, donor]), decoder.voyage, random);
    crossOver(child, donor, random);
    new Repair(decoder).apply(child);
    yield { child, order: [...child.calls.subarray(0, child.kept)] };
  }
}

test('the cost that is predicted for an order is what the model gives, and undoing it leaves no trace', () => {
  let landed = 0;
  forSeeds(40, (seed) => {
    const { network, situation, plan, moves, found } = setUp(seed);
    const before = { decisions: plan.decisions(), total: plan.predictedTotal() };
    for (const { order } of offspring(found.decoder, seed, 12)) {
      const decoded = found.decoder.decode(order);
      if (!decoded) continue;
      const mark = plan.mark();
      applyDecoded(moves, found, decoded);
      const decisions = plan.decisions();
      const { broken, evaluation } = checkPlan(network, situation, decisions);
      expect(broken).toEqual([]);
      expect(decoded.cost).toBeCloseTo(evaluation.total, 2);
      expect(plan.gainSince(mark)).toBeCloseTo(before.total - evaluation.total, 3);
      landed += decisions.cargo.filter(({ legs }) => legs.length > 1).length;
      plan.undo(mark);
    }
    expect({ decisions: plan.decisions(), total: plan.predictedTotal() }).toEqual(before);
  });
  expect(landed).toBeGreaterThan(50);
});

test('an answer at or above the cutoff never overstates the cost', () => {
  forSeeds(30, (seed) => {
    const { decoder } = setUp(seed).found;
    for (const { order } of offspring(decoder, seed, 8)) {
      const cost = decoder.decode(order)?.cost ?? Infinity;
      for (const cutoff of [0, 0.9 * cost, cost - 1]) {
        const answer = new Decoder(decoder.problem).cost(order, order.length, cutoff);
        expect(answer).toBeGreaterThanOrEqual(cutoff);
        expect(answer).toBeLessThanOrEqual(cost + 0.01);
      }
    }
  });
});

test('repair gives every call one gene, keeps the rules, and fills the other layers', () => {
  forSeeds(30, (seed) => {
    const { decoder } = setUp(seed).found;
    const { voyage, predecessors } = decoder;
    for (const { child, order } of offspring(decoder, seed, 15)) {
      expect([...child.calls].sort((a, b) => a - b)).toEqual([...voyage.calls.keys()]);
      expect([order[0], order.at(-1)]).toEqual([0, voyage.size - 1]);
      expect([...child.calls.subarray(child.kept)].every((call) => voyage.omittable[call])).toBe(true);
      expect(order.every((call, gene) => predecessors[call].every((earlier) => order.indexOf(earlier) < gene))).toBe(
        true,
      );
      expect([...child.disrupted]).toEqual([...child.calls].map((call) => Number(voyage.disrupted[call])));
      const aboardAtStart = voyage.vessel.lots.filter(({ origin, booking }) => {
        return !origin && order.some((call) => voyage.calls[call].id === booking[0].discharge);
      });
      expect(
        aboardAtStart.reduce(
          (teu, lot) => teu + lot.teu,
          child.handledTeu.reduce((a, b) => a + b),
        ),
      ).toBe(0);
    }
  });
});

test('branch and bound alone finds the best of all orders', () => {
  const arrangements = (calls: number[]) => [
    [],
    ...calls.flatMap((call) => arrangements(calls.filter((other) => other !== call)).map((rest) => [call, ...rest])),
  ];
  const orders = arrangements([1, 2, 3, 4, 5]).map((middle) => [0, ...middle, 6]);
  forSeeds(80, (seed) => {
    const { decoder } = setUp(seed, 7).found;
    const everyOrder = new Decoder(decoder.problem);
    for (const order of orders) everyOrder.cost(order);
    expect(boundVoyage(decoder, { work: Infinity }, () => false)).toBeCloseTo(everyOrder.bestCost, 1);
    expect(decoder.bestCost).toBeCloseTo(everyOrder.bestCost, 1);
  });
});
