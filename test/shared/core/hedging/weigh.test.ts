import { describe, expect, it } from 'vitest';
import { episodeOf } from '../../../../services/cli/backtest/episode.js';
import { hoursOf, isoOf } from '../../../../shared/base/time.js';
import { choiceOf } from '../../../../shared/core/hedging/exposures.js';
import { checkPlan } from '../../../../shared/core/model/checks/check-plan.js';
import { outlookSchema } from '../../../../shared/core/model/formats/outlook.js';
import { Network } from '../../../../shared/core/model/network.js';
import { CALM } from '../../../../shared/core/model/rules/calendar.js';
import { sailVoyage } from '../../../../shared/core/model/voyage.js';
import { recover } from '../../../../shared/core/solver/recover.js';
import { at as canalAt, canalScenario } from '../../../support/canal-fleet.js';
import { forSeeds } from '../../../support/generate/arbitrary-scenario.js';
import { randomVersion2 } from '../../../support/generate/arbitrary-version-2.js';
import { generateNetwork } from '../../../support/generate/generate-network.js';
import { calmCoast } from '../../../support/system.js';
import { at, callsOf, ranged, START_HOURS, triangle, weighed, XIAMEN_IN_DOUBT } from './support.js';

describe('hedging', () => {
  it('omits a call that is worth the likely wait but not the expected one', () => {
    const { likely, decisions, savings } = weighed(triangle([20, 30, 130]));
    expect(callsOf(likely)).toEqual(['A', 'X', 'B']);
    expect(callsOf(decisions)).toEqual(['A', 'B']);
    // The mean end is at 60 h, which is 20 h past the break-even. Five outcomes come close to that mean.
    expect(savings.V / 20_000).toBeCloseTo(1, 1);
  });

  it('keeps a call that is not worth the likely wait but is worth the expected one', () => {
    const { likely, decisions } = weighed(triangle([12, 45, 48]));
    expect(callsOf(likely)).toEqual(['A', 'B']);
    expect(callsOf(decisions)).toEqual(['A', 'X', 'B']);
  });

  it('speeds up for a port that may well reopen before the likely end', () => {
    const scenario = triangle(
      [2, 10, 10],
      { maxSpeed: 20, fuelCoefficient: 0.001 },
      { heavyFuelPerTon: 1, waitingPerHour: 0, lateCallPerHour: 1000 },
    );
    scenario.vessels[0].calls[1].arrival = at(5);
    const { likely, decisions } = weighed(scenario);
    expect([likely, decisions].map(({ vessels }) => vessels[0].calls[1].speed)).toEqual([10, 20]);
  });

  it.each([
    [{}, { reopening: 'likely' }],
    [{ strategies: ['speed', 'swap'] }, {}],
    [{ keepCalls: true }, {}],
    [{ algorithm: 'wait' }, {}],
    [{ minCallSaving: 25_000 }, {}],
  ])('leaves the calls alone under %j %j', (options, settings) => {
    expect(callsOf(weighed(triangle([20, 30, 130]), options, settings).decisions)).toEqual(['A', 'X', 'B']);
  });

  it('presumes a range for a single end only under hedge-all', () => {
    const scenario = triangle([38, 38, 38]);
    delete (scenario.disruptions[0] as { untilRange?: unknown }).untilRange;
    const plain = weighed(scenario);
    expect(plain.decisions).toBe(plain.likely);
    expect(plain.outlooks).toEqual({});
    const shown = weighed(scenario, {}, { outlook: true });
    expect(shown.decisions).toBe(shown.likely);
    expect(shown.outlooks.V[0].breakEven).toBe(at(40));
    expect(callsOf(weighed(scenario, {}, { reopening: 'hedge-all' }).decisions)).toEqual(['A', 'B']);
  });

  it('returns the plan for the likely end when told to stop', () => {
    const { likely, decisions, stopped } = weighed(triangle([20, 30, 130]), {}, {}, { shouldStop: () => true });
    expect(decisions).toBe(likely);
    expect(stopped).toBe(true);
  });

  it('publishes valid plans and outlooks for seeded storms, with cargo that changes ship', () => {
    const scenario = generateNetwork({ vessels: 8, ports: 8, services: 3, lotsPerVessel: 8, connectedShare: 0.6 });
    let hedges = 0;
    for (let seed = 1; seed <= 6; seed++) {
      const { bulletins } = episodeOf(new Network(scenario), seed, { errors: 'overrun', ranges: 'wide' });
      const disruptions = bulletins.filter((bulletin) => bulletin.at === bulletins[0].at);
      const { network, situation, decisions, savings, outlooks } = weighed({ ...scenario, disruptions });
      expect(checkPlan(network, situation, decisions).broken).toEqual([]);
      for (const outlook of Object.values(outlooks).flat()) expect(outlookSchema.parse(outlook)).toEqual(outlook);
      hedges += Object.keys(savings).length;
    }
    expect(hedges).toBeGreaterThan(0);
  });

  it('publishes valid plans where berths and cargo tie the vessels together', () => {
    let hedges = 0;
    forSeeds(14, (seed) => {
      const scenario = randomVersion2(seed, { vessels: 2, calls: 4, lotsPerVessel: 3, connected: true });
      const disruptions = scenario.disruptions.map((notice) => {
        const [earliest, latest] = [-10, 100].map((hours) => isoOf(hoursOf(notice.until) + hours));
        return { ...notice, untilRange: { earliest, likely: notice.until, latest } };
      });
      const { network, situation, decisions, savings } = weighed({ ...scenario, disruptions });
      expect(checkPlan(network, situation, decisions).broken).toEqual([]);
      hedges += Object.keys(savings).length;
    });
    expect(hedges).toBeGreaterThan(0);
  });
});

describe('an outlook', () => {
  it('has the break-even, costs and deadline that the arithmetic gives', () => {
    const [outlook] = weighed(triangle([15, 25, 55]), {}, { decisionMargin: 1000 }).outlooks.V;
    expect(outlook).toMatchObject({ port: 'X', call: 'X', breakEven: at(40), alternative: 'omit' });
    const [keep, omit] = outlook.options;
    expect([keep.chosen, omit.chosen]).toEqual([true, false]);
    for (const { reopens, total } of keep.costs)
      expect(total).toBeCloseTo(20_000 + 1000 * (hoursOf(reopens) - START_HOURS - 10), 0);
    expect(new Set(omit.costs.map(({ total }) => total))).toEqual(new Set([50_000]));
    // Turning for B after 33 nmi makes the way 160 nmi, which uses up the margin.
    expect(outlook.deadline).toBe(at(3));
    expect(outlook.advice).toBe(
      'Omit X if it stays closed beyond Sat 5 Oct 16:00; decide by Fri 4 Oct 03:00, 70 nmi short of X.',
    );
  });

  it('has a diversion as an option of its own, in version 2', () => {
    const scenario = triangle([15, 25, 55], { lateAtEndPerHour: 0 }, { divertCall: 12_000 });
    const [a, x, b] = scenario.ports;
    const ports = [a, { ...x, alternates: ['Y'] }, b, { ...x, code: 'Y', name: 'Y', lat: 1.2 }];
    const distances = { ...scenario.distances, Y: { A: 100, X: 10, B: 100 } };
    const [outlook] = weighed({ ...scenario, version: 2, ports, distances }).outlooks.V;
    // It is due at X at hour 10, and Y costs as much as 12 h of waiting.
    expect(outlook).toMatchObject({ breakEven: at(22), alternative: 'keep' });
    expect(outlook.advice).toMatch(/^Make X's call at Y unless X reopens by Fri 4 Oct 22:00; decide by /);
    expect(outlook.options.map(({ label, chosen }) => [label, chosen])).toEqual([
      ['Keep X', false],
      ["Make X's call at Y", true],
      ['Omit X', false],
    ]);
  });

  it('counts the wait at anchor against a wide margin', () => {
    // The detour by X costs 5,000, and each hour there 1,000.
    expect(weighed(triangle([15, 25, 55]), {}, { decisionMargin: 9500 }).outlooks.V[0].deadline).toBe(at(14));
  });

  it('says when to restore an omitted call, and when nothing can change the choice', () => {
    expect(weighed(triangle([20, 60, 100])).outlooks.V[0].advice).toMatch(
      /^Keep X if it reopens before Sat 5 Oct 16:00;/,
    );
    const [settled] = weighed(triangle([12, 15, 20])).outlooks.V;
    expect(settled.advice).toMatch(/^Keep X: that is cheapest for any end up to/);
    expect([settled.breakEven, settled.deadline]).toEqual([undefined, undefined]);
  });

  it.each([
    XIAMEN_IN_DOUBT,
    ranged('CNQZJ', '06 00:00', '07 00:00', '09 00:00', '20 00:00'),
    ranged('CNSHA', '04 00:00', '05 00:00', '07 00:00', '14 00:00'),
  ])('agrees with solving again either side of each break-even at $port', (closure) => {
    const options = { strategies: ['speed', 'swap', 'skip'] as const };
    const { network, situation, outlooks } = weighed({ ...calmCoast(), disruptions: [closure] }, options);
    const turning = Object.values(outlooks)
      .flat()
      .filter(({ breakEven }) => breakEven);
    expect(turning.length).toBeGreaterThan(0);
    for (const { call: id, breakEven, alternative, advice } of turning) {
      const call = network.call(id);
      const kinds = [-1, 1].map((hours) => {
        const disruptions = [{ ...situation.disruptions[0], until: isoOf(hoursOf(breakEven!) + hours) }];
        const { vessels } = recover(
          network,
          { ...situation, disruptions },
          { ...options, algorithm: 'exact' },
        ).decisions;
        return choiceOf(sailVoyage(network, CALM, call.vessel, vessels[call.vessel.index].calls), { call });
      });
      expect(kinds[0], advice).not.toBe(kinds[1]);
      expect(kinds[advice.includes('beyond') ? 1 : 0], advice).toBe(alternative);
    }
  });
});

describe('a closed canal', () => {
  /** Aster, straight from Colombo to Algeciras. She is due at Suez at about hour 235. */
  function canal(range: number[]) {
    const scenario = canalScenario();
    const [vessel] = scenario.vessels;
    vessel.calls = [vessel.calls[0], { ...vessel.calls[2], arrival: canalAt(380) }];
    const [earliest, likely, latest] = range.map(canalAt);
    const closure = { passage: 'suez', status: 'closed', from: canalAt(10), until: likely };
    return { ...scenario, disruptions: [{ ...closure, untilRange: { earliest, likely, latest } }] };
  }
  const goesRound = ({ vessels }) => vessels[0].calls[1].via?.length === 0;

  it.each([
    [250, 'detour', 'off Minicoy'],
    [700, 'keep', 'in the Indian Ocean'],
  ])(
    'has a break-even that solving again agrees with, and a deadline where the ways part (%i h)',
    (likely, alternative, place) => {
      const { network, situation, outlooks } = weighed(canal([100, likely, 900]), {}, { reopening: 'likely' });
      const [outlook, ...others] = outlooks.A;
      expect(others).toEqual([]);
      expect(outlook).toMatchObject({ passage: 'suez', call: 'A-3', alternative });
      expect(outlook.advice).toMatch(
        /^Go round the Cape unless the Suez Canal reopens by .* UTC; decide by .* UTC, [^,]*\.$/,
      );
      expect(outlook.deadlinePlace).toBe(place);
      const ways = [-2, 2].map((hours) => {
        const disruptions = [{ ...situation.disruptions[0], until: isoOf(hoursOf(outlook.breakEven!) + hours) }];
        return goesRound(recover(network, { ...situation, disruptions }).decisions);
      });
      expect(ways).toEqual([false, true]);
    },
  );

  it('is hedged by going round, when the wait is worth it only at the likely end', () => {
    const { likely, decisions, savings } = weighed(canal([240, 250, 1200]), {}, { reopening: 'hedge' });
    expect([likely, decisions].map(goesRound)).toEqual([false, true]);
    expect(savings.A).toBeGreaterThan(100_000);
  });
});
