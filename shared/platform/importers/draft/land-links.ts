import type { KeyOf } from '../tables/columns.js';
import type { Row } from '../tables/row.js';
import { partFrom } from './origins.js';
import { endsOf, type Ports } from './ports.js';

export function readLandLinks(rows: Row<KeyOf<'land links'>>[], ports: Ports): object[] {
  return rows.flatMap((row) => {
    const ends = endsOf(row, ports, 'land link');
    if (!ends) return [];
    row.require('hours', 'costPerTeu');
    return partFrom(row, { ...ends, hours: row.number('hours'), costPerTeu: row.number('costPerTeu') });
  });
}
