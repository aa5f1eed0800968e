import { expect, test } from 'vitest';
import { decode } from '../../../support/ais.js';

const FIX = {
  mmsi: '367000140',
  at: '2024-03-04T10:00:00Z',
  lat: 40.5,
  lon: -74.25,
  sog: 9.5,
  cog: 120.4,
  heading: 119,
  navStatus: 5,
};
const OLD = 'MMSI,BaseDateTime,LAT,LON,SOG,COG,Heading,VesselName,Status';
const DANISH = '# Timestamp,Type of mobile,MMSI,Latitude,Longitude,Navigational status,ROT,SOG,COG,Heading,Name';
const ROW = '367000140,2024-03-04T10:00:00,40.5,-74.25,9.5,120.4,119.0,TERN,5';

test.each([
  ["NOAA's old header", [OLD, ROW]],
  [
    "NOAA's 2025 header, longitude first",
    [
      'mmsi,base_date_time,longitude,latitude,sog,cog,heading,vessel_name,status',
      '367000140,2024-03-04 10:00:00,-74.25,40.5,9.5,120.4,119,TERN,5',
    ],
  ],
  [
    'the Danish header, day first',
    [DANISH, '04/03/2024 10:00:00,Class A,367000140,40.5,-74.25,Moored,0.0,9.5,120.4,119,TERN'],
  ],
  ['a title, a byte-order mark and empty rows', ['\ufeffExport of tracks', ',,,', OLD, ',,,,,,,,', ROW]],
  ['semicolons and decimal commas', [OLD.replaceAll(',', ';'), ROW.replaceAll(',', ';').replaceAll('.', ',')]],
  ['quotes, and a comma in a name', [OLD, ROW.replace('TERN', '"TERN, ""THE"""').replace('40.5', '"40.5"')]],
])('reads %s', (_, lines) => {
  const { positions, faults } = decode(lines);
  expect([positions, faults]).toEqual([[FIX], []]);
});

test('joined files may change their columns', () => {
  const { positions } = decode([OLD, ROW, 'LON,LAT,MMSI,BaseDateTime', '1,2,367000140,2024-03-04T10:00:00']);
  expect(positions).toEqual([FIX, { mmsi: FIX.mmsi, at: FIX.at, lat: 2, lon: 1 }]);
});

test.each(['2190048', '2190048.0'])('the MMSI %s gets its leading zeros back', (mmsi) => {
  expect(decode([OLD, ROW.replace('367000140', mmsi)]).positions[0].mmsi).toBe('002190048');
});

test("NOAA's negative courses and speeds are unwrapped, and empty cells are not zero", () => {
  const start = '367000140,2024-03-04T10:00:00,40.5,-74.25';
  const { positions } = decode([OLD, `${start},,-60.6,,,`, `${start},-0.1,-49.6,511.0,, `]);
  const place = { mmsi: FIX.mmsi, at: FIX.at, lat: 40.5, lon: -74.25 };
  expect(positions).toEqual([{ ...place, cog: 349 }, place]);
});

test('Danish base stations and rows at 91° are no ships at sea', () => {
  const rows = ['Base Station,2190064,55.0,10.0', 'Class A,219000001,91.000000,0.000000'];
  const { positions, reports } = decode([
    DANISH,
    ...rows.map((row) => `04/03/2024 10:00:00,${row},Unknown value,,,,,`),
  ]);
  expect([positions, reports.otherMessages, reports.withoutFix]).toEqual([[], 1, 1]);
});

test('a stray quote or comma in a name costs no other row, and gives no wrong status', () => {
  const { positions } = decode([OLD, ROW.replace('TERN', '"TERN'), ROW.replace('TERN', 'TERN,1'), ROW]);
  expect(positions.map(({ navStatus }) => navStatus)).toEqual([5, undefined, 5]);
});

test.each([
  [ROW.replace('2024-03-04T', '03/04/2024 '), 'may have the day or the month first'],
  [ROW.replace('03-04', '02-30'), 'is not a time'],
  [ROW.replace('367000140', '3.67E+08'), 'the MMSI is not valid'],
  [ROW.replace('40.5', 'N40'), 'is not a number'],
  [ROW.slice(0, 32), 'the row has 3 of 9 columns'],
  [ROW.slice(0, 38), 'the row has 4 of 9 columns'],
])('%s is refused with its line and cause', (row, cause) => {
  const { positions, faults } = decode([OLD, row]);
  expect([positions, faults]).toEqual([[], [expect.stringMatching(`^line 2: .*${cause}`)]]);
});

test('a header that lacks a column is named', () => {
  expect(decode(['MMSI,BaseDateTime,Y,X', ROW]).faults).toEqual(['line 1: the header lacks the columns LAT, LON']);
});
