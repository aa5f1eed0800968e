import { describe, expect, test } from 'vitest';
import { checkPlan } from '../../../../shared/core/model/checks/check-plan.js';
import { decisionsInForce } from '../../../../shared/core/model/decisions.js';
import { planOf, publishedFigures } from '../../../../shared/core/model/evaluate.js';
import { isShipLeg, sameCalls } from '../../../../shared/core/model/formats/plan.js';
import { STRATEGIES } from '../../../../shared/core/model/formats/strategies.js';
import { isTouched } from '../../../../shared/core/model/freedom.js';
import { Network } from '../../../../shared/core/model/network.js';
import { calendarsOf } from '../../../../shared/core/model/rules/calendar.js';
import { scheduledSpeedOf } from '../../../../shared/core/model/rules/scheduled-speeds.js';
import { openingSituation } from '../../../../shared/core/model/situation.js';
import { parseScenario } from '../../../../shared/core/model/validation/parse-scenario.js';
import { isDetour } from '../../../../shared/core/model/voyage.js';
import { bruteForceVersion2 } from '../../../support/generate/arbitrary-brute-force.js';
import { checkedRecovery, stopAfter } from '../../../support/generate/arbitrary-checked.js';
import { forSeeds } from '../../../support/generate/arbitrary-scenario.js';
import { randomSituation } from '../../../support/generate/arbitrary-situation.js';
import { randomTiedNetwork, randomVersion2 } from '../../../support/generate/arbitrary-version-2.js';
import { at, closed, lot, smallFleet, timesAt, version2 } from '../model/small-fleet.js';

const shapeOf = (seed: number) => ({ vessels: 3, calls: 5, lotsPerVessel: 4, connected: seed % 3 > 0 });
const fleetOf = (seed: number) => randomTiedNetwork(seed, shapeOf(seed));
const solve = (network: Network, options?, control?) =>
  checkedRecovery(network, openingSituation(network), options, control);
/** Without the evolution, which takes most of the time and changes no rule. */
const QUICK = { without: ['crossover', 'mutation'] };

describe('each remedy is found where it is the best', () => {
  const planFor = (more) => planOf(solve(new Network(parseScenario(smallFleet(version2(more))))).evaluation);
  const dear = { omitCall: 1e6, advanceCall: 1e6, charterPerTeuNmi: 100, lateDeliveryPerTeuHour: 50 };
  const callOf = (plan, id) => plan.vessels.flatMap(({ calls }) => calls).find((call) => call.id === id);

  test('round a closed canal, and through one that soon reopens', () => {
    const until = (hours) => [{ passage: 'canal', status: 'closed', from: at(30), until: at(hours) }];
    expect(callOf(planFor({ costs: dear, disruptions: until(60) }), 'VC')).toMatchObject({ detour: true, via: [] });
    expect(callOf(planFor({ costs: dear, disruptions: until(36) }), 'VC').via).toEqual(['canal']);
  });

  test('a substitute port, with its cargo by road', () => {
    const plan = planFor({
      costs: { ...dear, divertCall: 100 },
      cargo: [lot(['VA-VB'])],
      landLinks: [{ from: 'E', to: 'B', hours: 2, costPerTeu: 5 }],
      disruptions: [closed('B', 10, 45)],
    });
    expect(callOf(plan, 'VB')).toMatchObject({ port: 'E', divertedFrom: 'B' });
    expect(plan.cargo).toEqual([
      {
        id: 'L',
        legs: [
          { load: 'VA', discharge: 'VB' },
          { land: true, from: 'E', to: 'B' },
        ],
      },
    ]);
  });

  test('a hub moved for both ships that connect there, though neither gains alone', () => {
    const cargo = [lot(['VA-VB', 'WB-WD'], { teu: 100 })];
    const costs = { ...dear, divertCall: 100, reroutePerTeu: 1e4, lateCallPerHour: 10 };
    const scenario = smallFleet(version2({ costs, cargo, disruptions: [closed('B', 10, 200)] }));
    const plan = planOf(solve(new Network(parseScenario(scenario)), QUICK).evaluation);
    expect([callOf(plan, 'VB').port, callOf(plan, 'WB').port, plan.cargo]).toEqual(['E', 'E', []]);
  });

  test('a hold for a berth, on a vessel that is otherwise on time', () => {
    const plan = planFor({ costs: dear, ports: { B: { berths: 1 } }, vessel: { startsAt: at(25), maxSpeed: 10 } });
    expect([timesAt(plan, 'VB'), timesAt(plan, 'WB')]).toEqual([
      [45, 45, 55],
      [50, 55, 65],
    ]);
  });

  test('a hold for cargo that would miss its connection', () => {
    const cargo = [lot(['VA-VB', 'WB-WD'], { teu: 100, dischargeWindow: { until: at(95) } })];
    const plan = planFor({
      costs: { ...dear, reroutePerTeu: 1e4 },
      cargo,
      minConnectionHours: 24,
      vessel: { startsAt: at(9), maxSpeed: 10 },
    });
    expect([plan.cargo, timesAt(plan, 'WB')[1]]).toEqual([[], 53]);
  });

  test('no long hold for one lot, where the slack hides what it would cost the others', () => {
    const cargo = [
      lot(['VA-VB', 'WB-WD'], { teu: 1 }),
      lot(['WB-WD'], { id: 'M', teu: 90, dischargeWindow: { until: at(100) } }),
    ];
    const costs = { ...dear, lateCallPerHour: 0, reroutePerTeu: 300_000 };
    const scenario = smallFleet(version2({ costs, cargo, vessel: { startsAt: at(200) }, minConnectionHours: 24 }));
    const { evaluation } = solve(
      new Network(parseScenario(scenario)),
      { algorithm: 'wait', strategies: [] },
      stopAfter(0),
    );
    expect(timesAt(planOf(evaluation), 'WB')[1]).toBe(50);
  });

  test('a cut and run, to be gone before a closure', () => {
    const cargo = [
      lot(['VB-VD'], { teu: 50 }),
      lot(['VB-VC'], { id: 'M', teu: 50, dischargeWindow: { until: at(45) } }),
    ];
    const plan = planFor({ costs: dear, cargo, ports: { B: { teuPerHour: 10 } }, disruptions: [closed('B', 28, 48)] });
    expect([timesAt(plan, 'VB'), callOf(plan, 'VB').leftTeu]).toEqual([[20, 20, 25], 50]);
    expect(plan.cargo).toEqual([{ id: 'L', legs: [{ load: 'WB', discharge: 'WD' }] }]);
  });
});

test('every plan is valid and priced as the model prices it, and no dearer than waiting', () => {
  let better = 0;
  forSeeds(12, (seed) => {
    const network = fleetOf(seed);
    const [waiting, best] = [solve(network, { algorithm: 'wait' }), solve(network)];
    expect(best.total).toBeLessThanOrEqual(waiting.total + 1e-3);
    expect(best.waiting).toEqual(waiting.decisions);
    better += Number(best.total < waiting.total - 1);
  });
  expect(better).toBeGreaterThan(8);
});

test('with nothing disrupted the plan is the published one, even where its berths clash', () => {
  forSeeds(40, (seed) => {
    const { vessels, ...scenario } = randomVersion2(seed, { ...shapeOf(seed), connected: false });
    const punctual = vessels.map((vessel) => ({ ...vessel, startsAt: undefined }));
    const network = new Network({ ...scenario, vessels: punctual, disruptions: [] });
    const { cost, cargo } = planOf(solve(network).evaluation);
    expect({ cost, cargo }).toEqual({ cost: publishedFigures(network).cost, cargo: [] });
  });
});

test.each(STRATEGIES)('a plan does not use %s unless it is allowed', (forbidden) => {
  const uses = (network: Network, strategies) => {
    const { evaluation, decisions } = solve(network, { strategies, ...QUICK });
    const voyages = [...evaluation.voyages.values()];
    const calls = voyages.flatMap((voyage) => voyage.calls);
    const vesselsIn = (legs) => legs.filter(isShipLeg).map(({ discharge }) => network.call(discharge).vessel);
    const isGuest = ({ id, legs }) => vesselsIn(legs).some((own) => !vesselsIn(network.lot(id).booking).includes(own));
    return {
      speed: calls.some(({ call, speed }) => speed && speed !== scheduledSpeedOf(network, call)),
      swap: calls.some(({ advanced }) => advanced),
      skip: voyages.some(({ omitted }) => omitted.length > 0),
      divert: calls.some(({ call, port }) => port !== call.port),
      detour: calls.some(isDetour),
      rebook: decisions.cargo.some(isGuest),
    }[forbidden];
  };
  const others = STRATEGIES.filter((each) => each !== forbidden);
  let used = 0;
  forSeeds(16, (seed) => {
    const network = fleetOf(seed);
    expect(uses(network, others)).toBe(false);
    used ||= Number(uses(network, STRATEGIES));
  });
  expect(used).toBe(1);
});

test('the HEA finds what brute force finds on a short voyage, and claims no proof', () => {
  const changed = { diverts: 0, omits: 0 };
  forSeeds(25, (seed) => {
    const network = randomTiedNetwork(seed, { vessels: 1, calls: 3, ports: 4, lotsPerVessel: 0 });
    const situation = openingSituation(network);
    const { total, evaluation, optimal, bound } = solve(network, { algorithm: 'exact' });
    const [{ omitted, calls }] = evaluation.voyages.values();
    expect({ optimal, bound }).toEqual({ optimal: false, bound: undefined });
    // A vessel that nothing touches keeps the published schedule, though it might save by speeding up.
    if (!isTouched(network, calendarsOf(network, situation.disruptions), situation.voyages[0])) return;
    expect(total).toBeCloseTo(bruteForceVersion2(network, situation), 1);
    changed.diverts += Number(calls.some(({ call, port }) => port !== call.port));
    changed.omits += Number(omitted.length > 0);
  });
  expect(Math.min(changed.diverts, changed.omits)).toBeGreaterThan(1);
});

test.each(['tabu', 'aco'])('the peer %s gives valid plans too', (algorithm) => {
  forSeeds(3, (seed) => {
    const network = randomTiedNetwork(seed, { vessels: 2, calls: 4, lotsPerVessel: 3 });
    expect(solve(network, { algorithm }).total).toBeLessThanOrEqual(solve(network, { algorithm: 'wait' }).total + 1e-3);
  });
});

test('a search that is stopped at any point returns a valid plan, and a seed always gives the same', () => {
  forSeeds(2, (seed) => {
    const network = fleetOf(seed);
    let asks = 0;
    const { decisions } = solve(network, { seed }, { shouldStop: () => ++asks < 0 });
    for (const share of [0, 0.05, 0.6]) expect(solve(network, { seed }, stopAfter(share * asks)).stopped).toBe(true);
    expect(solve(fleetOf(seed), { seed }).decisions).toEqual(decisions);
  });
});

test('under way, a plan is valid, and no dearer than waiting or than a plan in force that holds', () => {
  let legal = 0;
  forSeeds(30, (seed) => {
    const network = fleetOf(seed);
    const situation = randomSituation(network, seed, { messy: seed % 2 > 0, ...QUICK });
    const recovered = (options) => checkedRecovery(network, situation, { ...QUICK, ...options });
    recovered({ keepCalls: true, strategies: [] });
    expect(recovered({}).total).toBeLessThanOrEqual(recovered({ algorithm: 'wait' }).total + 1e-3);
    const [free, kept] = [recovered({ minCallSaving: 20_000, minLotSaving: 3000 }), recovered({ keepCalls: true })];
    const inForce = decisionsInForce(network, situation);
    const { broken, evaluation } = checkPlan(network, situation, inForce);
    if (broken.length) return;
    legal++;
    expect(Math.max(free.total, kept.total)).toBeLessThanOrEqual(evaluation.total + 1e-3);
    expect(kept.decisions.vessels.every(({ calls }, index) => sameCalls(calls, inForce.vessels[index].calls))).toBe(
      true,
    );
  });
  expect(legal).toBeGreaterThan(3);
});
