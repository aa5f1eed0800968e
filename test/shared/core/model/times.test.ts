import { describe, expect, test } from 'vitest';
import { at, closed, congested, lot, price, timesAt } from './small-fleet.js';

describe('arrival', () => {
  test('is the last departure plus distance over speed', () => {
    expect(timesAt(price({}), 'VD')).toEqual([60, 60, 70]);
  });

  test('at the first call is the start', () => {
    const plan = price((s) => (s.vessels[0].startsAt = at(3)));
    expect([timesAt(plan, 'VA'), timesAt(plan, 'VB')]).toEqual([
      [3, 3, 13],
      [23, 23, 33],
    ]);
  });

  test('takes the distance of its own direction when both are given', () => {
    const plan = price(
      (s) => (Object.assign(s, { disruptions: [closed('B', 20, 21)] }).distances.C = { B: 150, D: 100 }),
      {
        V: 'A C B D',
      },
    );
    expect(timesAt(plan, 'VB')[0]).toBe(40 + 15);
  });
});

describe('a vessel is ready', () => {
  test('no sooner than its published arrival', () => {
    expect(timesAt(price({}, { V: 'A B@20 C D' }), 'VB')).toEqual([15, 20, 30]);
  });

  test('or than its earliest berth', () => {
    const plan = price((s) => (s.vessels[0].calls[1].earliest = at(17)), { V: 'A B@20 C D' });
    expect(timesAt(plan, 'VB')).toEqual([15, 17, 27]);
  });

  test('once the windows of its cargo have opened', () => {
    const plan = price({
      cargo: [lot(['VB-VC'], { loadWindow: { from: at(24) }, dischargeWindow: { from: at(50) } })],
    });
    expect(timesAt(plan, 'VB')).toEqual([20, 24, 34]);
    expect(timesAt(plan, 'VC')).toEqual([44, 50, 60]);
  });

  test('on arrival at an advanced call, unless a window holds it', () => {
    const disruptions = [closed('B', 20, 21)];
    expect(timesAt(price({ disruptions }, { V: 'A C B D' }), 'VC')).toEqual([30, 30, 40]);
    const cargo = [lot(['VC-VD'], { loadWindow: { from: at(35) } })];
    expect(timesAt(price({ disruptions, cargo }, { V: 'A C B D' }), 'VC')).toEqual([30, 35, 45]);
  });

  test('only at its slot after an omitted call, which advances nothing', () => {
    expect(timesAt(price({ disruptions: [closed('B', 20, 21)] }, { V: 'A C D' }), 'VC')).toEqual([30, 40, 50]);
  });
});

describe('ready at B at hour 20, for 10 h', () => {
  test.each([
    ['queues for the wait', [congested('B', 20, 99, 6)], 26, 36],
    ['queues no longer than the congestion', [congested('B', 0, 23, 6)], 23, 33],
    ['takes the latest of several queues', [congested('B', 0, 99, 8), congested('B', 5, 99, 2)], 28, 38],
    ['does not queue once congestion has ended', [congested('B', 0, 20, 6)], 20, 30],
    ['nor before it begins', [congested('B', 21, 99, 6)], 20, 30],
    ['waits out a closure', [closed('B', 20, 25)], 25, 35],
    ['berths as a closure ends', [closed('B', 10, 20)], 20, 30],
    ['queues into a closure', [congested('B', 0, 99, 6), closed('B', 24, 40)], 40, 50],
    ['does not queue again after a closure', [closed('B', 10, 25), congested('B', 22, 99, 6)], 25, 35],
    ['stops work in a closure', [closed('B', 22, 27)], 20, 35],
    ['is held by a closure that begins as it would leave', [closed('B', 30, 34)], 20, 34],
    ['is held by a second closure that the first brings in reach', [closed('B', 22, 27), closed('B', 33, 36)], 20, 38],
    ['counts overlapping closures once', [closed('B', 24, 29), closed('B', 22, 27)], 20, 37],
    ['leaves before a later closure', [closed('B', 31, 40)], 20, 30],
  ])('it %s', (_, disruptions, berth, departure) => {
    expect(timesAt(price({ disruptions }), 'VB')).toEqual([20, berth, departure]);
  });

  test.each([
    ['waits for the backlog of a closure that is over', [closed('B', 8, 18)], 23, 33],
    ['waits for the backlog of touching closures as of one', [closed('B', 10, 20), closed('B', 20, 30)], 40, 50],
    ['goes from one backlog into the next closure', [closed('B', 10, 20), closed('B', 24, 28)], 30, 40],
    ['has no backlog once it is alongside', [closed('B', 22, 32)], 20, 40],
  ])('with a backlog of a half, it %s', (_, disruptions, berth, departure) => {
    const plan = price((s) => (Object.assign(s, { disruptions }).ports[1].congestion = 0.5));
    expect(timesAt(plan, 'VB')).toEqual([20, berth, departure]);
  });
});
