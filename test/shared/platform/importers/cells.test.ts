import { describe, expect, test } from 'vitest';
import { Unreadable } from '../../../../shared/platform/importers/cells/grid.js';
import { parseAreas, parseDegrees, parseNumber } from '../../../../shared/platform/importers/cells/numbers.js';
import { instantOf, parseTime, parseZone } from '../../../../shared/platform/importers/cells/times.js';

describe('numbers', () => {
  test.each([
    ['12,5', 12.5],
    ['0,018', 0.018],
    ['1,234.5', 1234.5],
    ['1.234,5', 1234.5],
    ['1.234.567', 1234567],
    ['1 234,5', 1234.5],
    ["12'500", 12500],
    ['12,34,567', 1234567],
    ['1234.567', 1234.567],
    ['1,5E-03', 0.0015],
    ['−3', -3],
    ['１２', 12],
  ])('%s is %d', (text, value) => expect(parseNumber(text, undefined)).toBe(value));

  test.each(['1.234', '1,234', '12 h', '$5', '1.2.3', '1,2,3', '-', '.', '0x10', 'Infinity', '12 5'])(
    '%s is refused',
    (text) => expect(parseNumber(text, undefined)).toBeInstanceOf(Unreadable),
  );

  test('the decimal mark settles 1.234', () => {
    expect([parseNumber('1.234', '.'), parseNumber('1.234', ',')]).toEqual([1.234, 1234]);
  });
});

describe('positions', () => {
  test.each([
    ['4,145', 4.145],
    ['-4.5', -4.5],
    ["4°30'W", -4.5],
    ['W 4 30', -4.5],
    ['004-30.6E', 4.51],
    ['4° 30′ 36″ E', 4.51],
    ["-0°30'", -0.5],
  ])('%s is the longitude %d', (text, degrees) => expect(parseDegrees(text, 'EW')).toBeCloseTo(degrees, 9));

  test.each(["4°30'N", "4°61'E", '-4.5W', "4.5°30'"])('%s is no longitude', (text) =>
    expect(parseDegrees(text, 'EW')).toBeInstanceOf(Unreadable),
  );

  test('WKT has the longitude first, and a plain list the latitude', () => {
    const area = [
      { lat: 51, lon: 4 },
      { lat: 52, lon: 4 },
      { lat: 52, lon: 4.5 },
    ];
    expect(parseAreas('MULTIPOLYGON (((4 51, 4 52, 4.5 52)), ((4 51, 4 52, 4.5 52)))')).toEqual([area, area]);
    expect(parseAreas('51 4; 52, 4; 52 4,5')).toEqual([area]);
    expect(parseAreas('51 4; 52 4')).toBeInstanceOf(Unreadable);
    expect(parseAreas('POLYGON ((0 0, 0 9, 9 9), (1 2, 1 3, 2 3))')).toBeInstanceOf(Unreadable);
  });
});

describe('times', () => {
  const inShanghai = (text: string, order?: 'DMY' | 'MDY' | 'YMD') => {
    const time = parseTime(text, order);
    return time instanceof Unreadable ? time : Date.parse(instantOf(time, 'Asia/Shanghai') as string);
  };

  test.each([
    ['2027-03-04 14:00'],
    ['2027/3/4 14:00:00'],
    ['2027-03-04T06:00:00.000Z'],
    ['2027-03-04 11:30 +0530'],
    ['2027-03-04 01:00 UTC-5'],
    ['20270304T1400'],
    ['2027年3月4日 14:00'],
    ['Thu 4 Mar 2027 14:00 LT'],
    ['04-MAR-27 1400'],
    ['March 4th, 2027 2:00 PM'],
    ['04.03.2027 14.00', 'DMY'],
    ['3/4/27 2 pm', 'MDY'],
    ['27/03/04 14:00', 'YMD'],
  ])('%s', (text, order?: never) => expect(inShanghai(text, order)).toBe(Date.parse('2027-03-04T06:00Z')));

  test('midnight may be 12 AM or 24:00', () => {
    expect(inShanghai('2027-03-05 12:00 AM')).toBe(Date.parse('2027-03-04T16:00Z'));
    expect(inShanghai('2027-03-04 24:00')).toBe(Date.parse('2027-03-04T16:00Z'));
  });

  test.each([
    '03/04/2027 14:00',
    '25/03/27 14:00',
    '4 Mar 14:00',
    '2027-02-29 10:00',
    '2027-03-04 25:00',
    '2027-03-04 14:00 CST',
    '2027-03-04 14:00 +15:00',
    '2027-03-04 08:00-12:00',
    '1927-03-04 14:00',
    'TBA',
  ])('%s is refused', (text) => expect(inShanghai(text)).toBeInstanceOf(Unreadable));

  test('zones are names or offsets, never abbreviations', () => {
    const zones = ['america/new york', 'UTC+8', 'GMT-10', 'utc', 'Asia/Kolkata'].map(parseZone);
    expect(zones).toEqual(['America/New_York', 'Etc/GMT-8', 'Etc/GMT+10', 'UTC', 'Asia/Kolkata']);
    for (const text of ['BST', 'CST', 'Asia/Ningbo', '+5:30']) expect(parseZone(text)).toBeInstanceOf(Unreadable);
  });
});
