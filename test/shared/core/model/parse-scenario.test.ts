import { describe, expect, test } from 'vitest';
import { describeProblem, InputError } from '../../../../shared/base/errors.js';
import { parseScenario } from '../../../../shared/core/model/validation/parse-scenario.js';
import { at, closed, lot, smallFleet } from './small-fleet.js';

function problemsOf(input: unknown, options = {}) {
  try {
    parseScenario(input, options);
    return [];
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    return error.problems.map(describeProblem);
  }
}

const cargo = (...lots: object[]) => ({ cargo: lots });
const disruption = (more: object) => ({ disruptions: [{ ...closed('A', 0, 1), ...more }] });

test.each<[string, object | ((scenario) => unknown)]>([
  ['version: must be 1 or 2', { version: 3 }],
  ['costs.omitCall: is missing', (s) => delete s.costs.omitCall],
  ['costs.omitCall: Too small', (s) => (s.costs.omitCall = -1)],
  ['ports[1].lat: Too big', (s) => (s.ports[1].lat = 91)],
  ['ports[1].timezone: must be an IANA time zone', (s) => (s.ports[1].timezone = 'Asia/Ningbo')],
  ['ports[4].code: duplicate port code "A"', (s) => s.ports.push(s.ports[0])],
  ['ports[0].aliases[0]: duplicate port code "B"', (s) => (s.ports[0].aliases = ['B'])],
  ['vessels[1].id: duplicate vessel id "V"', (s) => (s.vessels[1].id = 'V')],
  ['vessels[0].mmsi: must be nine digits', (s) => (s.vessels[0].mmsi = '1234')],
  ['vessels[1].mmsi: duplicate MMSI', (s) => s.vessels.forEach((vessel) => (vessel.mmsi = '244123000'))],
  ['vessels[0].maxSpeed: maximum speed 9 kn is below', (s) => (s.vessels[0].maxSpeed = 9)],
  ['vessels[0].minSpeed: minimum speed 11 kn is above', (s) => (s.vessels[0].minSpeed = 11)],
  ['vessels[0].calls: Too small', (s) => (s.vessels[0].calls = [])],
  ['vessels[1].calls[0].id: duplicate call id "VA"', (s) => (s.vessels[1].calls[0].id = 'VA')],
  ['vessels[0].calls[1].port: unknown port "X"', (s) => (s.vessels[0].calls[1].port = 'X')],
  ['vessels[0].calls[1].arrival: must be an ISO', (s) => (s.vessels[0].calls[1].arrival = '2027-01-02T00:00:00')],
  ['vessels[0].calls[2].arrival: is before the arrival', (s) => (s.vessels[0].calls[2].arrival = at(1))],
  ['distances.A.C: missing distance between A and C, needed by vessel "V"', (s) => delete s.distances.A.C],
  ['cargo[1].id: duplicate cargo id "L"', cargo(lot(['VA-VB']), lot(['VA-VB']))],
  ['cargo[0].legs[0].load: unknown call "X"', cargo(lot(['X-VB']))],
  ['cargo[0].legs[0].discharge: unknown call "X"', cargo(lot(['VA-X']))],
  ['cargo[0].legs[0]: "VA" and "WB" are calls of different vessels', cargo(lot(['VA-WB']))],
  ['cargo[0].legs[0]: discharge at "VA" is not after load', cargo(lot(['VB-VA']))],
  ['cargo[0].legs[1].load: is missing', cargo(lot(['VA-VB', '-WD']))],
  ['cargo[0].legs[1].load: loads at C, but the leg before lands it at B', cargo(lot(['VA-VB', 'WC-WD']))],
  ['cargo[0].loadWindow.until: is before from', cargo(lot(['VA-VB'], { loadWindow: { from: at(2), until: at(1) } }))],
  ['vessels[0].calls[2]: vessel "V" is overbooked: 105 TEU', cargo(lot(['-VC']), lot(['VB-VD'], { id: 'M', teu: 95 }))],
  ['disruptions[0].port: unknown port "X"', disruption({ port: 'X' })],
  ['disruptions[0].until: must be after from', disruption({ until: at(0) })],
  ['disruptions[0].waitHours: is needed for congestion', disruption({ status: 'congested' })],
  [
    'disruptions[0].untilRange: must have earliest',
    disruption({ untilRange: { earliest: at(2), likely: at(1), latest: at(3) } }),
  ],
])('%s', (problem, change) => {
  expect(problemsOf(smallFleet(change))).toEqual([expect.stringContaining(problem)]);
});

test('a wrong type hides no other problem, and the caller names the places', () => {
  const scenario = smallFleet((s) => {
    s.vessels[0].capacityTeu = 'big';
    s.vessels[1].calls[0].port = 'X';
    s.cargo = [null, lot(['VA-X'])];
    delete s.distances.A.C;
  });
  expect(problemsOf(scenario, { place: (path) => path.join('/') }).map((problem) => problem.split(':')[0])).toEqual([
    'vessels/0/capacityTeu',
    'cargo/0',
    'vessels/1/calls/0/port',
    'cargo/1/legs/0/discharge',
    'distances/A/C',
  ]);
});

test.each([[null], [[]], ['text'], [{}]])('%j is refused', (input) => {
  expect(problemsOf(input).length).toBeGreaterThan(0);
});

test('a lot that changes ship needs the distances of a charter', () => {
  const scenario = smallFleet((s) => {
    s.vessels[0].calls.pop();
    s.cargo = [lot(['VA-VB', 'WB-WD'])];
    delete s.distances.A.D;
  });
  expect(problemsOf(scenario)).toEqual([expect.stringContaining('between A and D, needed by cargo "L"')]);
});

test('defaults are filled in', () => {
  const scenario = parseScenario(smallFleet());
  expect(scenario).toMatchObject({ omitPolicy: 'disrupted-port', minConnectionHours: 24, cargo: [], disruptions: [] });
  expect(scenario.ports[0]).toMatchObject({ timezone: 'UTC', congestion: 0 });
});

test('computed distances and misspelt fields are warned of, and the input is left as it was', () => {
  const input = smallFleet((s) => {
    delete s.distances.A.C;
    s.vessels.forEach((vessel) => (vessel.minSpeeed = 8));
  });
  const heard: string[] = [];
  const { distances } = parseScenario(input, {
    seaDistanceNmi: () => 211.4,
    warn: (w) => heard.push(describeProblem(w)),
  });
  expect(distances.A).toEqual({ B: 100, C: 211, D: 300 });
  expect(input.distances.A.C).toBeUndefined();
  expect(heard).toEqual([
    expect.stringContaining('A–C 211 nmi'),
    expect.stringContaining('vessels[0].minSpeeed: unknown'),
  ]);
  expect(problemsOf(input, { seaDistanceNmi: () => undefined })).toEqual([expect.stringContaining('no sea route')]);
});

describe('version 2', () => {
  const way = (from, to, nmi, via = {}) => ({
    from,
    to,
    nmi,
    via: Object.entries(via).map(([passage, atNmi]) => ({ passage, atNmi })),
  });
  const link = (from, to) => ({ from, to, hours: 5, costPerTeu: 20 });
  const scheme = (more) => ({ name: 'ETS', pricePerTon: 80, crossingShare: 0.5, ports: ['A'], ...more });
  /** A canal and a strait lie between B and C. */
  const fleet = (change) =>
    smallFleet((s) => {
      s.version = 2;
      s.passages = ['canal', 'strait'].map((id) => ({ id, name: id }));
      s.ways = [way('B', 'C', 100, { canal: 20, strait: 70 })];
      delete s.distances.B.C;
      change(s);
    });
  const addPortE = (s, more = {}) => s.ports.push({ ...s.ports[0], code: 'E', ...more });
  function warningsOf(input, options = {}) {
    const heard: string[] = [];
    parseScenario(input, { warn: (warning) => heard.push(describeProblem(warning)), ...options });
    return heard;
  }

  test('a pair that has a way needs no distance', () => {
    expect(warningsOf(fleet(() => {}))).toEqual([]);
  });

  test.each<[string, (scenario) => unknown]>([
    ['disruptions[0].port: is missing: give a port or', (s) => Object.assign(s, disruption({ port: undefined }))],
    [
      'disruptions[0].passage: give a port or a passage, not',
      (s) => Object.assign(s, disruption({ passage: 'canal' })),
    ],
    ['disruptions[0].port: "canal" is a passage, not a port', (s) => Object.assign(s, disruption({ port: 'canal' }))],
    ['[0].passage: unknown passage "X"', (s) => Object.assign(s, disruption({ port: undefined, passage: 'X' }))],
    ['passages[2].id: duplicate passage id "canal"', (s) => s.passages.push(s.passages[0])],
    ['passages[2].id: "A" is a port\'s code or alias', (s) => s.passages.push({ id: 'A', name: '' })],
    ['passages[0].id: "canal" is a port\'s code or alias', (s) => (s.ports[0].aliases = ['canal'])],
    ['passages[0].lon: is missing', (s) => (s.passages[0].lat = 30)],
    ['ports[0].alternates[0]: unknown port "X"', (s) => (s.ports[0].alternates = ['X'])],
    ["ports[0].alternates[1]: A can't be its own alternate", (s) => (s.ports[0].alternates = ['B', 'A'])],
    ['ports[0].alternates[1]: B is listed twice', (s) => (s.ports[0].alternates = ['B', 'B'])],
    ['ports[0].berths: Too small', (s) => (s.ports[0].berths = 0)],
    ['ways[1].to: unknown port "X"', (s) => s.ways.push(way('A', 'X', 5))],
    ['ways[1].to: must be another port than A', (s) => s.ways.push(way('A', 'A', 5))],
    ['ways[0].via[0].passage: unknown passage "X"', (s) => (s.ways[0].via[0].passage = 'X')],
    ['ways[0].via[1].passage: the way goes through canal twice', (s) => (s.ways[0].via[1].passage = 'canal')],
    ['ways[0].via[0].atNmi: canal at 120 nmi lies beyond the end', (s) => (s.ways[0].via[0].atNmi = 120)],
    ['ways[0].via[1].atNmi: strait at 10 nmi comes before canal', (s) => (s.ways[0].via[1].atNmi = 10)],
    ['ways[1]: an earlier way joins C and B through', (s) => s.ways.push(way('C', 'B', 99, { strait: 30, canal: 80 }))],
    ['landLinks[0].from: unknown port "X"', (s) => (s.landLinks = [link('X', 'A')])],
    ['landLinks[1]: an earlier land link joins B and A', (s) => (s.landLinks = [link('A', 'B'), link('B', 'A')])],
    ['carbonSchemes[0].ports[0]: unknown port "X"', (s) => (s.carbonSchemes = [scheme({ ports: ['X'] })])],
    ["[0].ignoredPorts[0]: A is one of the scheme's own", (s) => (s.carbonSchemes = [scheme({ ignoredPorts: ['A'] })])],
    ['carbonSchemes[1].name: duplicate carbon scheme', (s) => (s.carbonSchemes = [scheme({}), scheme({})])],
    [
      'vessels[1].calls[1].port: vessel "W" has no way from B to C: at 101 TEU it is too large for strait',
      (s) => ([s.passages[1].maxTeu, s.vessels[1].capacityTeu] = [100, 101]),
    ],
  ])('%s', (problem, change) => {
    expect(problemsOf(fleet(change))).toEqual([expect.stringContaining(problem)]);
  });

  test('an alternate needs its distances, unless the vessels are too large for it', () => {
    const withAlternate = (maxTeu) => fleet((s) => [addPortE(s, { maxTeu }), (s.ports[3].alternates = ['E'])]);
    expect(problemsOf(withAlternate(100))).toEqual(
      [...'ABCD'].map((code) => expect.stringContaining(`between ${code} and E, needed by vessel "V"`)),
    );
    expect(problemsOf(withAlternate(99))).toEqual([]);
  });

  test('the far end of a land link needs the distance of a charter, unless it lies inland', () => {
    const scenario = fleet((s) => [addPortE(s), (s.landLinks = [link('A', 'E')]), (s.cargo = [lot(['VA-VD'])])]);
    expect(problemsOf(scenario)).toEqual([expect.stringContaining('between E and D, needed by cargo "L"')]);
    expect(problemsOf(scenario, { seaDistanceNmi: () => undefined })).toEqual([]);
  });

  test.each<[string, (scenario) => unknown]>([
    ['passages[1].id: no way goes through strait', (s) => s.ways[0].via.pop()],
    ['cabotage[0]: no port\'s code starts with "us"', (s) => (s.cabotage = ['us'])],
    ['vessels[0].calls[0].port: A takes vessels of up to 50 TEU', (s) => (s.ports[0].maxTeu = 50)],
    [
      'calls[1].arrival: "V" berths 5.0 h late here even with nothing disrupted: it has 300 nmi to sail, and makes 20 kn',
      (s) => (s.distances.A.B = 300),
    ],
    [
      'vessels[1].calls[0].arrival: "W" berths 5.0 h late here even with nothing disrupted: every berth at B is taken',
      (s) => ([s.ports[1].berths, s.vessels[1].calls[0].arrival] = [1, at(25)]),
    ],
    [
      'cargo[0]: "L" misses its connection at WB even with nothing disrupted',
      (s) => Object.assign(s, { minConnectionHours: 31, cargo: [lot(['VA-VB', 'WB-WD'])] }),
    ],
  ])('warns that %s', (warning, change) => {
    expect(warningsOf(fleet(change))).toEqual([expect.stringContaining(warning)]);
  });

  test('a version 1 file ignores its fields, however wrong, and says whose they are', () => {
    const scenario = smallFleet((s) => {
      Object.assign(s.ports[0], { alternates: ['X'], berthz: 1 });
      s.ways = [way('A', 'X', 5)];
    });
    expect(warningsOf(scenario)).toEqual([
      expect.stringContaining('ports[0].alternates: is a field of version 2'),
      expect.stringContaining('ports[0].berthz: unknown field'),
      expect.stringContaining('ways: is a field of version 2'),
    ]);
    expect(problemsOf(smallFleet(disruption({ port: undefined, passage: 'canal' })))).toContainEqual(
      expect.stringContaining('disruptions[0].passage: needs version 2'),
    );
  });
});
