import { quote } from '../cells/grid.js';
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
): { parts: object[]; directory: Ports; codes: string[] } {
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
      maxTeu: row.number('maxTeu'),
      berths: row.number('berths'),
      windowHours: row.number('windowHours'),
      offWindowWaitHours: row.number('offWindowWaitHours'),
      teuPerHour: row.number('teuPerHour'),
    });
  });
  // An alternate may stand further down.
  rows.forEach((row, index) => {
    if (row.has('alternates')) Object.assign(parts[index], { alternates: portsIn(row, 'alternates', directory) });
  });
  return { parts, directory, codes: parts.flatMap(({ code }) => code ?? []) };
}

/** The codes of the ports that a cell lists. Given all the `codes`, two letters stand for every port of that country. */
export function portsIn<Key extends string>(row: Row<Key>, key: Key, ports: Ports, codes?: string[]): string[] {
  const isPort = (name: string): boolean => ports.matches(name).length > 0;
  const isCountry = (name: string): boolean => !!codes && /^[a-z]{2}$/i.test(name) && !isPort(name);
  // A name may hold a comma or a space itself, so a text is split only while it names no port.
  const split = (text: string, [separator, ...others]: RegExp[]): string[] =>
    isPort(text) || !separator ? [text] : text.split(separator).flatMap((part) => (part ? split(part, others) : []));
  const names = split(row.text(key) ?? '', [/ ?[;|] ?/, / ?[,/] ?/]).flatMap((name) =>
    !isPort(name) && name.split(' ').every((word) => isPort(word) || isCountry(word)) ? name.split(' ') : name,
  );
  return names.flatMap((name) =>
    codes && isCountry(name)
      ? codes.filter((code) => code.startsWith(name.toUpperCase()))
      : (ports.named(row, key, name)?.code ?? []),
  );
}

/**
 * The codes of a row's From and To. A carrier's table covers more ports than any one schedule, so a row with another
 * port is only warned of.
 */
export function endsOf<Key extends string>(
  row: Row<Key | 'from' | 'to'>,
  ports: Ports,
  what: string,
): { from: string; to: string } | undefined {
  row.require('from', 'to');
  const unknown = (['from', 'to'] as const).find((key) => row.has(key) && !ports.matches(row.text(key) ?? '').length);
  if (unknown) {
    const message = `${quote(row.text(unknown) ?? '')} is not among the ports, so this ${what} is ignored`;
    row.warn(unknown, message, 'unknown port');
    return undefined;
  }
  const [from, to] = [ports.find(row, 'from')?.code, ports.find(row, 'to')?.code];
  return from && to ? { from, to } : undefined;
}

/** Spaces separate codes in capitals, as in `CNSGH CNSHG`, but not the words of a name. */
function splitCodes(text: string): string[] {
  return /^[A-Z2-9]{5}( [A-Z2-9]{5})+$/.test(text) ? text.split(' ') : text ? [portCode(text)] : [];
}
