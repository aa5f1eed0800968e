import type { ReactNode } from 'react';
import { capitalised } from '../../../../shared/base/text.js';
import { useFleet } from '../model/fleet.js';
import { type PassageUse, usesOf } from '../model/transits.js';
import { NOTABLE_HOURS, queuedHours, useVoyages, wayInto } from '../model/voyage.js';
import { duration } from '../model/words.js';
import { Segments } from '../parts/controls.js';
import { Panel } from '../parts/layout.js';
import { PlaceLink, VesselLink } from '../parts/names.js';
import { Table, type TableColumn } from '../parts/table.js';
import { LOOKS, Tag } from '../parts/tag.js';
import { Time } from '../parts/time.js';
import { useParameter } from '../state/address.js';
import { useNowMs } from '../state/store.js';
import { CALL_COLUMNS } from './calls.js';

const waitHoursOf = ({ planned }: PassageUse): number => (planned ? queuedHours(planned) : 0);

function Doing({ use }: { use: PassageUse }): ReactNode {
  const fleet = useFleet();
  const { voyage, call, state } = use;
  if (state === 'passed') return <Tag icon="check">Passed</Tag>;
  if (state === 'in-transit')
    return (
      <Tag tone="plan" icon="arrow">
        In transit
      </Tag>
    );
  if (state === 'avoiding')
    return <Tag {...LOOKS.detour}>{call?.detour ? capitalised(wayInto(voyage, call, fleet)) : 'Stays away'}</Tag>;
  if (waitHoursOf(use) < NOTABLE_HOURS) return <span className="muted">Due</span>;
  return (
    <Tag {...LOOKS.wait}>
      {state === 'queueing' ? 'Queueing,' : 'Will queue'} {duration(waitHoursOf(use))}
      {state === 'queueing' && ' in all'}
    </Tag>
  );
}

const columnsAt = (code: string): TableColumn<PassageUse>[] => [
  { heading: 'Vessel', cell: ({ voyage }) => <VesselLink id={voyage.vessel.id} /> },
  { heading: 'Service', cell: ({ voyage }) => voyage.vessel.service },
  { heading: 'Status', cell: (use) => <Doing use={use} /> },
  {
    heading: 'Published',
    className: 'muted',
    cell: ({ published }) => published && <Time at={published.arrival} port={code} />,
  },
  { heading: 'Arrival', cell: ({ planned }) => planned && <Time at={planned.arrival} port={code} /> },
  { heading: 'Entry', cell: ({ planned }) => planned && <Time at={planned.entry} port={code} /> },
  { heading: 'Bound for', cell: ({ call, voyage }) => <PlaceLink code={(call ?? voyage.closingLeg)?.port ?? ''} /> },
  {
    heading: 'Against schedule there',
    figure: true,
    cell: ({ call }) => call && CALL_COLUMNS.slip.cell({ ...call, planned: call }),
  },
];

/** Who is due at a passage, who queues there, and who goes round it. */
export function Transits({ code, className }: { code: string; className?: string }): ReactNode {
  const shown = useParameter('show');
  const all = usesOf(code, useVoyages(), useNowMs());
  const ahead = all.filter(({ isOver }) => !isOver);
  const due = ahead.filter(({ state }) => state === 'due' || state === 'queueing');
  const waiting = due.filter((use) => waitHoursOf(use) >= NOTABLE_HOURS);
  const round = ahead.filter(({ state, call }) => state === 'avoiding' && call?.detour);
  const tally = `${due.length} due, ${waiting.length} of them to queue · ${round.length} going round`;
  const tools = (
    <>
      <span className="muted">{tally}</span>
      <Segments label="Show" options={{ '': 'To come', all: 'All' }} {...shown} />
    </>
  );
  const rows = shown.value === 'all' ? all : ahead;
  return (
    <Panel title="Transits" count={rows.length} tools={tools} className={className}>
      <Table columns={columnsAt(code)} rows={rows} empty="No vessel is due here." />
    </Panel>
  );
}
