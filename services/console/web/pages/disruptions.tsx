import type { ReactNode } from 'react';
import { formatNumber, matchesSearch } from '../../../../shared/base/text.js';
import type { Notice, PlaceRef } from '../../../../shared/contracts/state/fleet-state.js';
import type { AssessmentView } from '../../view/protocol.js';
import { useFleet } from '../model/fleet.js';
import { currentNotices, keyOf } from '../model/notices.js';
import { AlongWith, NoticeTitle, Saving } from '../panels/notice-card.js';
import { Filter } from '../parts/controls.js';
import { Page, Panel } from '../parts/layout.js';
import { Extra, PlaceLink } from '../parts/names.js';
import { Table, type TableColumn } from '../parts/table.js';
import { Time } from '../parts/time.js';
import { hrefOf, useParameter } from '../state/address.js';
import { useIsOperator } from '../state/session.js';
import { useNowMs, useTable } from '../state/store.js';

type NoticeRow = Notice & { assessment?: AssessmentView };

const COLUMNS: TableColumn<NoticeRow>[] = [
  { heading: 'Notice', className: 'nowrap', cell: (notice) => <NoticeTitle notice={notice} /> },
  { heading: 'Reason', cell: ({ reason }) => <span className="clamp">{reason}</span> },
  { heading: 'From', cell: ({ from, port, passage }) => <Time at={from} port={port ?? passage} /> },
  { heading: 'Until', cell: ({ until, port, passage }) => <Time at={until} port={port ?? passage} /> },
];

const FIGURE_COLUMNS: TableColumn<NoticeRow>[] = [
  { heading: 'Vessels', figure: true, cell: ({ assessment }) => assessment?.vessels.length },
  { heading: 'TEU', figure: true, cell: ({ assessment }) => assessment && formatNumber(assessment.cargo.teu) },
  {
    heading: 'Over the published plan',
    figure: true,
    cell: ({ assessment }) => {
      const cost = assessment?.vessels.length ? assessment.overPublished : undefined;
      return cost ? (
        <>
          <Extra amount={cost.cost} />
          <AlongWith places={assessment?.alongWith} />
        </>
      ) : (
        '—'
      );
    },
  },
  {
    heading: 'Saves against waiting',
    figure: true,
    cell: ({ assessment }) => (assessment?.vessels.length ? <Saving assessment={assessment} brief /> : '—'),
  },
];

export function NoticeList({ title, notices, empty }: { title: string; notices: Notice[]; empty: string }): ReactNode {
  const assessments = useTable('assessments');
  const rows = notices.map((notice) => ({ ...notice, assessment: assessments.get(keyOf(notice)) }));
  return (
    <Panel title={title} count={notices.length}>
      <Table
        columns={rows.some(({ assessment }) => assessment) ? [...COLUMNS, ...FIGURE_COLUMNS] : COLUMNS}
        rows={rows}
        rowKey={keyOf}
        empty={empty}
      />
    </Panel>
  );
}

export function DeclareHere({ place }: { place: PlaceRef }): ReactNode {
  return (
    <a className="button" href={hrefOf('declare', place)}>
      {useIsOperator() ? 'Declare a disruption here' : 'What if it closes?'}
    </a>
  );
}

export function DisruptionsPage(): ReactNode {
  const [fleet, table] = [useFleet(), useTable('notices')];
  const search = useParameter('q');
  const isFound = ({ passage = '', port = passage, reason, status, id, by }: Notice): boolean =>
    matchesSearch(search.value, port, fleet.placeName(port), reason, status, id, by);
  const unmatched = search.value ? 'None matches.' : undefined;
  const current = currentNotices(table, fleet, useNowMs());
  const past = [...table.values()]
    .filter((notice) => !current.includes(notice))
    .sort((a, b) => Date.parse(b.until) - Date.parse(a.until));
  return (
    <Page title="Disruptions" tools={<Filter label="Place or reason" {...search} />}>
      <NoticeList
        title="Now and ahead"
        notices={current.filter(isFound)}
        empty={unmatched ?? 'No notice is in force.'}
      />
      {fleet.passages.size > 0 && (
        <p className="tags">
          <span className="muted">Canals and straits:</span>
          {[...fleet.passages.keys()].map((code) => (
            <span key={code} className="tag">
              <PlaceLink code={code} />
            </span>
          ))}
        </p>
      )}
      <NoticeList title="Over" notices={past.filter(isFound)} empty={unmatched ?? 'None has ended lately.'} />
    </Page>
  );
}
