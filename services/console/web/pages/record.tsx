import type { ReactNode } from 'react';
import type { RecordEntry } from '../../schemas/reports.js';
import { History } from '../panels/history.js';
import { ActionButton } from '../parts/controls.js';
import { Download, Page } from '../parts/layout.js';
import { PlaceLink, VesselLink } from '../parts/names.js';
import type { TableColumn } from '../parts/table.js';
import { LOOKS, Tag } from '../parts/tag.js';
import { Time } from '../parts/time.js';
import { undo } from '../state/actions.js';
import { hrefOf } from '../state/address.js';
import { useWallMs } from '../state/store.js';

function subjectCell({ vessel, passage, port = passage, proposal }: RecordEntry): ReactNode {
  if (proposal !== undefined) return <a href={hrefOf('proposal', { id: proposal })}>Proposal</a>;
  return vessel === undefined ? port !== undefined && <PlaceLink code={port} /> : <VesselLink id={vessel} />;
}

const nounFor = (kind: string): string =>
  kind.startsWith('notice')
    ? ({ 'notice-given': 'this notice', 'notice-revised': 'this revision' }[kind] ?? 'the end of this notice')
    : ({ reject: 'this rejection', retract: 'this retraction' }[kind] ?? 'this order');

function outcomeCell({ id, kind, summary, refused, undoable, undoneBy }: RecordEntry): ReactNode {
  if (undoneBy !== undefined) return <Tag>Undone by {undoneBy}</Tag>;
  if (refused !== undefined) {
    return (
      <>
        <Tag {...LOOKS.struck}>Refused</Tag> {refused}
      </>
    );
  }
  return (
    <span className="spread">
      <Tag {...LOOKS.fine}>Done</Tag>
      {undoable && (
        <ActionButton className="small" label={`Undo: ${summary}`} run={() => undo(id, nounFor(kind))}>
          Undo
        </ActionButton>
      )}
    </span>
  );
}

const COLUMNS: TableColumn<RecordEntry>[] = [
  { heading: 'When', cell: ({ at }) => <Time at={at} /> },
  { heading: 'Who', cell: ({ by }) => by ?? <span className="muted">Unnamed</span> },
  { heading: 'What', cell: ({ summary }) => <span className="clamp">{summary}</span> },
  { heading: 'About', cell: subjectCell },
  { heading: 'Note', cell: ({ note }) => note },
  { heading: 'Outcome', cell: outcomeCell },
];

export function RecordPage(): ReactNode {
  // A refused action changes nothing that the page follows, so the record is fetched as time passes.
  return (
    <Page
      title="Record"
      lead="What people decided and which notices came, by the wall clock."
      tools={<Download href="api/v1/export/record.csv">CSV</Download>}
    >
      <History
        title="Actions and notices"
        path="api/v1/record"
        version={useWallMs()}
        pageSize={50}
        columns={COLUMNS}
        empty="Nobody has acted yet, and no notice has come."
      />
    </Page>
  );
}
