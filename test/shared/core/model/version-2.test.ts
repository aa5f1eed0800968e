import { describe, expect, test } from 'vitest';
import { at, closed, congested, decide, judge, legs, lot, price, timesAt, version2 } from './small-fleet.js';

const shut = (from: number, until: number) => ({
  passage: 'canal',
  status: 'closed',
  from: at(from),
  until: at(until),
});
/** V is an hour late, and so is touched. */
const late = { vessel: { startsAt: at(1) } };
const priceWith = (more, choices?) => price(version2(more), choices);
const brokenWith = (more, choices?) => judge(version2(more), decide(choices)).broken;
const costOfV = (plan) => plan.vessels[0].cost;

describe('a passage', () => {
  test('takes its transit time and its toll, and burns light fuel meanwhile', () => {
    const free = costOfV(priceWith({}));
    const plan = priceWith(
      { canal: { transitHours: 4, toll: 700, tollPerTeu: 2 } },
      { V: 'A B C@20 D', W: 'B C@20 D' },
    );
    expect(timesAt(plan, 'VC')).toEqual([39, 40, 50]);
    expect(costOfV(plan).tolls).toBe(700 + 2 * 100);
    // 5 h at 94 t a day in place of 10 h at 24, and 5 h more of light fuel. Only the hour off C is a wait.
    expect(costOfV(plan).fuel - free.fuel).toBeCloseTo(600 * ((5 * 94) / 24 - 10) + 800 * 2.5, 1);
    expect(costOfV(plan).waiting).toBe(7);
  });

  test('holds a vessel up until its backlog has cleared, and charges the wait', () => {
    const plan = priceWith({ canal: { congestion: 0.5 }, disruptions: [shut(30, 40)] });
    expect(timesAt(plan, 'VC')[0]).toBe(45 + 5);
    expect(costOfV(plan).waiting).toBe(10 * 7);
  });

  test('may be avoided only while it has a disruption', () => {
    const plan = priceWith({ canal: { toll: 700 }, disruptions: [shut(30, 60)] }, { V: 'A B C/ D' });
    expect([timesAt(plan, 'VC')[0], costOfV(plan).tolls]).toEqual([45, 0]);
    expect(brokenWith(late, { V: 'A B C/ D' })).toEqual(['vessel V: leaves its usual way into VC, which is clear']);
  });

  test('that a vessel is too large for is not on its usual way', () => {
    const plan = priceWith({ canal: { maxTeu: 99, toll: 700 } }, { V: 'A B C@15 D', W: 'B C@20 D' });
    expect([timesAt(plan, 'VC')[0], costOfV(plan).tolls]).toEqual([40, 0]);
  });
});

describe('a berth', () => {
  const ports = { B: { windowHours: 3, offWindowWaitHours: 8 }, E: { offWindowWaitHours: 5 } };

  test.each([
    [3, 23],
    [4, 24 + 8],
  ])('of a vessel that is %d h late for a window of 3 h is at hour %d', (lateHours, berthHours) => {
    expect(timesAt(priceWith({ ports, vessel: { startsAt: at(lateHours) } }), 'VB')[1]).toBe(berthHours);
  });

  test('of an advanced call is a new slot, unless its own comes sooner', () => {
    const berthAtC = (offWindowWaitHours) =>
      timesAt(priceWith({ ...late, ports: { C: { offWindowWaitHours } } }, { V: 'A C B D' }), 'VC')[1];
    expect([berthAtC(4), berthAtC(14)]).toEqual([31 + 4, 40]);
  });

  test("of a diverted call is a new slot at the substitute, for that port's dues and a penalty", () => {
    const plan = priceWith({ ...late, omitPolicy: 'any', ports, costs: { divertCall: 900 } }, { V: 'A B>E C D' });
    expect(timesAt(plan, 'VB')).toEqual([21, 26, 36]);
    expect(costOfV(plan)).toMatchObject({ changes: 900, port: 3 * 1100 + 500 });
  });

  test.each([
    [32, 20],
    [31, 45],
  ])('before a closure from hour %d, with a margin of 2 h, is at hour %d', (fromHours, berthHours) => {
    expect(timesAt(priceWith({ disruptions: [closed('B', fromHours, 45)] }), 'VB')[1]).toBe(berthHours);
  });

  test('is not shared: the second vessel must hold off', () => {
    const both = { ports: { B: { berths: 1 } }, vessel: { startsAt: at(25) } };
    expect(brokenWith(both)).toEqual(['vessel W: finds no free berth at B for WB']);
    expect(timesAt(priceWith(both, { W: 'B~55 C D' }), 'WB')).toEqual([50, 55, 65]);
  });
});

describe('a stay follows the work', () => {
  const stayAt = (call, teuPerHour, teu = 10) => {
    const cargo = [lot(['VB-VC'], { teu }), lot(['VB-VD'], { id: 'M', teu: 10 })];
    const ports = { B: { teuPerHour } };
    const [, berthHours, departureHours] = timesAt(priceWith({ ...late, ports, cargo }, { L: ['WB-WC'] }), call);
    return departureHours - berthHours;
  };

  test('up, and down', () => {
    expect([stayAt('WB', 5), stayAt('VB', 5)]).toEqual([12, 8]);
  });

  test('but not below the share that is handled, nor below 4 h', () => {
    expect([stayAt('VB', 1), stayAt('VB', 1, 90)]).toEqual([5, 4]);
  });

  test('and it is a cut and run where the cargo is left, not where it then fails to arrive', () => {
    const ports = { B: { teuPerHour: 5 }, C: { teuPerHour: 5 } };
    const { calls } = priceWith({ ...late, ports, cargo: [lot(['VB-VC'])] }, { L: ['WB-WC'] }).vessels[0];
    expect(calls.map(({ leftTeu }) => leftTeu)).toEqual([undefined, 10, undefined, undefined]);
  });
});

describe('cargo that goes another way', () => {
  const cargo = [lot(['VA-VC'], { loadWindow: { until: at(5) }, dischargeWindow: { until: at(45) } })];
  const charter = { waitHours: 24, knots: 10, costPerTeu: 30 };
  const lotCost = (more, L, V = 'A B C D') => {
    const cost = costOfV(priceWith({ costs: { lateCallPerHour: 0, reroutePerTeu: 4 }, cargo, ...more }, { V, L }));
    return [cost.charter, cost.land, cost.transfer, cost.changes, cost.delay];
  };
  // V is touched, and has no cost of delay but its cargo's.
  const free = { vessel: { startsAt: at(1), lateAtEndPerHour: 0 }, charter };

  test('by charter waits, sails and is late', () => {
    // It loads at hour 24, 19 h late, and is delivered at 44.
    expect(lotCost(free, ['A>C'])).toEqual([10 * (30 + 0.5 * 200), 0, 0, 40, 10 * 2 * 19]);
  });

  test('by charter waits for a closed port like any ship', () => {
    const delay = lotCost({ ...free, disruptions: [closed('C', 44, 100)] }, ['A>C'], 'A B D').at(-1);
    expect(delay).toBe(10 * 2 * 19 + 10 * 3 * 55);
  });

  test('by charter goes round a closed canal, and pays for those miles', () => {
    const landed = (disruptions) => lotCost({ ...free, canal: { tollPerTeu: 6 }, disruptions }, ['VA-VB', 'B>C'])[0];
    expect([landed([]), landed([shut(45, 200)])]).toEqual([10 * (30 + 50 + 6), 10 * (30 + 75)]);
  });

  test('by land leaves a connection time after its landing, and minds no closure', () => {
    const byLand = { ...free, minConnectionHours: 6, landLinks: [{ from: 'C', to: 'B', hours: 20, costPerTeu: 9 }] };
    const cost = lotCost({ ...byLand, disruptions: [closed('C', 30, 100)] }, ['VA-VB', 'B=C'], 'A B D');
    expect(cost).toEqual([0, 90, 110, 40 + 5000, 10 * 3 * (21 + 6 + 20 - 45)]);
  });

  test('needs a touched vessel in its booking', () => {
    expect(brokenWith({ cargo }, { L: ['A>C'] })).toEqual(['cargo L: leaves a booking that no disruption touches']);
  });

  test('keeps to cabotage, unless it is booked from the one port to the other', () => {
    const inland = (s) => {
      version2({ ...late, cargo, cabotage: ['XX'] })(s);
      const rename = (text) => text.replace(/"([A-C])"/g, '"XX$1"');
      Object.assign(s, JSON.parse(rename(JSON.stringify(s))));
    };
    const brokenBy = (legs) => judge(inland, { ...decide(), cargo: [{ id: 'L', legs }] }).broken;
    expect(brokenBy([{ charter: true, from: 'XXA', to: 'XXC' }])).toEqual([]);
    expect(brokenBy(legs('VA-VB', 'WB-WC'))).toEqual(Array(2).fill(expect.stringMatching(/cabotage/)));
  });

  test('never goes by land twice in a row', () => {
    const landLinks = ['AB', 'BC'].map(([from, to]) => ({ from, to, hours: 1, costPerTeu: 1 }));
    expect(brokenWith({ ...late, cargo, landLinks }, { L: ['A=B', 'B=C'] })).toEqual([expect.stringMatching(/land/)]);
  });
});

describe('the published schedule stands', () => {
  test('for a vessel that nothing touches, which may only speed up', () => {
    expect(brokenWith({}, { V: 'A B@20 C D' })).toEqual([]);
    expect(brokenWith({}, { V: 'A B@5 C D' })).toEqual([
      'vessel V: sails into VB below its scheduled 10 kn, though nothing touches it',
    ]);
  });

  test('so a touched one slows down only where that makes it no later', () => {
    expect(brokenWith({ disruptions: [closed('B', 0, 30)] }, { V: 'A B@5 C D' })).toEqual([]);
    expect(brokenWith({ disruptions: [congested('B', 0, 99, 10)] }, { V: 'A B@5 C D' })).toEqual([
      'vessel V: sails into VB below its scheduled 10 kn, and is late for it',
    ]);
  });

  test('and a call is not brought far forward, nor many omitted', () => {
    expect(brokenWith({ ...late, swapWindowHours: 19 }, { V: 'A C B D' })).toEqual([
      'vessel V: makes VC ahead of VB, which is published more than 19 h before it',
    ]);
    expect(brokenWith({ ...late, omitPolicy: 'any', maxOtherOmissions: 1 }, { V: 'A D' })).toEqual([
      'vessel V: omits more than 1 calls that are not disrupted',
    ]);
  });

  test('and a late end costs what an hour costs to win back', () => {
    // 2 × 0.01 × 10³ − 14 = 6 t a day, at 600 and a tax of 3 × 50.
    expect(costOfV(priceWith({ ...late, costs: { lateCallPerHour: 0 } })).delay).toBeCloseTo((6 / 24) * 750);
  });

  test('and a voyage that omits its last call still sails there', () => {
    const [voyage] = priceWith({ disruptions: [closed('D', 0, 80)] }, { V: 'A B C' }).vessels;
    expect(voyage.closingLeg).toMatchObject({ port: 'D', speed: 10, arrival: '2027-01-03T12:00:00Z' });
    expect(voyage.cost.sailing).toBe(2 * 300);
  });
});

describe('a carbon scheme', () => {
  const allowanceTons = (scheme) =>
    priceWith({ carbonSchemes: [{ name: 'S', pricePerTon: 10, crossingShare: 0.5, ...scheme }] }).vessels[0]
      .allowanceTons;
  // V emits 30 t on each leg and 15 t in each port.

  test('prices all in and between its ports, and a share of the way in', () => {
    expect(allowanceTons({ ports: ['C', 'D'] })).toBe(15 + 15 + 30 + 15);
  });

  test('counts a call at an ignored port as part of the voyage through it', () => {
    expect(allowanceTons({ ports: ['C', 'D'], ignoredPorts: ['B'] })).toBe((30 + 15 + 30) / 2 + 15 + 30 + 15);
  });
});
