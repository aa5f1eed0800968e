import type { KeyOf } from '../tables/columns.js';
import type { Row } from '../tables/row.js';
import { partFrom } from './origins.js';
import type { Ports } from './ports.js';

export function readDisruptions(rows: Row<KeyOf<'disruptions'>>[], ports: Ports): object[] {
  return rows.map((row) => {
    row.require('port', 'status', 'from', 'until');
    const port = ports.find(row, 'port');
    const until = row.time('until', port);
    const [earliest, latest] = [row.time('untilRange.earliest', port), row.time('untilRange.latest', port)];
    const isRange = until && (earliest || latest);
    return partFrom(row, {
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
