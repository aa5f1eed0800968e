import type { ReactNode } from 'react';
import type { CallView } from '../../view/protocol.js';
import { useFleet } from '../model/fleet.js';
import { NOTABLE_HOURS, type ComparedCall, type ComparedVoyage } from '../model/voyage.js';
import { duration, knots, signedDuration } from '../model/words.js';
import { ActionButton } from '../parts/controls.js';
import { Icon } from '../parts/icon.js';
import { Panel, Table } from '../parts/layout.js';
import { PortLink } from '../parts/names.js';
import { Tag } from '../parts/tag.js';
import { Time } from '../parts/time.js';
import { act } from '../state/actions.js';
import { useRow } from '../state/store.js';

function Pin({ vessel, call }: { vessel: string; call: { id: string; port: string } }): ReactNode {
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
        <Tag tone="plan" icon="pin" title="It is kept, and no other call moves across it.">
          Pinned
        </Tag>
      )}
      <ActionButton className="small" label={`${verb} ${name}`} run={run}>
        {verb}
      </ActionButton>
    </span>
  );
}

export function Slip({ hours }: { hours: number }): ReactNode {
  if (Math.abs(hours) < NOTABLE_HOURS) return <span className="muted">On time</span>;
  return <span className={hours > 0 ? 'warn' : undefined}>{signedDuration(hours)}</span>;
}

export function CallTags({ stop: { call, heldHours, overstayHours, made } }: { stop: ComparedCall }): ReactNode {
  const waitHours = heldHours + overstayHours;
  const state = call.presumed
    ? 'Presumed made'
    : call.actual?.departure
      ? 'Departed'
      : made
        ? 'Alongside'
        : call.actual?.arrival && 'At anchor';
  return (
    <span className="tags">
      {state && (
        <Tag icon={made ? 'check' : 'wait'} title={call.presumed && 'No report says so. It is taken from the plan.'}>
          {state}
        </Tag>
      )}
      {call.advanced && (
        <Tag tone="swap" icon="swap">
          Brought forward
        </Tag>
      )}
      {waitHours >= NOTABLE_HOURS && (
        <Tag tone="warn" icon="wait">
          Wait {duration(waitHours)}
        </Tag>
      )}
    </span>
  );
}

function StopRow({ vessel, stop, orders }: { vessel: string; stop: ComparedCall; orders: boolean }): ReactNode {
  const { call, published } = stop;
  return (
    <tr className={stop.made ? 'settled' : undefined}>
      <td>
        <PortLink code={call.port} />
      </td>
      <td className="muted">{published && <Time at={published.arrival} port={call.port} />}</td>
      <td>
        <Time at={call.arrival} port={call.port} />
      </td>
      <td>
        <Time at={call.berth} port={call.port} />
      </td>
      <td>
        <Time at={call.departure} port={call.port} />
      </td>
      <td className="figure">
        <Slip hours={stop.lateHours} />
      </td>
      <td className={stop.fast ? 'figure plan' : 'figure'}>
        {stop.fast && <Icon name="fast" />} {call.speed ? knots(call.speed) : ''}
      </td>
      <td>
        <CallTags stop={stop} />
      </td>
      <td>{orders && !stop.made && <Pin vessel={vessel} call={call} />}</td>
    </tr>
  );
}

function OmittedRow({ vessel, call, orders }: { vessel: string; call: CallView; orders: boolean }): ReactNode {
  return (
    <tr>
      <td>
        <s>
          <PortLink code={call.port} />
        </s>
      </td>
      <td className="muted">
        <Time at={call.arrival} port={call.port} />
      </td>
      <td colSpan={5} />
      <td>
        <Tag tone="bad" icon="cross">
          Omitted
        </Tag>
      </td>
      <td>{orders && <Pin vessel={vessel} call={call} />}</td>
    </tr>
  );
}

interface CallsProps {
  title: string;
  voyage: ComparedVoyage;
  /** Offers to pin calls, which only makes sense of the plan in force. */
  orders?: boolean;
  tools?: ReactNode;
}

/** The calls in the order that they are sailed, with each omitted one where the schedule had it. */
export function Calls({ title, voyage: { vessel, stops, omitted }, orders = false, tools }: CallsProps): ReactNode {
  // The first and last calls can't be omitted or moved, so they need no pin.
  const rows = stops.map((stop) => (
    <StopRow
      key={stop.call.id}
      vessel={vessel.id}
      stop={stop}
      orders={orders && stop !== stops[0] && stop !== stops.at(-1)}
    />
  ));
  for (const call of omitted) {
    const before = vessel.calls[vessel.calls.indexOf(call) - 1]?.id;
    rows.splice(
      rows.findIndex(({ key }) => key === before) + 1,
      0,
      <OmittedRow key={call.id} vessel={vessel.id} call={call} orders={orders} />,
    );
  }
  return (
    <Panel title={title} tools={tools}>
      <Table
        headings={['Port', 'Published', 'Arrival', 'Berth', 'Departure', '>Against schedule', '>Speed', 'Status', '']}
      >
        {rows}
      </Table>
    </Panel>
  );
}
