import { describe, expect, test } from 'vitest';
import { evaluate } from '../../../../shared/core/model/evaluate.js';
import { Network } from '../../../../shared/core/model/network.js';
import { openingSituation } from '../../../../shared/core/model/situation.js';
import { parseScenario } from '../../../../shared/core/model/validation/parse-scenario.js';
import { describePlan } from '../../../../shared/core/model/words/plan-phrases.js';
import { nameWay } from '../../../../shared/core/model/words/way-names.js';
import { at, decide, legs, lot, smallFleet } from './small-fleet.js';

const NAMES = {
  suez: 'Suez Canal',
  bab: 'Bab el-Mandeb',
  panama: 'Panama Canal',
  kiel: 'Kiel Canal',
  malacca: 'Strait of Malacca',
  sunda: 'Sunda Strait',
};
const passages = (codes) => codes.split(' ').flatMap((code) => (code ? { code, name: NAMES[code] } : []));
const [ANTWERP, LOS_ANGELES, NINGBO, NEW_YORK, AUCKLAND] = [
  { lat: 51, lon: 4 },
  { lat: 34, lon: -118 },
  { lat: 30, lon: 122 },
  { lat: 41, lon: -74 },
  { lat: -37, lon: 175 },
];

test.each([
  ['', 'bab suez', [], 'round the Cape'],
  ['bab', 'suez', [], 'round the Cape'],
  ['bab bab', 'bab suez', [], 'round the Cape'],
  ['', 'bab suez kiel', [], 'round the Cape and round Skagen'],
  ['bab suez', 'bab suez kiel', [], 'round Skagen'],
  ['panama', 'bab suez', [], 'by the Panama Canal'],
  ['bab suez', 'panama', [NINGBO, NEW_YORK], 'by Bab el-Mandeb and the Suez Canal'],
  ['', 'panama', [NINGBO, NEW_YORK], 'round the Cape'],
  ['', 'panama', [ANTWERP, LOS_ANGELES], 'round South America'],
  ['', 'panama', [ANTWERP, AUCKLAND], 'avoiding the Panama Canal'],
  ['', 'panama', [], 'avoiding the Panama Canal'],
  ['sunda', 'malacca bab suez', [], 'round the Cape and by the Sunda Strait'],
  ['', 'malacca', [], 'avoiding the Strait of Malacca'],
  ['bab suez', 'bab suez', [], undefined],
])('the way by "%s" in place of "%s" has its name', (taken, usual, ends, name) => {
  expect(nameWay(passages(taken), passages(usual), ends)).toBe(name);
});

describe('a plan of version 2 in words', () => {
  /** The Suez Canal lies between B and C, E stands in for C, and V's schedule needs 20 kn into D. */
  function wordsFor(
    third,
    { V = 'A B C D@20', L = undefined, closed = false, change = undefined, edit = undefined } = {},
  ) {
    const scenario = smallFleet((s) => {
      Object.assign(s, { version: 2, cargo: [lot(['VA-VC'])], passages: [{ id: 'suez', name: 'Suez Canal' }] });
      s.ports.push({ ...s.ports[2], code: 'E', name: 'E' });
      Object.assign(s.ports[0], { teuPerHour: 2 });
      Object.assign(s.ports[2], { alternates: ['E'] });
      s.distances.E = { A: 200, B: 100, C: 10, D: 100 };
      s.landLinks = [{ from: 'C', to: 'E', hours: 2, costPerTeu: 5 }];
      s.ways = [100, 600].map((nmi, n) => ({
        from: 'B',
        to: 'C',
        nmi,
        via: n ? [] : [{ passage: 'suez', atNmi: 50 }],
      }));
      s.vessels[0].calls[3].arrival = at(55);
      if (closed) s.disruptions = [{ passage: 'suez', status: 'closed', from: at(30), until: at(75) }];
      change?.(s);
    });
    const network = new Network(parseScenario(scenario));
    const decisions = { ...decide({ V }), cargo: L ? [{ id: 'L', legs: L }] : [] };
    Object.assign(decisions.vessels[0].calls[2] ?? {}, third);
    edit?.(decisions.vessels[0].calls);
    const { voyages } = evaluate(network, openingSituation(network), decisions);
    return describePlan(network, voyages.get(network.vessel('V')), decisions.cargo);
  }

  test('says nothing of a scheduled speed, however high', () => {
    expect(wordsFor({})).toEqual([]);
    expect(wordsFor({}, { V: 'A B@20 C D' })).toEqual(['speeds up to 20 kn for B', 'slows down to 10 kn for D']);
  });

  test('names a detour with its speed and what it costs in time', () => {
    expect(wordsFor({ via: [], speed: 20 }, { closed: true })).toEqual(['sails round the Cape, 20 kn, C 20 h late']);
  });

  test('tells of the queue at a canal', () => {
    expect(wordsFor({}, { closed: true })).toEqual(['waits 40 h at the Suez Canal']);
  });

  test('counts the lorries of a diverted call once', () => {
    const L = [...legs('VA-VC'), { land: true, from: 'E', to: 'C' }];
    expect(wordsFor({ port: 'E' }, { L })).toEqual(["makes C's call at E, 10 TEU by road"]);
  });

  test('tells of a hold only where it keeps the vessel off the berth', () => {
    expect(wordsFor({ notBefore: at(46) })).toEqual(['holds off the berth at C until Sat 2 Jan 22:00']);
    expect(wordsFor({ notBefore: at(39) })).toEqual([]);
  });

  test('tells of a cut and run', () => {
    expect(wordsFor({}, { L: legs('A>C') })).toEqual(['cuts and runs at A, leaving 10 TEU', 'has 10 TEU chartered']);
    const change = (s) => (s.ports[2].teuPerHour = 2);
    expect(wordsFor({}, { L: legs('A>C'), change })[0]).toBe('cuts and runs at A, leaving 10 TEU');
  });

  test('tells in one phrase of calls that pass the same call', () => {
    expect(wordsFor({}, { V: 'A C D@20 B' })).toContain('calls C and D before B');
  });

  test('dates the calls given up at one port, and joins two detours', () => {
    const change = (s) => {
      const [vessel] = s.vessels;
      vessel.calls[3].port = 'B';
      vessel.calls[0].port = 'C';
      s.cargo = [];
    };
    const sailing = (V, edit) => wordsFor({}, { V, closed: true, change, edit });
    expect(sailing('A C', undefined)).toContain('omits B (1 Jan) and B (3 Jan)');
    const roundTwice = (steps) => [1, 2].forEach((order) => Object.assign(steps[order], { via: [], speed: 20 }));
    expect(sailing('A B C D', roundTwice)[0]).toBe(
      'sails round the Cape, 20 kn, B 20 h late, and again at 20 kn, C 40 h late',
    );
  });

  test('tells of a closing leg', () => {
    expect(wordsFor({}, { V: 'A B C' })).toEqual(['omits D', 'sails on to D to end its voyage']);
  });
});
