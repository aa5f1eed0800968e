import type { ReactNode } from 'react';
import type { Notice } from '../../../../shared/contracts/state/fleet-state.js';
import { formatNumber } from '../../../../shared/base/text.js';
import { useFleet } from '../model/fleet.js';
import { currentNotices, keyOf } from '../model/notices.js';
import { savingOf } from '../model/situation.js';
import { matches, STRATEGY_NAMES } from '../model/words.js';
import { NoticeTitle } from '../panels/notice-card.js';
import { Filter } from '../parts/controls.js';
import { Empty, Page, Panel, Table } from '../parts/layout.js';
import { Money } from '../parts/names.js';
import { Time } from '../parts/time.js';
import { useParameter } from '../state/address.js';
import { useNowMs, useRow, useTable } from '../state/store.js';

function NoticeRow({ notice }: { notice: Notice }): ReactNode {
  const assessment = useRow('assessments', keyOf(notice));
  const hits = assessment && assessment.vessels.length > 0;
  return (
    <tr>
      <td>
        <NoticeTitle notice={notice} />
      </td>
      <td>
        <span className="clamp">{notice.reason}</span>
      </td>
      <td>
        <Time at={notice.from} port={notice.port} />
      </td>
      <td>
        <Time at={notice.until} port={notice.port} />
      </td>
      <td className="figure">{assessment?.vessels.length}</td>
      <td className="figure">{assessment && formatNumber(assessment.cargo.teu)}</td>
      <td className="nowrap">{hits && STRATEGY_NAMES[assessment.chosen]}</td>
      <td className="figure">{hits && savingOf(assessment) >= 1 ? <Money amount={savingOf(assessment)} /> : '—'}</td>
    </tr>
  );
}

export function NoticeList({ title, notices, empty }: { title: string; notices: Notice[]; empty: string }): ReactNode {
  return (
    <Panel title={title} count={notices.length}>
      {notices.length ? (
        <Table headings={['Notice', 'Reason', 'From', 'Until', '>Vessels', '>TEU', 'Best option', '>Saves']}>
          {notices.map((notice) => (
            <NoticeRow key={keyOf(notice)} notice={notice} />
          ))}
        </Table>
      ) : (
        <Empty>{empty}</Empty>
      )}
    </Panel>
  );
}

export function DisruptionsPage(): ReactNode {
  const [fleet, table] = [useFleet(), useTable('notices')];
  const [search, setSearch] = useParameter('q');
  const isFound = ({ port, reason, status, id, by }: Notice): boolean =>
    matches(search, port, fleet.portName(port), reason, status, id, by);
  const current = currentNotices(table, fleet, useNowMs());
  const past = [...table.values()]
    .filter((notice) => !current.includes(notice))
    .sort((a, b) => Date.parse(b.until) - Date.parse(a.until));
  return (
    <Page title="Disruptions" tools={<Filter label="Port or reason" value={search} onChange={setSearch} />}>
      <NoticeList
        title="Now and ahead"
        notices={current.filter(isFound)}
        empty={search ? 'None matches.' : 'No notice is in force.'}
      />
      <NoticeList
        title="Over"
        notices={past.filter(isFound)}
        empty={search ? 'None matches.' : 'None has ended lately.'}
      />
    </Page>
  );
}
