import { type ReactNode, useState } from 'react';
import { Empty, Failure, Panel, Table } from '../parts/layout.js';
import { useFetched, withQuery } from '../state/api.js';

interface HistoryProps<Item> {
  title: string;
  path: string;
  /** The list is fetched again when this changes. */
  version: unknown;
  headings: string[];
  empty: string;
  pageSize: number;
  row: (item: Item, index: number) => ReactNode;
}

/** One of the API's histories, newest first, a page at a time. */
export function History<Item>({ title, path, version, headings, empty, pageSize, row }: HistoryProps<Item>): ReactNode {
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
      {body?.items.length ? (
        <Table headings={headings}>{body.items.map(row)}</Table>
      ) : (
        !error && <Empty>{body ? empty : 'Loading…'}</Empty>
      )}
    </Panel>
  );
}
