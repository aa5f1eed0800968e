import { expect, test } from 'vitest';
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
