import { type ReactNode, useState } from 'react';
import { Failure, Panel } from '../parts/layout.js';
import { Table, type TableColumn } from '../parts/table.js';
import { useFetched, withQuery } from '../state/api.js';

interface HistoryProps<Item> {
  title: string;
  path: string;
  /** The list is fetched again when this changes. */
  version: unknown;
  columns: TableColumn<Item>[];
  empty: string;
  pageSize: number;
}

/** One of the API's histories, newest first, a page at a time. */
export function History<Item>({ title, path, version, columns, empty, pageSize }: HistoryProps<Item>): ReactNode {
  const [cursors, setCursors] = useState<number[]>([]);
  const { body, error } = useFetched<{ items: Item[]; next?: number }>(
    withQuery(path, { limit: pageSize, cursor: cursors.at(-1) }),
    version,
  );
  const next = body?.next;
  const tools = (
    <>
      {cursors.length > 0 && (
        <button type="button" className="small" onClick={() => setCursors(cursors.slice(0, -1))}>
          Newer
        </button>
      )}
      {next !== undefined && (
        <button
          type="button"
          className="small"
          onClick={() => next !== cursors.at(-1) && setCursors([...cursors, next])}
        >
          Older
        </button>
      )}
    </>
  );
  return (
    <Panel title={title} tools={tools}>
      <Failure text={error} />
      <Table columns={columns} rows={body?.items ?? []} empty={!error && (body ? empty : 'Loading…')} />
    </Panel>
  );
}
