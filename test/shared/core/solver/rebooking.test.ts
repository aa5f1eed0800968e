import { expect, test } from 'vitest';
import { isoOf } from '../../../../shared/base/time.js';
import { Network } from '../../../../shared/core/model/network.js';
import { parseScenario } from '../../../../shared/core/model/validation/parse-scenario.js';
import { openingSituation } from '../../../../shared/core/model/situation.js';
import { readScenario } from '../../../../shared/platform/importers/read-scenario.js';
import { checkedRecovery, WITHOUT_REBOOKING } from '../../../support/generate/arbitrary-checked.js';
import { START_HOURS } from '../../../support/generate/arbitrary-scenario.js';

const at = (hours: number) => isoOf(START_HOURS + hours);
const PORTS = ['A', 'B', 'C', 'D'];

/** Calls are [port, hour], and are named after the vessel and the port. */
const vessel = (id: string, calls: [string, number][], more = {}) => ({
  id,
  name: id,
  capacityTeu: 1000,
  heavyFuelTonsPerDay: 0,
  lightFuelTonsPerDay: 1,
  fuelCoefficient: 0.01,
  economicSpeed: 12,
  maxSpeed: 20,
  calls: calls.map(([port, hours]) => ({ id: id + port, port, arrival: at(hours), stayHours: 10 })),
  ...more,
});

const lot = (id: string, teu: number, legs: string[], dueHours: number) => ({
  id,
  teu,
  legs: legs.map((leg) => ({ load: leg.split('-')[0], discharge: leg.split('-')[1] })),
  dischargeWindow: { until: at(dueHours) },
});

/** Ports lie on a line, 240 nmi apart: 20 hours at economic speed. */
function solver({ costs = {}, ...parts }) {
  const network = new Network(
    parseScenario({
      version: 1,
      name: 'Line',
      currency: 'USD',
      costs: {
        ...{ heavyFuelPerTon: 500, lightFuelPerTon: 500, carbonTaxPerTon: 0, waitingPerHour: 100, charterPerTeuNmi: 5 },
        ...{
          lateLoadingPerTeuHour: 0,
          lateDeliveryPerTeuHour: 2,
          lateCallPerHour: 0,
          omitCall: 1000,
          advanceCall: 1000,
        },
        transferPerTeu: 10,
        ...costs,
      },
      ports: PORTS.map((code, lon) => ({ code, name: code, lat: 0, lon, callCost: 1000 })),
      distances: Object.fromEntries(
        PORTS.map((from, a) => [from, Object.fromEntries(PORTS.slice(a + 1).map((to, b) => [to, 240 * (b + 1)]))]),
      ),
      ...parts,
    }),
  );
  return (options = {}, inForce = {}) => {
    const { decisions, total } = checkedRecovery(network, { ...openingSituation(network), ...inForce }, options);
    const steps = Object.fromEntries(decisions.vessels.map(({ id, calls }) => [id, calls]));
    const calls = Object.fromEntries(
      decisions.vessels.map(({ id, calls }) => [id, calls.map((step) => step.id).join(' ')]),
    );
    return { total, steps, calls, routes: Object.fromEntries(decisions.cargo.map(({ id, legs }) => [id, legs])) };
  };
}

const sisters = (capacityTeu: number) => ({
  vessels: [
    vessel('x', [
      ['A', 0],
      ['B', 30],
      ['C', 60],
    ]),
    vessel(
      'y',
      [
        ['A', 150],
        ['B', 180],
        ['C', 210],
      ],
      { capacityTeu },
    ),
  ],
  disruptions: [{ port: 'B', status: 'closed', from: at(10), until: at(170) }],
});

test('a vessel omits a closed port because its sister ship can take the exports', () => {
  const solve = solver({
    ...sisters(1000),
    cargo: [lot('through', 500, ['xA-xC'], 70), lot('export', 400, ['xB-xC'], 220)],
  });
  expect(solve({ ...WITHOUT_REBOOKING }).calls.x).toBe('xA xB xC');
  expect(solve()).toMatchObject({ calls: { x: 'xA xC' }, routes: { export: [{ load: 'yB', discharge: 'yC' }] } });
});

test("a sister ship's room is promised once, to the lot that is dearer to charter", () => {
  const cargo = [
    lot('through', 500, ['xA-xC'], 70),
    lot('small', 200, ['xB-xC'], 220),
    lot('large', 300, ['xB-xC'], 220),
  ];
  const { routes } = solver({ ...sisters(400), cargo, costs: { charterPerTeuNmi: 0.5 } })();
  expect(routes).toEqual({ large: [{ load: 'yB', discharge: 'yC' }], small: [{ charter: true, from: 'B', to: 'C' }] });
});

test('a lot whose booking holds moves to a direct ship, but not for less than the threshold', () => {
  const solve = solver({
    vessels: [
      vessel('x', [
        ['A', 0],
        ['B', 30],
      ]),
      vessel('y', [
        ['B', 60],
        ['C', 90],
      ]),
      vessel('z', [
        ['A', 20],
        ['C', 80],
      ]),
    ],
    cargo: [lot('relay', 100, ['xA-xB', 'yB-yC'], 100)],
  });
  expect(solve({ minLotSaving: 999 }).routes).toEqual({ relay: [{ load: 'zA', discharge: 'zC' }] });
  expect(solve({ minLotSaving: 1001 }).routes).toEqual({});
});

const connection = (lateHours: number, onward = {}) => ({
  vessels: [
    vessel(
      'x',
      [
        ['A', 0],
        ['C', 50],
      ],
      { startsAt: at(lateHours) },
    ),
    vessel(
      'y',
      [
        ['B', 44],
        ['C', 74],
        ['D', 104],
      ],
      onward,
    ),
  ],
  cargo: [lot('relay', 500, ['xA-xC', 'yC-yD'], 200)],
});

test('a late feeder speeds up to save a connection that waiting would miss', () => {
  const solve = solver(connection(10));
  expect(solve({ algorithm: 'wait' }).routes.relay.at(-1)).toMatchObject({ charter: true, to: 'D' });
  expect(solve(WITHOUT_REBOOKING)).toMatchObject({ steps: { x: [{ id: 'xA' }, { id: 'xC', speed: 20 }] } });
  expect(solve(WITHOUT_REBOOKING).routes).toEqual({});
});

test('the onward ship slows down for a feeder that is late, where that is cheaper than hurrying the feeder', () => {
  const { steps, routes } = solver(connection(10, { minSpeed: 8 }))(WITHOUT_REBOOKING);
  expect([steps.x[1].speed, steps.y[1].speed]).toEqual([12, 8]);
  expect(routes).toEqual({});
});

test('a vessel that no event touches makes room by moving its own cargo', () => {
  const solve = solver({
    vessels: [
      vessel(
        'x',
        [
          ['A', 0],
          ['B', 30],
        ],
        { startsAt: at(200) },
      ),
      vessel('y', [
        ['A', 0],
        ['B', 30],
      ]),
      vessel('z', [
        ['A', 100],
        ['B', 130],
      ]),
    ],
    cargo: [lot('urgent', 800, ['xA-xB'], 40), lot('patient', 800, ['yA-yB'], 140)],
  });
  expect(solve().routes).toEqual({
    urgent: [{ load: 'yA', discharge: 'yB' }],
    patient: [{ load: 'zA', discharge: 'zB' }],
  });
});

test.each([1, 2, 3])(
  'of two ships that a closure holds, the one whose call costs less makes it (seed %i)',
  async (seed) => {
    const coast = await readScenario('examples/china-coast.json');
    const closure = { port: 'CNXMN', status: 'closed', from: '2023-06-08T07:45:00Z', until: '2023-06-09T18:51:00Z' };
    const network = new Network(parseScenario({ ...coast, disruptions: [closure] }));
    const { decisions } = checkedRecovery(network, openingSituation(network), { seed });
    const callsAtXiamen = (id) =>
      decisions.vessels
        .find((vessel) => vessel.id === id)!
        .calls.some((step) => network.call(step.id).port.code === 'CNXMN');
    // The other way round costs CNY 264,000 more, and no change to one ship alone improves on it.
    expect({ B: callsAtXiamen('B'), F: callsAtXiamen('F') }).toEqual({ B: false, F: true });
  },
);

test('a chartered lot whose booking holds again gets its room back, however many guests must move on', () => {
  const sailing = (id: string, hours: number) =>
    vessel(id, [
      ['A', hours],
      ['B', hours + 30],
    ]);
  const readyFor = (id: string, ship: string, hours: number) => ({
    ...lot(id, 800, [`${ship}A-${ship}B`], 300),
    loadWindow: { from: at(hours) },
  });
  const solve = solver({
    vessels: [sailing('x', 0), sailing('y', 100), sailing('z', 200)],
    cargo: [readyFor('first', 'x', 0), readyFor('second', 'y', 100), readyFor('third', 'z', 200)],
  });
  const lots = [
    { id: 'first', legs: [{ load: 'yA', discharge: 'yB' }] },
    { id: 'second', legs: [{ load: 'zA', discharge: 'zB' }] },
    { id: 'third', legs: [{ charter: true, from: 'A', to: 'B' }] },
  ];
  expect(solve({ strategies: [], keepCalls: true }, { lots }).routes).toEqual({});
});
