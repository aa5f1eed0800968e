import { quote } from '../cells/grid.js';
import { parseAreas } from '../cells/numbers.js';
import { parseZone } from '../cells/times.js';
import type { KeyOf } from '../tables/columns.js';
import type { DraftPort, Row } from '../tables/row.js';
import { Directory } from './directory.js';
import type { Origins } from './origins.js';

export type Ports = Directory<DraftPort>;

/** A UN/LOCODE is printed with a space and typed in any case; feeds have it in capitals and with none. */
const portCode = (text: string): string =>
  /^[a-z]{2} ?[a-z2-9]{3}$/i.test(text) ? text.replace(' ', '').toUpperCase() : text;

export function readPorts(
  rows: Row<KeyOf<'ports'>>[],
  label: string | undefined,
  origins: Origins,
): { parts: object[]; directory: Ports } {
  const directory: Ports = new Directory('port', label);
  const parts = rows.map((row) => {
    const name = row.text('name') ?? row.text('code');
    const code = row.parsed('code', portCode) ?? name;
    const timezone = row.parsed('timezone', parseZone);
    const aliases = row.parsed('aliases', (text) => text.split(/ ?[,;|/] ?/).flatMap(splitCodes));
    directory.add({ code, timezone, hasBadZone: row.has('timezone') && !timezone }, code, [name, ...(aliases ?? [])]);
    row.require('lat', 'lon');
    return origins.note(row, {
      code,
      name: name ?? '',
      lat: row.degrees('lat', 'NS'),
      lon: row.degrees('lon', 'EW'),
      timezone,
      callCost: row.number('callCost') ?? 0,
      callCostPerTeu: row.number('callCostPerTeu'),
      congestion: row.number('congestion'),
      aliases,
      // A SAME code has six digits, and a spreadsheet drops its leading zero.
      zones: row.list('zones')?.map((zone) => (/^\d{4,5}$/.test(zone) ? zone.padStart(6, '0') : zone.toUpperCase())),
      berthRadiusNmi: row.number('berthRadiusNmi'),
      anchorageRadiusNmi: row.number('anchorageRadiusNmi'),
      berthAreas: row.parsed('berthAreas', parseAreas),
      anchorageAreas: row.parsed('anchorageAreas', parseAreas),
    });
  });
  return { parts, directory };
}

/** Spaces separate codes in capitals, as in `CNSGH CNSHG`, but not the words of a name. */
function splitCodes(text: string): string[] {
  return /^[A-Z2-9]{5}( [A-Z2-9]{5})+$/.test(text) ? text.split(' ') : text ? [portCode(text)] : [];
}

export function readDistances(rows: Row<KeyOf<'distances'>>[], ports: Ports): Record<string, Record<string, number>> {
  const table = new Map<string, Map<string, number>>();
  for (const row of rows) {
    row.require('from', 'to');
    // A carrier's table covers more ports than any one schedule.
    const unknown = (['from', 'to'] as const).find((key) => row.has(key) && !ports.matches(row.text(key) ?? '').length);
    if (unknown) {
      row.warn(
        unknown,
        `${quote(row.text(unknown) ?? '')} is not among the ports, so this distance is ignored`,
        'unknown port',
      );
      continue;
    }
    const [from, to, nmi] = [ports.find(row, 'from')?.code, ports.find(row, 'to')?.code, row.number('nmi')];
    if (!from || !to || nmi === undefined) continue;
    const before = table.get(from)?.get(to) ?? nmi;
    if (!(nmi >= 0 && nmi < Infinity)) row.refuse('nmi', 'must be a distance of 0 or more');
    else if (before !== nmi) row.refuse('nmi', `an earlier row gives ${before} nmi from ${from} to ${to}`);
    else table.set(from, (table.get(from) ?? new Map<string, number>()).set(to, nmi));
  }
  return Object.fromEntries([...table].map(([from, row]) => [from, Object.fromEntries(row)]));
}

export function readDisruptions(rows: Row<KeyOf<'disruptions'>>[], ports: Ports, origins: Origins): object[] {
  return rows.map((row) => {
    row.require('port', 'status', 'from', 'until');
    const port = ports.find(row, 'port');
    const until = row.time('until', port);
    const [earliest, latest] = [row.time('untilRange.earliest', port), row.time('untilRange.latest', port)];
    const isRange = until && (earliest || latest);
    return origins.note(row, {
      port: port?.code,
      status: row.choice('status', { closed: 'closed,close,closure', congested: 'congested,congestion' }),
      from: row.time('from', port),
      until,
      waitHours: row.number('waitHours'),
      untilRange: isRange ? { earliest: earliest ?? until, likely: until, latest: latest ?? until } : undefined,
      reason: row.text('reason'),
    });
  });
}
