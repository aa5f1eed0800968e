import type { ReactNode } from 'react';
import { hasReached } from '../../../../shared/contracts/events/reached.js';
import { withOmitted } from '../../sailing-order.js';
import { useFleet } from '../model/fleet.js';
import { type ComparedCall, type ComparedVoyage, NOTABLE_HOURS } from '../model/voyage.js';
import { duration, knots, signedDuration } from '../model/words.js';
import { ActionButton } from '../parts/controls.js';
import { Icon } from '../parts/icon.js';
import { Panel } from '../parts/layout.js';
import { PortLink } from '../parts/names.js';
import { Table, type TableColumn } from '../parts/table.js';
import { LOOKS, Tag } from '../parts/tag.js';
import { Time } from '../parts/time.js';
import { act } from '../state/actions.js';
import { useRow } from '../state/store.js';

function Pin({ vessel, call }: { vessel: string; call: CallLine }): ReactNode {
  const pinned = useRow('orders', vessel)?.pinnedCalls?.includes(call.id);
  const name = useFleet().portName(call.port);
  const verb = pinned ? 'Unpin' : 'Pin';
  const run = (): Promise<void> =>
    act(
      { action: pinned ? 'unpin' : 'pin', vessel, call: call.id },
      { title: `${verb} the call at ${name}?`, verb },
      `${name} is ${pinned ? 'no longer ' : ''}pinned.`,
    );
  return (
    <span className="tools">
      {pinned && (
        <Tag {...LOOKS.order} title="It is kept, and no other call moves across it.">
          Pinned
        </Tag>
      )}
      <ActionButton className="small" label={`${verb} ${name}`} run={run}>
        {verb}
      </ActionButton>
    </span>
  );
}

function Slip({ hours }: { hours: number }): ReactNode {
  if (Math.abs(hours) < NOTABLE_HOURS) return <span className="muted">On time</span>;
  return <span className={hours > 0 ? 'warn' : undefined}>{signedDuration(hours)}</span>;
}

function CallTags({ call }: { call: ComparedCall }): ReactNode {
  const { made, heldHours, overstayHours } = call;
  const waitHours = heldHours + overstayHours;
  const state = call.presumed
    ? 'Presumed made'
    : hasReached(call, 'departure')
      ? 'Departed'
      : made
        ? 'Alongside'
        : hasReached(call, 'arrival') && 'At anchor';
  return (
    <span className="tags">
      {state && (
        <Tag icon={made ? 'check' : 'wait'} title={call.presumed && 'No report says so. It is taken from the plan.'}>
          {state}
        </Tag>
      )}
      {call.advanced && <Tag {...LOOKS.swap}>Brought forward</Tag>}
      {waitHours >= NOTABLE_HOURS && <Tag {...LOOKS.wait}>Wait {duration(waitHours)}</Tag>}
    </span>
  );
}

/** A line of a table of calls. */
export interface CallLine extends Pick<ComparedCall, 'id' | 'port' | 'published'> {
  planned?: ComparedCall;
  omitted?: boolean;
}

const timeColumn = (heading: string, field: 'arrival' | 'berth' | 'departure'): TableColumn<CallLine> => ({
  heading,
  cell: ({ planned, port }) => planned && <Time at={planned[field]} port={port} />,
});

export const CALL_COLUMNS = {
  published: {
    heading: 'Published',
    className: 'muted',
    cell: ({ published, port }) => published && <Time at={published.arrival} port={port} />,
  },
  arrival: timeColumn('Arrival', 'arrival'),
  berth: timeColumn('Berth', 'berth'),
  departure: timeColumn('Departure', 'departure'),
  slip: {
    heading: 'Against schedule',
    figure: true,
    cell: ({ planned }) => planned && <Slip hours={planned.lateHours} />,
  },
  speed: {
    heading: 'Speed',
    figure: true,
    className: ({ planned }) => planned?.fast && 'plan',
    cell: ({ planned }) => (
      <>
        {planned?.fast && <Icon name="fast" />} {planned?.speed ? knots(planned.speed) : ''}
      </>
    ),
  },
  status: {
    heading: 'Status',
    cell: ({ planned, omitted }) =>
      planned ? <CallTags call={planned} /> : omitted && <Tag {...LOOKS.struck}>Omitted</Tag>,
  },
} satisfies Record<string, TableColumn<CallLine>>;

function PortCell({ port, omitted }: CallLine): ReactNode {
  const link = <PortLink code={port} />;
  return omitted ? <s>{link}</s> : link;
}

interface CallsProps {
  title: string;
  voyage: ComparedVoyage;
  /** Offers to pin calls, which only makes sense of the plan in force. */
  orders?: boolean;
  tools?: ReactNode;
}

/** The calls in the order that they are sailed, with each omitted one where the schedule had it. */
export function Calls({ title, voyage: { vessel, calls, omitted }, orders = false, tools }: CallsProps): ReactNode {
  const lines = withOmitted<CallLine>(
    calls.map((planned) => ({ ...planned, planned })),
    vessel.calls.map((published) => ({ ...published, published, omitted: true })),
    ({ id }) => omitted.some((call) => call.id === id),
  );
  // The first and last calls can't be omitted or moved, so they need no pin.
  const canPin = ({ planned }: CallLine): boolean =>
    !planned || (!planned.made && planned !== calls[0] && planned !== calls.at(-1));
  const columns: TableColumn<CallLine>[] = [
    { heading: 'Port', cell: (line) => <PortCell {...line} /> },
    ...Object.values(CALL_COLUMNS),
    { heading: '', cell: (line) => orders && canPin(line) && <Pin vessel={vessel.id} call={line} /> },
  ];
  const rowClass = ({ planned }: CallLine): string | undefined => (planned?.made ? 'settled' : undefined);
  return (
    <Panel title={title} tools={tools}>
      <Table columns={columns} rows={lines} rowKey={({ id }) => id} rowClass={rowClass} />
    </Panel>
  );
}
