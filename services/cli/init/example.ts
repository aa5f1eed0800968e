import { DateTime } from 'luxon';
import { DEFAULT_CURRENCY, DEFAULT_RATES } from '../../../shared/platform/importers/draft/settings.js';
import { type InputTable, type KeyOf, LAYOUTS } from '../../../shared/platform/importers/tables/columns.js';
import type { ColumnSpec } from '../../../shared/platform/importers/tables/layout.js';

/** A Date holds what the port's clock reads, as if it were UTC: that is how a spreadsheet holds it. */
export type ExampleCell = string | number | Date | undefined;

export interface ExampleTable {
  name: InputTable;
  /** The first holds the headings. */
  rows: ExampleCell[][];
}

// None of these ports changes its clocks, so no date of the example can fall in a skipped or repeated hour.
const PORTS = [
  ['CNSHA', 'Shanghai', 31.36, 121.61, 'Asia/Shanghai', 18_000, 0.2, 'CNSGH CNSHG'],
  ['CNNGB', 'Ningbo', 29.94, 121.87, 'Asia/Shanghai', 15_000, 0.2, 'CNNBO'],
  ['CNTAO', 'Qingdao', 36.01, 120.21, 'Asia/Shanghai', 14_000, 0.2, 'CNQIN'],
  ['KRPUS', 'Busan', 35.08, 128.83, 'Asia/Seoul', 12_000, 0.2, undefined],
];

const VESSELS = [
  ['AUR', 'Aurora', '999000001', 'CKX', 2800, 11, 15, 20, 0.5, 36, 3.5],
  ['BOR', 'Boreas', '999000002', 'CKX', 1800, 10, 14, 18, 0.5, 27, 3],
];

/** Vessel, voyage, port, arrival in hours from today's midnight, and stay. */
const CALLS: [string, string, string, number, number][] = [
  ['Aurora', '101E', 'Ningbo', 32, 16],
  ['Aurora', '101E', 'Shanghai', 60, 20],
  ['Aurora', '101E', 'Busan', 116, 18],
  ['Aurora', '101W', 'Qingdao', 170, 16],
  ['Aurora', '101W', 'Ningbo', 220, 16],
  ['Boreas', '207W', 'Busan', 38, 14],
  ['Boreas', '207W', 'Qingdao', 90, 14],
  ['Boreas', '207W', 'Shanghai', 136, 18],
  ['Boreas', '207W', 'Ningbo', 166, 14],
  ['Boreas', '208E', 'Busan', 222, 14],
];

/** ID, TEU, from, to, vessel, and when it is ready and due in hours from today's midnight. */
const CARGO: [string, number, string, string, string, number, number][] = [
  ['BK1001', 900, 'Ningbo', 'Busan', 'Aurora', 20, 128],
  ['BK1002', 1100, 'Shanghai', 'Busan', 'Aurora', 48, 128],
  ['BK1003', 700, 'Busan', 'Qingdao', 'Aurora', 104, 182],
  ['BK1004', 800, 'Busan', 'Shanghai', 'Boreas', 26, 148],
  ['BK1005', 600, 'Shanghai', 'Busan', 'Boreas', 124, 234],
  ['BK1006', 150, 'Qingdao', 'Ningbo', 'Boreas', 78, 178],
];

const DISTANCES = [
  ['Ningbo', 'Shanghai', 130],
  ['Ningbo', 'Qingdao', 430],
  ['Ningbo', 'Busan', 510],
  ['Shanghai', 'Qingdao', 370],
  ['Shanghai', 'Busan', 460],
  ['Qingdao', 'Busan', 480],
];

const SETTINGS: [KeyOf<'settings'>, ExampleCell, string][] = [
  ['name', 'Example schedule', 'Shown in the console'],
  ['currency', DEFAULT_CURRENCY, 'Of every rate and cost'],
  ['timesIn', 'port local', 'Or UTC or a zone such as Europe/Copenhagen'],
  ['omitPolicy', 'disrupted port', 'Or any'],
  ['minConnectionHours', 24, 'From the berth that lands cargo to the berth that loads it again'],
  ['missingDistances', 'sea route', 'Or refuse'],
  ['callIds', 'by date', 'Or by voyage: then a call keeps its ID when it moves to another day'],
  ['dateOrder', undefined, 'DMY or MDY: for dates written like 03/04/2027'],
  ['decimalMark', undefined, 'point or comma: for numbers written like 1.234'],
  ['encoding', undefined, 'Such as GBK or Windows-1252: for CSV files that are not Unicode'],
  ['dcsaFile', undefined, 'A DCSA OVS 3.0 response to take the calls from'],
];

/** Two invented ships on real ports, whose first calls are still ahead at `now`. */
export function exampleTables(now: Date): ExampleTable[] {
  const today = DateTime.fromJSDate(now, { zone: 'Asia/Shanghai' }).startOf('day');
  const midnight = today.setZone('UTC', { keepLocalTime: true });
  const at = (hours: number): Date => midnight.plus({ hours }).toJSDate();
  const rates = Object.entries(DEFAULT_RATES) as [KeyOf<'rates'>, number][];
  return [
    table('ports', ['code', 'name', 'lat', 'lon', 'timezone', 'callCost', 'congestion', 'aliases'], PORTS),
    table(
      'vessels',
      // prettier-ignore
      ['id', 'name', 'mmsi', 'service', 'capacityTeu', 'minSpeed', 'economicSpeed', 'maxSpeed', 'speedStep', 'seaFuel', 'lightFuelTonsPerDay'],
      VESSELS,
    ),
    table(
      'calls',
      ['vessel', 'voyage', 'port', 'arrival', 'departure'],
      CALLS.map(([vessel, voyage, port, hours, stay]) => [vessel, voyage, port, at(hours), at(hours + stay)]),
    ),
    table(
      'cargo',
      ['id', 'teu', 'from', 'to', 'vessel', 'loadWindow.from', 'dischargeWindow.until'],
      CARGO.map(([id, teu, from, to, vessel, ...hours]) => [id, teu, from, to, vessel, ...hours.map(at)]),
    ),
    table('distances', ['from', 'to', 'nmi'], DISTANCES),
    table('disruptions', ['port', 'status', 'from', 'until', 'waitHours', 'reason'], []),
    { name: 'rates', rows: [['Rate', 'Value'], ...rates.map(([key, value]) => [headingOf('rates', key), value])] },
    {
      name: 'settings',
      rows: [['Setting', 'Value', 'Notes'], ...SETTINGS.map(([key, ...rest]) => [headingOf('settings', key), ...rest])],
    },
  ];
}

function headingOf<Name extends InputTable>(name: Name, key: KeyOf<Name>): string {
  return (LAYOUTS[name].columns as Record<string, ColumnSpec>)[key].heading;
}

function table<Name extends InputTable>(name: Name, keys: KeyOf<Name>[], rows: ExampleCell[][]): ExampleTable {
  return { name, rows: [keys.map((key) => headingOf(name, key)), ...rows] };
}
