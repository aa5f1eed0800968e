import type { KeyOf } from '../tables/columns.js';
import type { Row } from '../tables/row.js';
import { partFrom } from './origins.js';
import { type Ports, portsIn } from './ports.js';

/** `codes` are those of all ports, so that a scheme can list countries. */
export function readCarbonSchemes(rows: Row<KeyOf<'carbon schemes'>>[], ports: Ports, codes: string[]): object[] {
  return rows.map((row) => {
    row.require('name', 'pricePerTon', 'ports', 'crossingShare');
    const [own, ignored] = (['ports', 'ignoredPorts'] as const).map((key) => [
      ...new Set(portsIn(row, key, ports, codes)),
    ]);
    return partFrom(row, {
      name: row.text('name'),
      pricePerTon: row.number('pricePerTon'),
      ports: own,
      ignoredPorts: ignored.length ? ignored : undefined,
      crossingShare: row.number('crossingShare'),
    });
  });
}
