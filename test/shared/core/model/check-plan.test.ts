import { describe, expect, test } from 'vitest';
import { at, closed, congested, decide, judge, lot } from './small-fleet.js';

const disruptions = [closed('B', 20, 24)];
const broken = (change, choices = {}) => judge(change, decide(choices)).broken;
const only = (pattern: RegExp) => [expect.stringMatching(pattern)];

describe('ids', () => {
  test.each([
    [(d) => d.vessels.pop(), 'vessel W: is missing from the plan'],
    [(d) => d.vessels.push(d.vessels[0]), 'vessel V: is listed twice'],
    [(d) => d.vessels.push({ id: 'X', calls: [] }), 'vessel X: is not in the scenario'],
    [(d) => (d.vessels[0].calls[1].id = 'WB'), 'vessel V: has no call "WB"'],
    [(d) => (d.vessels[0].calls[2].id = 'VB'), 'vessel V: makes call VB twice'],
    [(d) => (d.cargo[0].id = 'M'), 'cargo M: is not in the scenario'],
    [(d) => d.cargo.push(d.cargo[0]), 'cargo L: is listed twice'],
    [(d) => (d.cargo[0].legs[0].load = 'VX'), 'cargo L: uses unknown call "VX"'],
  ])('%#', (change, rule) => {
    const decisions = decide({ L: ['VA-VD'] });
    change(decisions);
    expect(judge({ cargo: [lot(['VA-VD'])] }, decisions)).toEqual({ broken: [rule], plan: undefined });
  });
});

describe('voyages', () => {
  test.each([
    [{ V: 'B A C D' }, /^vessel V: must start with its first call, VA/],
    [{ V: 'A B D C' }, /^vessel V: must end with its last call, VD/],
    [{ V: 'A B@15 C D' }, /^vessel V: 15 kn into VB is not one of its speeds \(10, 20\)/],
    [{ V: 'A B D' }, /^vessel V: omits VC, though C has no disruption/],
  ])('%j', (choices, rule) => expect(broken({ disruptions }, choices)).toEqual(only(rule)));

  test('every leg needs a speed', () => {
    const decisions = decide();
    delete decisions.vessels[0].calls[1].speed;
    expect(judge({}, decisions).broken).toEqual(['vessel V: has no speed for the leg into VB']);
  });

  test('steps count from the economic speed, and the limits are speeds too', () => {
    const stepped = (s) => Object.assign(s.vessels[0], { minSpeed: 6, speedStep: 3 });
    expect(broken(stepped, { V: 'A B@9 C D' })).toEqual(only(/\(6, 7, 10, 13, 16, 19, 20\)/));
  });

  test('only a touched vessel may change its calls', () => {
    const swap = { V: 'A C B D' };
    const untouched = only(/^vessel V: changes its calls, though no disruption or late start touches it/);
    expect(broken({}, swap)).toEqual(untouched);
    expect(broken({ disruptions: [closed('B', 31, 40)] }, swap)).toEqual(untouched);
    expect(broken({ disruptions: [congested('D', 0, 99, 1)] }, swap)).toEqual([]);
    expect(broken((s) => (s.vessels[0].startsAt = at(1)), swap)).toEqual([]);
  });

  test('under the policy "any", a call at a calm port may be omitted', () => {
    expect(broken({ disruptions, omitPolicy: 'any' }, { V: 'A D' })).toEqual([]);
  });

  test('all broken rules are listed', () => {
    expect(broken({}, { V: 'A C@11 D', W: 'C B D' })).toHaveLength(5);
  });
});

describe('cargo', () => {
  const SKIP_B = 'A C D';
  test.each([
    [['VB-VD'], { V: SKIP_B }, /loads at VB, which is omitted/],
    [['VA-VB'], { V: SKIP_B }, /is discharged at VB, which is omitted/],
    [['VB-VC'], { V: 'A C B D' }, /is discharged at VC before it is loaded at VB/],
    [['VB-VD'], { L: [] }, /has no route/],
    [['VB-VD'], { L: ['VB-VC'] }, /ends at C, not at D/],
    [['VB-VD'], { L: ['VC-VD'] }, /lies at B, which is not the port of VC/],
    [['VB-VD'], { L: ['VB-WD'] }, /calls of different vessels/],
    [['VB-VD'], { L: ['-VD'] }, /needs a load/],
    [['-VD'], { L: ['-WD'] }, /is aboard vessel V from the start/],
    [['VB-VD'], { L: ['WB-WC', 'VC-VD'] }, /misses its connection at VC/],
    [['VB-VD'], { L: ['B>D'] }, /is chartered, though its booking is not cut/],
    [['VB-VD'], { V: SKIP_B, L: ['B>C', 'WC-WD'] }, /a charter must be the last leg/],
    [['VB-VD'], { V: SKIP_B, L: ['A>D'] }, /its charter must go from B to D/],
    [['VB-VD'], { V: SKIP_B, L: ['WB-WD', 'D>D'] }, /nothing to charter/],
    [['-VB'], { V: SKIP_B, L: ['A>B'] }, /must be landed before it is chartered/],
  ])('booked %j, %j', (booking, choices, rule) => {
    expect(broken({ disruptions, cargo: [lot(booking)] }, choices)).toEqual(only(rule));
  });

  test('a connection of exactly the minimum holds', () => {
    const cargo = [lot(['VA-VB', 'WB-WD'])];
    expect(broken({ cargo, minConnectionHours: 30 })).toEqual([]);
    expect(broken({ cargo, minConnectionHours: 30.01 })).toEqual(only(/misses its connection at WB/));
  });

  test('a rebooking keeps to the opening of both windows', () => {
    const cargo = [lot(['WB-WD'], { loadWindow: { from: at(21) }, dischargeWindow: { from: at(61) } })];
    expect(broken({ cargo }, { L: ['VB-VD'] })).toEqual([
      'cargo L: is loaded at VB before its window opens',
      'cargo L: is delivered before its window opens',
    ]);
  });

  test('a rebooking needs room', () => {
    const cargo = (teu: number) => [lot(['VB-VD']), lot(['WC-WD'], { id: 'M', teu })];
    expect(broken({ cargo: cargo(90) }, { L: ['WB-WD'] })).toEqual([]);
    expect(broken({ cargo: cargo(91) }, { L: ['WB-WD'] })).toEqual(
      only(/^vessel W: has 101 TEU aboard on the way to WD/),
    );
  });

  test('a swap may overload a vessel', () => {
    const cargo = [lot(['VA-VB'], { teu: 60 }), lot(['VC-VD'], { id: 'M', teu: 60 })];
    expect(broken({ disruptions, cargo }, { V: 'A C B D' })).toEqual(only(/has 120 TEU aboard on the way to VB/));
  });
});
