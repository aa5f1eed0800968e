import { type ReactNode, useLayoutEffect, useRef, useState } from 'react';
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

/** What is too large for its place scrolls in here, and by the keyboard too. */
export function ScrollX({ label, children }: { label?: string; children: ReactNode }): ReactNode {
  const ref = useRef<HTMLDivElement>(null);
  const [scrolls, setScrolls] = useState(false);
  useLayoutEffect(() => {
    const box = ref.current!;
    const observer = new ResizeObserver(() =>
      setScrolls(box.scrollWidth > box.clientWidth || box.scrollHeight > box.clientHeight),
    );
    for (const element of [box, ...box.children]) observer.observe(element);
    return () => observer.disconnect();
  }, []);
  return (
    <div ref={ref} className="scroll-x" role="group" aria-label={label} tabIndex={scrolls ? 0 : undefined}>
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
      <Cell
        key={heading}
        data-heading={heading}
        scope={rowHeader ? 'row' : undefined}
        className={classes.join(' ') || undefined}
      >
        {cell(row)}
      </Cell>
    );
  }
  return (
    <ScrollX>
      <table className="stacks">
        <thead>
          <tr>
            {columns.map(({ heading, figure }) =>
              heading ? (
                <th key={heading} scope="col" className={figure ? 'figure' : undefined}>
                  {heading}
                </th>
              ) : (
                <td key={heading} />
              ),
            )}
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
