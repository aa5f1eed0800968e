import { describe, expect, test } from 'vitest';
import {
  decode,
  fragments,
  namePayload,
  positionPayload,
  positionSentence,
  sentence,
  summed,
  tagBlock,
  voyagePayload,
} from '../../../support/ais.js';

const FIX = { mmsi: '219000001', lat: 55.5, lon: -12.25, sog: 14.2, cog: 87.5, heading: 88 };
const EPOCH = 1714557600;
const AT = '2024-05-01T10:00:00Z';
const line = positionSentence();
const timesOf = (lines: string[]) => decode(lines).positions.map(({ at }) => at);
const namesOf = (lines: string[]) => decode(lines).ships.map(({ name, destination }) => `${name} ${destination}`);
const alpha = voyagePayload({ name: 'ALPHA', destination: 'THE FIRST LONG PLACE' });
const bravo = voyagePayload({ name: 'BRAVO', destination: 'ANOTHER FAR HARBOUR' });
const [ALPHA, BRAVO] = ['ALPHA THE FIRST LONG PLACE', 'BRAVO ANOTHER FAR HARBOUR'];

describe('message types', () => {
  test.each([1, 2, 3])('type %i gives a position with its status', (type) => {
    expect(decode([positionSentence({ type, navStatus: 5 })]).positions).toEqual([{ ...FIX, navStatus: 5 }]);
  });

  test.each([18, 19])('type %i gives a position with no status', (type) => {
    expect(decode([positionSentence({ type })]).positions).toEqual([FIX]);
  });

  test('type 27 has coarser units, and its own "not available" values', () => {
    const long = (sog: number, cog: number) => positionSentence({ type: 27, lat: -33.5, sog, cog, navStatus: 1 });
    const place = { mmsi: FIX.mmsi, lat: -33.5, lon: -12.25, navStatus: 1 };
    expect(decode([long(17, 270), long(63, 511)]).positions).toEqual([{ ...place, sog: 17, cog: 270 }, place]);
  });

  test('types 5, 19 and 24 give particulars', () => {
    const { ships } = decode([
      ...fragments(voyagePayload()),
      positionSentence({ type: 19 }),
      sentence(namePayload(7, 'DORY')),
    ]);
    expect(ships).toEqual([
      {
        mmsi: 219000001,
        name: 'NORTHERN STAR',
        callSign: 'OXAB2',
        imo: '9074729',
        shipType: 71,
        draughtMetres: 11.2,
        destination: 'CNSHA',
      },
      { mmsi: 219000001, name: 'SKIFF', shipType: 37 },
      { mmsi: 7, name: 'DORY' },
    ]);
  });

  test.each(['BSVDM', 'B1VDM', 'ABVDO', '--VDM', 'SAVDM'])('%s is a talker like any other', (talker) => {
    expect(decode([sentence(positionPayload(), { talker, channel: '' })]).positions).toHaveLength(1);
  });

  test('GPS sentences and banners are passed over without complaint', () => {
    const { positions, reports } = decode([
      'Welcome to AIS v1.0!',
      `$${summed('GPVTG,,T,,M,0.1,N,0.2,K,A')}`,
      '',
      line,
    ]);
    expect([positions.length, reports.malformed, reports.otherLines, reports.otherMessages]).toEqual([1, 0, 1, 1]);
  });
});

describe('times', () => {
  test.each([
    ['a tag block', tagBlock(`s:rx1,c:${EPOCH}`) + line],
    ['a tag block in milliseconds', tagBlock(`c:${EPOCH}000`) + line],
    ['a tag block whose checksum is left as 00', `\\c:${EPOCH}*00\\${line}`],
    ['Coast Guard fields', `${line},d-080,S2118,t100000.00,T56.48,r003669946,${EPOCH},${EPOCH - 59}`],
    ['a leading epoch time', `${EPOCH} ${line}`],
    ['a leading epoch time and a comma', `${EPOCH}.000,${line}`],
    ['a leading ISO time', `2024-05-01T12:00:00+02:00;${line}`],
    ['a leading time in brackets', `[2024-05-01 10:00:00] ${line}`],
  ])('%s', (_, text) => {
    expect(timesOf([text, line])).toEqual([AT, undefined]);
  });

  test('a Gatehouse time serves only the next message', () => {
    const gatehouse = `$${summed('PGHP,1,2024,5,1,10,0,3,45,219,,2190048,1,1B')}`;
    expect(timesOf([gatehouse, line, line])).toEqual(['2024-05-01T10:00:03.045Z', undefined]);
  });

  test("a group's first line gives the time to its others", () => {
    const lines = [tagBlock(`g:1-2-77,c:${EPOCH}`), tagBlock(`g:1-2-78,c:${EPOCH + 60}`), tagBlock('g:2-2-77') + line];
    expect(timesOf(lines)).toEqual([AT]);
  });

  test('a damaged or unset time is not believed', () => {
    const damaged = tagBlock(`c:${EPOCH}`).replace('17', '19');
    expect(timesOf([damaged + line, tagBlock('c:0') + line])).toEqual([undefined, undefined]);
  });
});

describe('fragments', () => {
  test.each([
    ['sequence id', { id: '1' }, { id: '2' }],
    ['channel', { channel: 'A' }, { channel: 'B' }],
    ['talker', { talker: 'AIVDM' }, { talker: 'BSVDM' }],
  ])('interleaved ones are told apart by %s', (_, first, second) => {
    const [a, b] = [fragments(alpha, first), fragments(bravo, second)];
    expect(namesOf([a[0], b[0], line, a[1], b[1]])).toEqual([ALPHA, BRAVO]);
  });

  test.each([
    ['group', ['g:1-2-10', 'g:1-2-11', 'g:2-2-10', 'g:2-2-11']],
    ['station', ['s:north', 's:south', 's:north', 's:south']],
  ])('ones with the same id are told apart by %s', (_, tags) => {
    const [a, b] = [fragments(alpha), fragments(bravo)];
    expect(namesOf([a[0], b[0], a[1], b[1]].map((text, index) => tagBlock(tags[index]) + text))).toEqual([
      ALPHA,
      BRAVO,
    ]);
  });

  test('both may be on one line', () => {
    expect(
      namesOf([
        fragments(alpha)
          .map((text) => tagBlock(`c:${EPOCH}`) + text)
          .join(''),
      ]),
    ).toEqual([ALPHA]);
  });

  test('a split position keeps the time of its first part', () => {
    const [first, second] = fragments(positionPayload({ type: 19 }));
    expect(decode([tagBlock(`c:${EPOCH}`) + first, second]).positions).toEqual([{ ...FIX, at: AT }]);
  });

  test('an orphan whose id is reused does not spoil the next message', () => {
    const { ships, faults } = decode([fragments(alpha)[0], ...fragments(bravo), fragments(alpha)[1]]);
    expect(ships.map(({ name, destination }) => `${name} ${destination}`)).toEqual([BRAVO]);
    expect(faults).toEqual([
      'line 1: the rest of this message never came',
      'line 4: a fragment came without the one before it',
    ]);
  });

  test("an old orphan is not joined to a stranger's second half", () => {
    const [orphan, stranger] = [fragments(alpha)[0], fragments(bravo)[1]];
    expect(namesOf([`${EPOCH} ${orphan}`, `${EPOCH + 90} ${stranger}`])).toEqual([]);
    expect(namesOf([orphan, ...Array(300).fill(line), stranger])).toEqual([]);
  });

  test.each([0, 1])('a fragment count of 0, with number %i, is a lone sentence', (number) => {
    expect(decode([sentence(positionPayload(), { count: 0, number })]).positions).toHaveLength(1);
  });
});

describe('faults', () => {
  test('"not available" values are left out, not read as data', () => {
    const { positions } = decode([positionSentence({ sog: 102.3, cog: 360, heading: 511 })]);
    expect(positions).toEqual([{ mmsi: FIX.mmsi, lat: 55.5, lon: -12.25, navStatus: 0 }]);
  });

  test.each([{ lat: 91 }, { lon: 181 }, { lat: 0, lon: 0 }, { type: 27, lat: 91, lon: 181 }])('%o is no fix', (fix) => {
    const { positions, reports } = decode([positionSentence(fix)]);
    expect([positions, reports.withoutFix, reports.malformed]).toEqual([[], 1, 0]);
  });

  test('the equator and the prime meridian are places', () => {
    expect(decode([positionSentence({ lat: 0 }), positionSentence({ lon: 0 })]).positions).toHaveLength(2);
  });

  test('an MMSI keeps its leading zeros', () => {
    expect(decode([positionSentence({ mmsi: 2190048 })]).positions[0].mmsi).toBe('002190048');
  });

  test('an over-long position report is usable', () => {
    expect(decode([sentence(`${positionPayload()}gw;`)]).positions).toEqual([{ ...FIX, navStatus: 0 }]);
  });

  test.each([
    ['the checksum is wrong', line.replace(',A,', ',B,')],
    ['a message of type 1 is cut short', sentence(positionPayload().slice(0, 24))],
    ['a message of type 27 has an impossible length', sentence(positionPayload({ type: 27 }) + 'w'.repeat(20))],
    ['the payload is empty', sentence('')],
    ['the payload is not six-bit text', sentence(`1x${positionPayload().slice(2)}`)],
    ['the fragment numbers are wrong', sentence(positionPayload(), { count: 2, number: 3 })],
    ['the MMSI is not valid', positionSentence({ mmsi: 0 })],
    ['the position is not on the globe', positionSentence({ lat: 100 })],
    ['the line is longer than the limit of 64 KiB', 'x'.repeat(70_000) + line],
  ])('%s, and the next line is read', (message, text) => {
    const { positions, faults } = decode([text, line]);
    expect([positions.length, faults]).toEqual([1, [`line 1: ${message}`]]);
  });

  test('a sentence that is cut off does not take the next with it', () => {
    const { positions, reports } = decode([line.slice(0, 25) + line]);
    expect([positions.length, reports.malformed]).toEqual([1, 1]);
  });
});
