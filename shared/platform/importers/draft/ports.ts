import { parseAreas } from '../cells/numbers.js';
import { parseZone } from '../cells/times.js';
import type { KeyOf } from '../tables/columns.js';
import type { DraftPort, Row } from '../tables/row.js';
import { Directory } from './directory.js';
import { partFrom } from './origins.js';

export type Ports = Directory<DraftPort>;

/** A UN/LOCODE is printed with a space and typed in any case; feeds have it in capitals and with none. */
const portCode = (text: string): string =>
  /^[a-z]{2} ?[a-z2-9]{3}$/i.test(text) ? text.replace(' ', '').toUpperCase() : text;

export function readPorts(
  rows: Row<KeyOf<'ports'>>[],
  label: string | undefined,
): { parts: object[]; directory: Ports } {
  const directory: Ports = new Directory('port', label);
  const parts = rows.map((row) => {
    const name = row.text('name') ?? row.text('code');
    const code = row.parsed('code', portCode) ?? name;
    const timezone = row.parsed('timezone', parseZone);
    const aliases = row.parsed('aliases', (text) => text.split(/ ?[,;|/] ?/).flatMap(splitCodes));
    directory.add({ code, timezone, hasBadZone: row.has('timezone') && !timezone }, code, [name, ...(aliases ?? [])]);
    row.require('lat', 'lon');
    return partFrom(row, {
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
