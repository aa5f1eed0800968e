import type { ReactNode } from 'react';
import { capitalised, formatNumber } from '../../../../shared/base/text.js';
import type { FeedHealth } from '../../../../shared/contracts/events/inputs.js';
import type { Rows } from '../../view/protocol.js';
import { type SourceRow, useSources } from '../model/feeds.js';
import { useFleet } from '../model/fleet.js';
import { Fact, Page, Panel } from '../parts/layout.js';
import { Table, type TableColumn } from '../parts/table.js';
import { type Look, LOOKS, Tag } from '../parts/tag.js';
import { FromNow, FromWallClock } from '../parts/time.js';
import { useAtom } from '../state/atom.js';
import { connection } from '../state/connection.js';
import { health, useTable } from '../state/store.js';

const FEED_LOOKS: Record<FeedHealth['state'], Look> = {
  connecting: { tone: 'plain', icon: 'wait' },
  receiving: LOOKS.fine,
  silent: LOOKS.warning,
  down: LOOKS.broken,
  finished: { tone: 'plain', icon: 'check' },
};

function Services(): ReactNode {
  const [{ natsUp, silent, newest }, known] = [useAtom(health), useAtom(connection) === 'live'];
  const [tracks, fleetSize] = [useTable('tracks'), useFleet().vessels.size];
  const state = (fine: boolean, sure: boolean): ReactNode =>
    sure ? (
      <Tag {...(fine ? LOOKS.fine : LOOKS.broken)}>{fine ? 'Answering' : 'Not answering'}</Tag>
    ) : (
      <Tag>Unknown</Tag>
    );
  return (
    <dl className="facts panel padded">
      <Fact name="NATS">{state(natsUp, known)}</Fact>
      {(['fleet', 'planner', 'alerts'] as const).map((name) => (
        <Fact key={name} name={`${capitalised(name)} service`}>
          {state(!silent.includes(name), known && natsUp)}
        </Fact>
      ))}
      <Fact name="Vessels with a position">
        {tracks.size} of {fleetSize}
      </Fact>
      <Fact name="Newest position">{newest.position ? <FromNow at={newest.position} /> : 'None has arrived'}</Fact>
    </dl>
  );
}

const ago = (at: string | undefined): ReactNode => (at ? <FromWallClock at={at} /> : '—');

const count = (value: number | undefined): string => (value === undefined ? '—' : formatNumber(value));

const FEED_COLUMNS: TableColumn<SourceRow>[] = [
  { heading: 'Source', rowHeader: true, cell: ({ source }) => source },
  {
    heading: 'State',
    cell: ({ state }) =>
      state ? <Tag {...FEED_LOOKS[state]}>{capitalised(state)}</Tag> : <Tag {...LOOKS.warning}>Never heard</Tag>,
  },
  { heading: 'Last message', cell: ({ lastMessageAt }) => ago(lastMessageAt) },
  { heading: 'Last report', cell: ({ at }) => ago(at) },
  { heading: 'Received', figure: true, cell: ({ received }) => count(received) },
  { heading: 'Published', figure: true, cell: ({ published }) => count(published) },
  { heading: 'Malformed', figure: true, cell: ({ malformed }) => count(malformed) },
  { heading: 'Detail', cell: ({ detail }) => detail },
];

function receiverState({ lastError, lastDeliveredAt }: Rows['receivers']): ReactNode {
  if (lastError) return <Tag {...LOOKS.broken}>Failing</Tag>;
  return lastDeliveredAt ? <Tag {...LOOKS.fine}>Delivering</Tag> : <Tag>Nothing sent yet</Tag>;
}

const RECEIVER_COLUMNS: TableColumn<Rows['receivers'] & { name: string }>[] = [
  { heading: 'Receiver', rowHeader: true, cell: ({ name }) => name },
  { heading: 'State', cell: receiverState },
  { heading: 'Waiting', figure: true, cell: ({ pending }) => formatNumber(pending) },
  { heading: 'Last delivery', cell: ({ lastDeliveredAt }) => ago(lastDeliveredAt) },
  { heading: 'Last error', cell: ({ lastError }) => lastError },
];

const NO_FEEDS = (
  <>
    No source has reported on itself. Start one with <code>fairlead feed</code>, or list it under <code>sources</code>.
  </>
);
const NO_RECEIVERS = 'No receiver is configured, so no webhook, Slack channel or Alertmanager hears of alerts.';

export function FeedsPage(): ReactNode {
  const feeds = useSources();
  const receivers = [...useTable('receivers')].map(([name, receiver]) => ({ ...receiver, name }));
  return (
    <Page title="Feeds">
      <Services />
      <Panel title="Feeds in" count={feeds.length}>
        <Table columns={FEED_COLUMNS} rows={feeds} empty={NO_FEEDS} />
      </Panel>
      <Panel title="Notifications out" count={receivers.length}>
        <Table columns={RECEIVER_COLUMNS} rows={receivers} empty={NO_RECEIVERS} />
      </Panel>
    </Page>
  );
}
