import { expect, test } from 'vitest';
import { checkPlan } from '../../../../shared/core/model/checks/check-plan.js';
import { isCharter, sameLegs } from '../../../../shared/core/model/formats/plan.js';
import { aboardTeu } from '../../../../shared/core/model/rules/capacity.js';
import type { Situation } from '../../../../shared/core/model/situation.js';
import { bruteForce } from '../../../support/generate/arbitrary-brute-force.js';
import { checkedRecovery, stopAfter, WITHOUT_REBOOKING } from '../../../support/generate/arbitrary-checked.js';
import { forSeeds, randomNetwork } from '../../../support/generate/arbitrary-scenario.js';
import { randomSituation } from '../../../support/generate/arbitrary-situation.js';

const fleetOf = (seed: number) =>
  randomNetwork(seed, { vessels: 4, calls: 6, connected: seed % 3 > 0, fineSpeeds: seed % 2 > 0 });
const callsOf = (steps) => steps.map(({ id }) => id);

const planInForce = ({ voyages, lots }: Situation) => ({
  vessels: voyages.map(({ vessel, inForce }) => ({ id: vessel, calls: inForce })),
  cargo: lots.map(({ id, legs }) => ({ id, legs })),
});

const withPlan = (situation: Situation, { vessels, cargo }): Situation => ({
  ...situation,
  voyages: situation.voyages.map((state, index) => ({ ...state, inForce: vessels[index].calls })),
  lots: cargo.map((route) => ({ ...route, settled: situation.lots.find(({ id }) => id === route.id)?.settled })),
});

test('a plan is valid, and no worse than waiting, however the plan in force has been overtaken', () => {
  let illegal = 0;
  forSeeds(50, (seed) => {
    const network = fleetOf(seed);
    const situation = randomSituation(network, seed);
    illegal += Number(checkPlan(network, situation, planInForce(situation)).broken.length > 0);
    const total = (options, control?) => checkedRecovery(network, situation, options, control).total;
    const [waiting, booked] = [total({ algorithm: 'wait' }), total(WITHOUT_REBOOKING)];
    expect(total({}, stopAfter(0))).toBeLessThanOrEqual(waiting + 1e-3);
    expect(booked).toBeLessThanOrEqual(waiting + 1e-3);
    expect(total({})).toBeLessThanOrEqual(booked + 1e-3);
    total({ keepCalls: true });
    total({ keepCalls: true, ...WITHOUT_REBOOKING });
    total({ minCallSaving: 20_000, minLotSaving: 3000 });
  });
  expect(illegal).toBeGreaterThan(15);
});

test('a vessel under way gets the plan that brute force finds', () => {
  const seen = { underway: 0, anchored: 0 };
  forSeeds(100, (seed) => {
    const network = randomNetwork(seed, { vessels: 1, calls: 5, lotsPerVessel: 4 });
    const drawn = randomSituation(network, seed, { messy: false });
    const [state] = drawn.voyages;
    const isOnSchedule = state.inForce.every(({ id }, at) => network.call(id).ordinal === at);
    if (drawn.lots.length || !isOnSchedule || state.progress.made.length === 5) return;
    const situation = { ...drawn, voyages: [{ ...state, role: 'replan' as const }] };
    expect(checkedRecovery(network, situation, WITHOUT_REBOOKING).total).toBeCloseTo(bruteForce(network, situation), 1);
    seen.underway += Number(!!state.progress.underway);
    seen.anchored += Number(!!state.progress.anchored);
  });
  expect(seen.underway).toBeGreaterThan(10);
  expect(seen.anchored).toBeGreaterThan(1);
});

test('a legal plan in force is never given up for a dearer one, and keepCalls changes only its speeds', () => {
  let legal = 0;
  forSeeds(50, (seed) => {
    const network = fleetOf(seed);
    const situation = randomSituation(network, seed, { messy: false });
    const inForce = planInForce(situation);
    const { broken, evaluation } = checkPlan(network, situation, inForce);
    if (broken.length) return;
    legal++;
    expect(checkedRecovery(network, situation, {}, stopAfter(0)).total).toBeLessThanOrEqual(evaluation.total + 1e-3);
    const { decisions, total } = checkedRecovery(network, situation, { keepCalls: true });
    expect(total).toBeLessThanOrEqual(evaluation.total + 1e-3);
    expect(decisions.vessels.map(({ calls }) => callsOf(calls))).toEqual(
      inForce.vessels.map(({ calls }) => callsOf(calls)),
    );
    expect(decisions.cargo).toEqual(inForce.cargo);
  });
  expect(legal).toBeGreaterThan(20);
});

test('a support vessel keeps its calls, and a fixed one its speeds too, with no more cargo', () => {
  forSeeds(40, (seed) => {
    const network = fleetOf(seed);
    const drawn = randomSituation(network, seed, { messy: false });
    const roles = ['replan', 'replan', 'support', 'fixed'] as const;
    const situation = { ...drawn, voyages: drawn.voyages.map((state, index) => ({ ...state, role: roles[index] })) };
    const before = checkPlan(network, situation, planInForce(situation));
    if (before.broken.length) return;
    const { decisions, evaluation } = checkedRecovery(network, situation);
    expect(callsOf(decisions.vessels[2].calls)).toEqual(callsOf(situation.voyages[2].inForce));
    expect(decisions.vessels[3].calls).toEqual(situation.voyages[3].inForce);
    for (const { lot, legs } of evaluation.lots.values()) {
      const aboardFixed = (route) => aboardTeu(decisions.vessels[3].calls, [{ teu: lot.teu, legs: route }]);
      const teuBefore = aboardFixed(before.evaluation.lots.get(lot).legs);
      expect(aboardFixed(legs).every((teu, place) => teu <= teuBefore[place])).toBe(true);
    }
  });
});

test('calls change only for a saving above the threshold', () => {
  let changed = 0;
  forSeeds(60, (seed) => {
    const network = randomNetwork(seed, { vessels: 1, calls: 7 });
    const drawn = randomSituation(network, seed, { messy: false });
    const situation = { ...drawn, voyages: [{ ...drawn.voyages[0], role: 'replan' as const }] };
    if (situation.lots.length || checkPlan(network, situation, planInForce(situation)).broken.length) return;
    const solve = (options) => checkedRecovery(network, situation, { ...WITHOUT_REBOOKING, ...options });
    const [kept, free] = [solve({ keepCalls: true }), solve({})];
    const saving = kept.total - free.total;
    if (saving < 10) return;
    changed++;
    expect(solve({ minCallSaving: saving + 1 }).decisions).toEqual(kept.decisions);
    expect(solve({ minCallSaving: saving - 1 }).total).toBeCloseTo(free.total, 1);
  });
  expect(changed).toBeGreaterThan(4);
});

test('with high thresholds, planning again moves no call and no lot whose route holds', () => {
  forSeeds(25, (seed) => {
    const network = fleetOf(seed);
    const first = randomSituation(network, seed);
    const situation = withPlan(first, checkedRecovery(network, first).decisions);
    const { decisions } = checkedRecovery(network, situation, { minCallSaving: 1e9, minLotSaving: 1e9, seed: 2 });
    expect(decisions.vessels.map(({ calls }) => callsOf(calls))).toEqual(
      situation.voyages.map(({ inForce }) => callsOf(inForce)),
    );
    for (const lot of network.lots.values()) {
      const [was, is] = [situation.lots, decisions.cargo].map(
        (routes) => routes.find(({ id }) => id === lot.id)?.legs ?? lot.booking,
      );
      if (sameLegs(was, is) || was.some(isCharter)) continue;
      const cargo = [...decisions.cargo.filter(({ id }) => id !== lot.id), { id: lot.id, legs: was }];
      expect(checkPlan(network, situation, { ...decisions, cargo }).broken).not.toEqual([]);
    }
  });
});
