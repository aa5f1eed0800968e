import type { ReactNode } from 'react';
import { Chart } from '../chart/chart.js';
import { isGrave, useFiring } from '../model/alerts.js';
import { useFleet } from '../model/fleet.js';
import { currentNotices, keyOf } from '../model/notices.js';
import { usePending, useProposed } from '../model/proposals.js';
import { byWeight, type ComparedVoyage, useVoyages } from '../model/voyage.js';
import { Headline } from '../panels/headline.js';
import { NoticeCard } from '../panels/notice-card.js';
import { OpenAlerts } from '../panels/open-alerts.js';
import { byDeadline, keyOfOutlook, outlooksOf } from '../panels/outlook.js';
import { Proposals } from '../panels/proposal-card.js';
import { CardPanel } from '../parts/layout.js';
import { VesselLink } from '../parts/names.js';
import { LOOKS, Tag } from '../parts/tag.js';
import { FromNow } from '../parts/time.js';
import { hrefOf } from '../state/address.js';
import { useNowMs, useTable } from '../state/store.js';
import { Timeline } from '../timeline/timeline.js';

const MAX_DEADLINES = 3;
const ABOUT_CARGO = ['cargo-stranded', 'cargo-late', 'connection-at-risk'];

function Deadlines(): ReactNode {
  const nowMs = useNowMs();
  const due = outlooksOf(useTable('itineraries').values())
    .filter(({ outlook }) => Date.parse(outlook.deadline ?? '') >= nowMs)
    .sort(byDeadline);
  const tools = due.length > MAX_DEADLINES && <small>The next {MAX_DEADLINES}</small>;
  return (
    <CardPanel title="Decisions ahead" count={due.length} tools={tools}>
      {due.slice(0, MAX_DEADLINES).map(({ vessel, outlook }) => (
        <li key={keyOfOutlook({ vessel, outlook })} className="card">
          <p className="spread">
            <VesselLink id={vessel} />
            <Tag {...LOOKS.wait}>
              Decide <FromNow at={outlook.deadline!} />
            </Tag>
          </p>
          <p>{outlook.advice}</p>
        </li>
      ))}
    </CardPanel>
  );
}

export function OverviewPage(): ReactNode {
  const [fleet, nowMs] = [useFleet(), useNowMs()];
  const notices = currentNotices(useTable('notices'), fleet, nowMs);
  const assessed = useTable('assessments');
  const assessments = notices.flatMap((notice) => assessed.get(keyOf(notice)) ?? []);
  const pending = usePending();
  const firing = useFiring();
  const voyages = useVoyages();
  const proposed = useProposed();
  const hit = new Set(assessments.flatMap(({ vessels }) => vessels.map(({ id }) => id)));
  const troubles = firing.filter(isGrave).filter(({ alert }) => !ABOUT_CARGO.includes(alert.kind));
  const alerted = new Set(troubles.map(({ alert }) => alert.vessel));
  // Many a schedule can't be kept to the hour at economic speed, so lateness or speed alone does not count.
  const isAffected = ({ vessel, next, changed, omitted, advanced, diverted, detours, cut }: ComparedVoyage): boolean =>
    next !== undefined &&
    ((changed && hit.has(vessel.id)) ||
      alerted.has(vessel.id) ||
      [advanced, diverted, detours, cut].some(({ length }) => length) ||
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
        <CardPanel title="Disruptions" tools={<a href={hrefOf('disruptions')}>All</a>} empty="No notice is in force.">
          {notices.map((notice) => (
            <NoticeCard key={keyOf(notice)} notice={notice} />
          ))}
        </CardPanel>
        <Deadlines />
        <OpenAlerts firing={firing} />
      </div>
      <Chart subject={subject} />
      <Timeline
        title={affected.length ? 'Affected vessels' : 'Fleet'}
        voyages={affected.length ? affected : voyages}
        focusMs={startMs > nowMs ? startMs : undefined}
      />
    </div>
  );
}
