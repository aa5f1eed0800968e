import { describe, expect, test } from 'vitest';
import { at, closed, legs, lot, price } from './small-fleet.js';

const NOTHING = { waiting: 0, delay: 0, charter: 0, transfer: 0, changes: 0 };
const B_CLOSED = [closed('B', 20, 24)];

/** Late calls are free, so that `delay` is the cargo's alone. */
const withCargo =
  (cargo: object[], disruptions: object[] = []) =>
  (scenario) =>
    (Object.assign(scenario, { cargo, disruptions }).costs.lateCallPerHour = 0);

describe('a voyage', () => {
  test('as published: 30 h at sea and 40 h in port', () => {
    const [V, W] = price({}).vessels;
    const parts = { fuel: 30 * 600 + 20 * 800, carbon: 50 * 3 * 50, sailing: 300 * 2, port: 4 * (1000 + 100) };
    expect(V.cost).toEqual({ ...NOTHING, ...parts, total: 46_500 });
    expect([V.co2Tons, W.co2Tons, price({}).co2Tons]).toEqual([150, 105, 255]);
    expect(price({}).cost.total).toBe(46_500 + W.cost.total);
  });

  test('fuel rises with the cube of speed, and an early arrival waits', () => {
    const { cost } = price({}, { V: 'A B@20 C D' }).vessels[0];
    expect(cost.fuel).toBeCloseTo((20 + (5 * 94) / 24) * 600 + 22.5 * 800, 2);
    expect(cost.waiting).toBe(5 * 7);
  });

  test('4 h of closure cost waiting, light fuel, and lateness at three calls', () => {
    const { cost } = price({ disruptions: B_CLOSED }).vessels[0];
    expect(cost).toMatchObject({ waiting: 4 * 7, fuel: 30 * 600 + 22 * 800, delay: 3 * 4 * 1000 });
  });

  test('stopped work is waiting, and makes only the later calls late', () => {
    const { cost } = price({ disruptions: [closed('B', 22, 26)] }).vessels[0];
    expect(cost).toMatchObject({ waiting: 4 * 7, delay: 2 * 4 * 1000 });
  });

  test('an omitted call saves its dues', () => {
    const { cost, omitted } = price({ disruptions: B_CLOSED }, { V: 'A C D' }).vessels[0];
    expect(omitted).toEqual(['VB']);
    expect(cost).toMatchObject({ changes: 5000, port: 3300, sailing: 600, delay: 0 });
  });

  test('a swap advances one call, and an early berth earns nothing', () => {
    const { cost } = price({ disruptions: B_CLOSED }, { V: 'A C B D' }).vessels[0];
    expect(cost).toMatchObject({ changes: 300, sailing: 500 * 2, delay: (50 - 20 + 80 - 60) * 1000 });
  });

  test('a ton of fuel makes 3.17 t of CO₂ unless the scenario says otherwise', () => {
    expect(price((s) => delete s.costs.co2PerTonOfFuel).vessels[0].co2Tons).toBe(158.5);
  });
});

describe('a lot of 10 TEU', () => {
  const windows = { loadWindow: { until: at(15) }, dischargeWindow: { until: at(52) } };

  test('pays for late loading and late delivery', () => {
    const plan = price(withCargo([lot(['VB-VD'], windows)]));
    expect(plan.cost.delay).toBe(10 * 2 * 5 + 10 * 3 * 8);
    expect([plan.lateTeu, plan.cargo]).toEqual([10, []]);
  });

  test('that changes ship pays a transfer, and for lateness only at its two ends', () => {
    const { cost } = price(withCargo([lot(['VA-VB', 'WB-WD'], windows)]));
    expect(cost).toMatchObject({ transfer: 110, delay: 10 * 3 * (90 - 52) });
  });

  test('chartered from its origin pays by the mile, with no transfer or delay', () => {
    const plan = price(withCargo([lot(['VB-VD'], windows)], B_CLOSED), { V: 'A C D', L: ['B>D'] });
    expect(plan.cost).toMatchObject({ charter: 10 * 200 * 0.5, transfer: 0, delay: 0 });
    expect(plan.cargo).toEqual([{ id: 'L', legs: legs('B>D') }]);
  });

  test('landed further on and chartered back pays a transfer', () => {
    const { cost } = price(withCargo([lot(['-VB'])], B_CLOSED), { V: 'A C D', L: ['-VC', 'C>B'] });
    expect(cost).toMatchObject({ charter: 10 * 100 * 0.5, transfer: 110 });
  });

  test('that misses its connection may be chartered on', () => {
    const missed = withCargo([lot(['VA-VB', 'WB-WD'])], [closed('B', 20, 27)]);
    expect(price(missed, { L: ['VA-VB', 'B>D'] }).cost).toMatchObject({ charter: 1000, transfer: 110 });
  });

  test("rebooked on another vessel is late by that vessel's times", () => {
    const { cost } = price(withCargo([lot(['VB-VD'], windows)], B_CLOSED), { V: 'A C D', L: ['WB-WD'] });
    expect(cost).toMatchObject({ charter: 0, transfer: 0, delay: 10 * 2 * (50 - 15) + 10 * 3 * (90 - 52) });
  });

  test('may be rebooked though its booking stands', () => {
    expect(price(withCargo([lot(['VA-VD'])]), { L: ['VA-VC', 'WC-WD'] }).cost.transfer).toBe(110);
  });

  test("a charter's CO₂ is estimated apart", () => {
    const plan = price(
      (s) => (Object.assign(s, { cargo: [lot(['VB-VD'])], disruptions: B_CLOSED }).costs.charterCo2KgPerTeuNmi = 0.25),
      { V: 'A C D', L: ['B>D'] },
    );
    expect(plan.charterCo2Tons).toBe(0.5);
    expect(plan.co2Tons).toBe(price({ disruptions: B_CLOSED }, { V: 'A C D' }).co2Tons);
  });
});
