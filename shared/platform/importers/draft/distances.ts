import { quote } from '../cells/grid.js';
import type { KeyOf } from '../tables/columns.js';
import type { Row } from '../tables/row.js';
import type { Ports } from './ports.js';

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
