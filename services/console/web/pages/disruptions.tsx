import type { ReactNode } from 'react';
import { formatNumber, matchesSearch } from '../../../../shared/base/text.js';
import type { Notice } from '../../../../shared/contracts/state/fleet-state.js';
import type { AssessmentView } from '../../view/protocol.js';
import { useFleet } from '../model/fleet.js';
import { currentNotices, keyOf } from '../model/notices.js';
import { savingOf } from '../model/savings.js';
import { STRATEGY_NAMES } from '../model/words.js';
import { NoticeTitle } from '../panels/notice-card.js';
import { Filter } from '../parts/controls.js';
import { Page, Panel } from '../parts/layout.js';
import { Money } from '../parts/names.js';
import { Table, type TableColumn } from '../parts/table.js';
import { Time } from '../parts/time.js';
import { useParameter } from '../state/address.js';
import { useNowMs, useTable } from '../state/store.js';

const COLUMNS: TableColumn<Notice & { assessment?: AssessmentView }>[] = [
  { heading: 'Notice', cell: (notice) => <NoticeTitle notice={notice} /> },
  { heading: 'Reason', cell: ({ reason }) => <span className="clamp">{reason}</span> },
  { heading: 'From', cell: ({ from, port }) => <Time at={from} port={port} /> },
  { heading: 'Until', cell: ({ until, port }) => <Time at={until} port={port} /> },
  { heading: 'Vessels', figure: true, cell: ({ assessment }) => assessment?.vessels.length },
  { heading: 'TEU', figure: true, cell: ({ assessment }) => assessment && formatNumber(assessment.cargo.teu) },
  {
    heading: 'Best option',
    className: 'nowrap',
    cell: ({ assessment }) => (assessment?.vessels.length ? STRATEGY_NAMES[assessment.chosen] : null),
  },
  {
    heading: 'Saves',
    figure: true,
    cell: ({ assessment }) =>
      assessment?.vessels.length && savingOf(assessment) >= 1 ? <Money amount={savingOf(assessment)} /> : '—',
  },
];

export function NoticeList({ title, notices, empty }: { title: string; notices: Notice[]; empty: string }): ReactNode {
  const assessments = useTable('assessments');
  const rows = notices.map((notice) => ({ ...notice, assessment: assessments.get(keyOf(notice)) }));
  return (
    <Panel title={title} count={notices.length}>
      <Table columns={COLUMNS} rows={rows} rowKey={keyOf} empty={empty} />
    </Panel>
  );
}

export function DisruptionsPage(): ReactNode {
  const [fleet, table] = [useFleet(), useTable('notices')];
  const search = useParameter('q');
  const isFound = ({ passage = '', port = passage, reason, status, id, by }: Notice): boolean =>
    matchesSearch(search.value, port, fleet.portName(port), reason, status, id, by);
  const unmatched = search.value ? 'None matches.' : undefined;
  const current = currentNotices(table, fleet, useNowMs());
  const past = [...table.values()]
    .filter((notice) => !current.includes(notice))
    .sort((a, b) => Date.parse(b.until) - Date.parse(a.until));
  return (
    <Page title="Disruptions" tools={<Filter label="Port or reason" {...search} />}>
      <NoticeList
        title="Now and ahead"
        notices={current.filter(isFound)}
        empty={unmatched ?? 'No notice is in force.'}
      />
      <NoticeList title="Over" notices={past.filter(isFound)} empty={unmatched ?? 'None has ended lately.'} />
    </Page>
  );
}
