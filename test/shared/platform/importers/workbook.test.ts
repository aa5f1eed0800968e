import * as XLSX from '@e965/xlsx';
import { strFromU8, strToU8, unzipSync, zipSync } from 'fflate';
import { expect, test } from 'vitest';
import { scratchFile } from '../../../support/cli.js';
import { BASE, gridOf, matching, problems, read, warnings, workbook, workbookBytes } from './schedule.js';

const HEADINGS = ['Vessel', 'Port', 'Arrival', 'Stay'];
const shown = (v: number, z: string) => ({ t: 'n', v, z });
const saved = (bytes: Uint8Array) => scratchFile('s.xlsx', Buffer.from(bytes));

test('a workbook gives what the same CSV files give', async () => {
  expect(await read(workbook())).toEqual(await read());
});

test.each([
  [1900, 46450],
  [1904, 46450 - 1462],
])('dates and durations in the %d epoch', async (epoch, day) => {
  const Calls = [
    HEADINGS,
    ['Ada', 'NLRTM', shown(day + 8 / 24, 'dd/mm/yy hh:mm'), shown(30.5 / 24, '[h]:mm')],
    ['Ada', 'DEHAM', day + 3.75, 12],
  ];
  expect((await read(workbook({ Calls }, epoch === 1904))).vessels[0].calls).toMatchObject([
    { arrival: '2027-03-04T08:00:00+01:00', stayHours: 30.5 },
    { arrival: '2027-03-07T18:00:00+01:00', stayHours: 12 },
  ]);
});

test('a date and a time of day in two columns', async () => {
  const Calls = [
    ['Vessel', 'Port', 'Arrival date', 'Arrival time', 'Stay'],
    ['Ada', 'NLRTM', shown(46450, 'd-mmm-yy'), shown(0.25, 'h:mm'), 12],
  ];
  expect((await read(workbook({ Calls }))).vessels[0].calls[0].arrival).toBe('2027-03-04T06:00:00+01:00');
});

test('a merged cell counts for each of its rows', async () => {
  const Calls = XLSX.utils.aoa_to_sheet(gridOf(BASE['calls.csv']));
  delete Calls.A3;
  delete Calls.A4;
  Calls['!merges'] = [XLSX.utils.decode_range('A2:A4')];
  expect(await read(workbook({ Calls }))).toEqual(await read());
});

test('a failed formula, or a number turned into a date, does not pass for a default', async () => {
  const [headings] = gridOf(BASE['vessels.csv']);
  const Vessels = [
    ['Fleet'],
    [],
    headings,
    ['Ada', 1000, 10, shown(46521, 'd-mmm'), { t: 'e', v: 42 }, { f: 'B4/400' }],
  ];
  expect(await problems(workbook({ Vessels }))).toEqual(
    matching(
      /^sheet Vessels, row 4, Fuel at sea: its formula gives an error/,
      /^sheet Vessels, row 4, Fuel in port: its formula has no saved result/,
      /^sheet Vessels, row 4, Max speed: is formatted as a date/,
    ),
  );
});

test('other sheets are left alone, with a warning', async () => {
  const Pivot = { A300000: { t: 'n', v: 1 }, '!ref': 'A300000:A300000' };
  expect(await warnings(workbook({ Pivot }))).toEqual(matching(/^sheet Pivot: is ignored/));
  expect(await problems(workbook({ Cargo: Pivot }))).toEqual(matching(/^sheet Cargo .*A300000 is past the limit/));
});

test('a link over a whole sheet is no burden', async () => {
  const parts = unzipSync(workbookBytes());
  const link = '</sheetData><hyperlinks><hyperlink ref="A1:XFD1048576" location="A1"/></hyperlinks>';
  parts['xl/worksheets/sheet2.xml'] = strToU8(
    strFromU8(parts['xl/worksheets/sheet2.xml']).replace('</sheetData>', link),
  );
  expect(await read(saved(zipSync(parts)))).toEqual(await read());
});

test('an archive that would unpack past the limit is refused, whatever size it states', async () => {
  const stating = (size: number) => {
    const zip = Buffer.from(zipSync({ 'xl/workbook.xml': new Uint8Array(2 ** 20) }));
    zip.writeUInt32LE(size, zip.lastIndexOf('PK\x01\x02') + 24);
    return saved(zip);
  };
  expect(await problems(stating(2 ** 30))).toEqual(matching(/more than the limit of 128 MiB/));
  expect(await problems(stating(100))).toEqual(matching(/too many bytes/));
});

test('a changed digit fails the checksum', async () => {
  const zip = Buffer.from(zipSync(unzipSync(workbookBytes()), { level: 0 }));
  zip.write('6', zip.indexOf('51.949'));
  expect(await problems(saved(zip))).toEqual(matching(/sheet2.xml is damaged/));
});

test.each(['xls', 'ods'] as const)('an .%s file is to be saved as .xlsx', async (bookType) => {
  const bytes = XLSX.write(XLSX.read(workbookBytes()), { type: 'buffer', bookType });
  expect(await problems(scratchFile(`s.${bookType}`, bytes))).toEqual(matching(/Save it as .xlsx/));
});
