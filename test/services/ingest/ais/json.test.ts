import { expect, test } from 'vitest';
import { aisstreamFrame, decode, positionSentence } from '../../../support/ais.js';

const PLACE = { mmsi: '219000001', lat: 55.5, lon: -12.25 };
const FIX = { ...PLACE, sog: 14.2, cog: 87.5 };
const AT = '2024-05-01T10:00:00Z';
const GPSD = {
  class: 'AIS',
  type: 1,
  mmsi: 219000001,
  scaled: true,
  lat: 55.5,
  lon: -12.25,
  speed: 14.2,
  course: 87.5,
  heading: 511,
};

test.each([
  ["aisstream.io, with Go's time", aisstreamFrame({ TrueHeading: 511 }), { ...FIX, at: '2024-05-01T10:00:07.936Z' }],
  [
    'aisstream.io, long range',
    aisstreamFrame({ Sog: 63, Cog: 511 }, 'LongRangeAisBroadcastMessage'),
    { ...PLACE, at: '2024-05-01T10:00:07.936Z' },
  ],
  ['gpsd', { ...GPSD, status: 1 }, { ...FIX, navStatus: 1 }],
  ['gpsd, unscaled', { ...GPSD, scaled: false, lat: 33_300_000, lon: -7_350_000, speed: 142, course: 875 }, FIX],
  [
    'gpsd, unscaled type 27',
    { ...GPSD, type: 27, scaled: false, lat: 33_300, lon: -7350, speed: 63, course: 9 },
    { ...PLACE, cog: 9 },
  ],
  ['gpsd, with "nan"', { ...GPSD, speed: 'nan', course: 360 }, PLACE],
  ['AIS-catcher', { ...GPSD, rxtime: '20240501100000' }, { ...FIX, at: AT }],
  [
    'AIS-catcher, sentences only',
    { class: 'AIS', rxuxtime: 1714557600, nmea: [positionSentence({ type: 18 })] },
    { ...FIX, heading: 88, at: AT },
  ],
  ['AIS-catcher, a batch', { protocol: 'jsonaiscatcher', msgs: [GPSD] }, FIX],
  ["Fairlead's own", { ...FIX, at: '2024-05-01T18:00:00+08:00', heading: null }, { ...FIX, at: AT }],
  ["Fairlead's own, with lost zeros", { ...PLACE, mmsi: 2190048, sog: 102.3 }, { ...PLACE, mmsi: '002190048' }],
])('reads %s', (_, record, position) => {
  const { positions, faults } = decode([record]);
  expect([positions, faults]).toEqual([[position], []]);
});

test("a buoy, a ship's last known place and gpsd's own fix are not positions", () => {
  const records = [
    aisstreamFrame({}, 'AidsToNavigationReport'),
    aisstreamFrame({}, 'ShipStaticData'),
    { ...GPSD, type: 4 },
    { ...GPSD, class: 'TPV' },
  ];
  const { positions, reports } = decode(records);
  expect([positions, reports.otherMessages]).toEqual([[], 4]);
});

test('port and vessel events get their subjects, and a condition word stays as written', () => {
  const port = { id: 'n1', at: AT, port: 'US ORF', status: 'ZULU' };
  const vessel = { at: AT, vessel: 'V.1', event: 'departed', port: 'USORF' };
  expect(decode([port, vessel]).events.map(({ subject, json }) => [subject, JSON.parse(json)])).toEqual([
    ['fairlead.in.port.US%20ORF', port],
    ['fairlead.in.vessel.V%2E1', vessel],
  ]);
});

test.each(['Closed', 'x ray'])('takes the status %s, as the bus does', (status) => {
  const port = { id: 'n1', at: AT, port: 'USORF', status };
  expect(decode([port]).events.map(({ json }) => JSON.parse(json))).toEqual([port]);
});

test.each([
  ['{"mmsi":', 'not valid JSON'],
  [{ ...PLACE, at: '2024-05-01 10:00' }, 'at: must be an ISO 8601 time'],
  [{ at: AT, port: 'USORF', status: 'closed' }, 'id: is missing'],
  [{ hello: 1 }, 'the record is no position'],
  [aisstreamFrame({ Valid: false }), 'marked as not valid'],
])('%j is refused with its cause', (record, cause) => {
  expect(decode([record]).faults).toEqual([expect.stringContaining(cause)]);
});
