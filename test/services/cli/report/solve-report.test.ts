import { expect, test } from 'vitest';
import { solveReport } from '../../../../services/cli/report/solve-report.js';
import { evaluate, publishedFigures } from '../../../../shared/core/model/evaluate.js';
import { Network } from '../../../../shared/core/model/network.js';
import { openingSituation } from '../../../../shared/core/model/situation.js';
import { parseScenario } from '../../../../shared/core/model/validation/parse-scenario.js';
import { at, closed, decide, legs, lot, smallFleet } from '../../../shared/core/model/small-fleet.js';

/** The report of these decisions. The Suez Canal lies between B and C, and E stands in for D. */
function reportOf(disruptions, change = undefined) {
  const scenario = smallFleet((s) => {
    Object.assign(s, { version: 2, disruptions, passages: [{ id: 'suez', name: 'Suez Canal' }] });
    s.cargo = [lot(['VA-VD'], { dischargeWindow: { until: at(70) } })];
    s.ports.push({ ...s.ports[3], code: 'E', name: 'E' });
    s.ports[3].alternates = ['E'];
    s.distances.E = { A: 300, B: 200, C: 100, D: 10 };
    s.landLinks = [{ from: 'D', to: 'E', hours: 2, costPerTeu: 5 }];
    s.ways = [100, 400].map((nmi, n) => ({ from: 'B', to: 'C', nmi, via: n ? [] : [{ passage: 'suez', atNmi: 50 }] }));
    s.carbonSchemes = [{ name: 'ETS', pricePerTon: 10, crossingShare: 0.5, ports: ['C'] }];
  });
  const network = new Network(parseScenario(scenario));
  const situation = openingSituation(network);
  const decisions = decide();
  change?.(decisions.vessels[0].calls, decisions.cargo);
  const [evaluation, waiting] = [decisions, decide()].map((each) => evaluate(network, situation, each));
  const recovery = { decisions, total: evaluation.total, stopped: false, optimal: false };
  const options = { algorithm: 'hea', strategies: ['detour'], seed: 1 };
  const published = publishedFigures(network);
  return solveReport({ network, situation, options, recovery, evaluation, waiting, published, isHedged: false }, {});
}

test('with nothing disrupted, or nobody held up, the published plan stands and no saving is claimed', () => {
  const [calm, harmless] = [[], [closed('A', 500, 600)]].map((disruptions) => reportOf(disruptions));
  expect(calm).toContain('Nothing is disrupted, so the published plan stands.');
  expect(harmless).toContain('No vessel is held up, so the published plan stands.');
  expect(calm + harmless).not.toMatch(/Waiting|Searched|optimal/);
});

test('leads with the cost over the published plan, and shows ways, queues, substitutes and lorries', () => {
  const blocked = { ...closed('', 30, 200), port: undefined, passage: 'suez' };
  const report = reportOf([blocked, closed('D', 60, 300)], (steps, cargo) => {
    Object.assign(steps[2], { via: [], speed: 20 });
    steps[3].port = 'E';
    cargo.push({ id: 'L', legs: [...legs('VA-VD'), { land: true, from: 'E', to: 'D' }] });
  });
  for (const expected of [
    /\nThe Suez Canal is closed from Sat 2 Jan 06:00/,
    /\n\nThe disruption costs USD [\d,]+ \([\d.]+%\) over the published plan\.\nThat is .* less than waiting\./,
    /\nLate calls +0 +4 +4 +\+4 +0\n/,
    /\nCarbon allowances, t +\d/,
    /\nV: sails round the Cape, 20 kn, C 10 h late; makes D's call at E, 10 TEU by road\n/,
    /Why: The Suez Canal would hold it up for 165 h\. D would hold it up for 75 h\./,
    /\n {4}round the Cape\n {2}C +Sun 3 Jan 02:00 .* 20 kn +\+10 h +-155 h/,
    /\n {2}E +for D /,
    /\n {4}Suez Canal +queues 135 h +Sat 9 Jan 08:00\n/,
    /now: +A to E on V, then to D by road; delivered Tue 5 Jan 00:00, 26 h late/,
    /no bound is known: in version 2/,
  ])
    expect(report).toMatch(expected);
});
