import type { ReactNode } from 'react';
import { Empty } from './layout.js';

export interface TableColumn<Row> {
  heading: string;
  cell: (row: Row) => ReactNode;
  /** Aligned on the right, with its heading. */
  figure?: boolean;
  /** Its cell names the row. */
  rowHeader?: boolean;
  className?: string | ((row: Row) => string | false | undefined);
}

interface TableProps<Row> {
  columns: readonly (TableColumn<Row> | false)[];
  rows: readonly Row[];
  rowKey?: (row: Row) => string | number;
  rowClass?: (row: Row) => string | undefined;
  /** Shown in place of a table with no rows. */
  empty?: ReactNode;
}

/** What is too wide for the page scrolls in here, and by the keyboard too. */
export function ScrollX({ label, children }: { label?: string; children: ReactNode }): ReactNode {
  return (
    <div className="scroll-x" role="group" aria-label={label} tabIndex={0}>
      {children}
    </div>
  );
}

export function Table<Row>({ rows, rowKey, rowClass, empty, ...props }: TableProps<Row>): ReactNode {
  if (!rows.length && empty !== undefined) return empty && <Empty>{empty}</Empty>;
  const columns = props.columns.filter((column) => column !== false);
  function cellOf(row: Row, { heading, cell, figure, rowHeader, className }: TableColumn<Row>): ReactNode {
    const Cell = rowHeader ? 'th' : 'td';
    const classes = [figure && 'figure', typeof className === 'function' ? className(row) : className].filter(Boolean);
    return (
      <Cell key={heading} scope={rowHeader ? 'row' : undefined} className={classes.join(' ') || undefined}>
        {cell(row)}
      </Cell>
    );
  }
  return (
    <ScrollX>
      <table>
        <thead>
          <tr>
            {columns.map(({ heading, figure }) => (
              <th key={heading} scope="col" className={figure ? 'figure' : undefined}>
                {heading}
              </th>
            ))}
          </tr>
        </thead>
        <tbody>
          {rows.map((row, index) => (
            <tr key={rowKey?.(row) ?? index} className={rowClass?.(row)}>
              {columns.map((column) => cellOf(row, column))}
            </tr>
          ))}
        </tbody>
      </table>
    </ScrollX>
  );
}
