import type { ReactNode } from 'react';
import { Chart } from '../chart/chart.js';
import { useFleet } from '../model/fleet.js';
import { currentNotices } from '../model/notices.js';
import { assessmentsOf, byWeight, firingOf, pendingOf, proposedVoyages, voyagesOf } from '../model/situation.js';
import type { ComparedVoyage } from '../model/voyage.js';
import { Headline } from '../panels/headline.js';
import { NoticeCard } from '../panels/notice-card.js';
import { OpenAlerts } from '../panels/open-alerts.js';
import { byDeadline } from '../panels/outlook.js';
import { Proposals } from '../panels/proposal-card.js';
import { Empty, Panel } from '../parts/layout.js';
import { VesselLink } from '../parts/names.js';
import { Tag } from '../parts/tag.js';
import { FromNow } from '../parts/time.js';
import { hrefOf } from '../state/address.js';
import { useNowMs, useTable } from '../state/store.js';
import { Timeline } from '../timeline/timeline.js';

const MAX_DEADLINES = 3;
const ABOUT_CARGO = ['cargo-late', 'connection-at-risk'];

function Deadlines(): ReactNode {
  const nowMs = useNowMs();
  const due = [...useTable('itineraries').values()]
    .flatMap(({ vessel, outlook = [] }) => outlook.map((outlook) => ({ vessel, outlook })))
    .filter(({ outlook }) => Date.parse(outlook.deadline ?? '') >= nowMs)
    .sort(byDeadline);
  return (
    due.length > 0 && (
      <Panel
        title="Decisions ahead"
        count={due.length}
        tools={due.length > MAX_DEADLINES && <small>The next {MAX_DEADLINES}</small>}
      >
        <ul>
          {due.slice(0, MAX_DEADLINES).map(({ vessel, outlook }) => (
            <li key={`${vessel} ${outlook.call}`} className="card">
              <p className="spread">
                <VesselLink id={vessel} />
                <Tag tone="warn" icon="wait">
                  Decide <FromNow at={outlook.deadline!} />
                </Tag>
              </p>
              <p>{outlook.advice}</p>
            </li>
          ))}
        </ul>
      </Panel>
    )
  );
}

export function OverviewPage(): ReactNode {
  const [fleet, nowMs] = [useFleet(), useNowMs()];
  const notices = currentNotices(useTable('notices'), fleet, nowMs);
  const assessments = assessmentsOf(notices, useTable('assessments'));
  const pending = pendingOf(useTable('proposals'));
  const firing = firingOf(useTable('alerts'));
  const voyages = voyagesOf(fleet, useTable('itineraries'));
  const proposed = proposedVoyages(
    fleet,
    pending.flatMap(({ vessels }) => vessels),
  );
  const hit = new Set(assessments.flatMap(({ vessels }) => vessels.map(({ id }) => id)));
  const alerted = new Set(
    firing
      .filter(({ alert }) => alert.severity !== 'info' && !ABOUT_CARGO.includes(alert.kind))
      .map(({ alert }) => alert.vessel),
  );
  // Many a schedule can't be kept to the hour at economic speed, so lateness or speed alone does not count.
  const isAffected = ({ vessel, next, omitted, advanced }: ComparedVoyage): boolean =>
    next !== undefined &&
    (hit.has(vessel.id) ||
      alerted.has(vessel.id) ||
      advanced.length > 0 ||
      omitted.some(({ arrival }) => Date.parse(arrival) > nowMs));
  const affected = voyages
    .filter((voyage) => proposed.has(voyage.vessel.id) || isAffected(voyage))
    .sort((a, b) => byWeight(proposed.get(a.vessel.id) ?? a, proposed.get(b.vessel.id) ?? b));
  const subject = { vessels: new Set(affected.map(({ vessel }) => vessel.id)) };
  const startMs = Date.parse(notices.find(({ status }) => status !== 'advisory')?.from ?? '');

  return (
    <div className="overview">
      <h1 className="unseen">Overview</h1>
      <Headline {...{ notices, assessments, pending, firing, affected }} />
      <div className="side">
        <Proposals proposals={pending} />
        <Panel title="Disruptions" count={notices.length} tools={<a href={hrefOf('disruptions')}>All</a>}>
          <ul>
            {notices.map((notice) => (
              <NoticeCard key={`${notice.port} ${notice.id}`} notice={notice} />
            ))}
          </ul>
          {!notices.length && <Empty>No notice is in force.</Empty>}
        </Panel>
        <Deadlines />
        <OpenAlerts firing={firing} />
      </div>
      <Chart subject={subject} />
      <Timeline
        title={affected.length ? 'Affected vessels' : 'Fleet'}
        voyages={affected.length ? affected : voyages}
        alternatives={proposed}
        focusMs={startMs > nowMs ? startMs : undefined}
      />
    </div>
  );
}
