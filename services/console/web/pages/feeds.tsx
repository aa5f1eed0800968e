import type { ReactNode } from 'react';
import type { FeedHealth } from '../../../../shared/contracts/events/inputs.js';
import { formatNumber } from '../../../../shared/base/text.js';
import { useFleet } from '../model/fleet.js';
import { capitalised } from '../model/words.js';
import { Empty, Fact, Page, Panel, Table } from '../parts/layout.js';
import { type Look, Tag } from '../parts/tag.js';
import { FromNow, FromWallClock } from '../parts/time.js';
import { useAtom } from '../state/atom.js';
import { connection } from '../state/connection.js';
import { health, useTable } from '../state/store.js';

const FINE: Look = { tone: 'good', icon: 'check' };
const BROKEN: Look = { tone: 'bad', icon: 'closed' };
const FEED_LOOKS: Record<FeedHealth['state'], Look> = {
  connecting: { tone: 'plain', icon: 'wait' },
  receiving: FINE,
  silent: { tone: 'warn', icon: 'warning' },
  down: BROKEN,
  finished: { tone: 'plain', icon: 'check' },
};

function Services(): ReactNode {
  const [{ natsUp, silent }, known] = [useAtom(health), useAtom(connection) === 'live'];
  const [tracks, fleetSize] = [[...useTable('tracks').values()], useFleet().vessels.size];
  const newest = tracks.toSorted((a, b) => Date.parse(b.at) - Date.parse(a.at)).at(0);
  const state = (fine: boolean, sure: boolean): ReactNode =>
    sure ? <Tag {...(fine ? FINE : BROKEN)}>{fine ? 'Answering' : 'Not answering'}</Tag> : <Tag>Unknown</Tag>;
  return (
    <dl className="facts panel padded">
      <Fact name="NATS">{state(natsUp, known)}</Fact>
      {(['fleet', 'planner', 'alerts'] as const).map((name) => (
        <Fact key={name} name={`${capitalised(name)} service`}>
          {state(!silent.includes(name), known && natsUp)}
        </Fact>
      ))}
      <Fact name="Vessels with a position">
        {tracks.length} of {fleetSize}
      </Fact>
      {newest && (
        <Fact name="Newest position">
          <FromNow at={newest.at} />
        </Fact>
      )}
    </dl>
  );
}

export function FeedsPage(): ReactNode {
  const [feeds, receivers] = [[...useTable('feeds').values()], [...useTable('receivers')]];
  return (
    <Page title="Feeds">
      <Services />
      <Panel title="Feeds in" count={feeds.length}>
        {feeds.length ? (
          <Table
            headings={[
              'Source',
              'State',
              'Last message',
              'Last report',
              '>Received',
              '>Published',
              '>Malformed',
              'Detail',
            ]}
          >
            {feeds.map(({ source, state, lastMessageAt, at, received, published, malformed, detail }) => (
              <tr key={source}>
                <th scope="row">{source}</th>
                <td>
                  <Tag {...FEED_LOOKS[state]}>{capitalised(state)}</Tag>
                </td>
                <td>{lastMessageAt ? <FromWallClock at={lastMessageAt} /> : '—'}</td>
                <td>
                  <FromWallClock at={at} />
                </td>
                {[received, published, malformed].map((count, column) => (
                  <td key={column} className="figure">
                    {formatNumber(count)}
                  </td>
                ))}
                <td>{detail}</td>
              </tr>
            ))}
          </Table>
        ) : (
          <Empty>
            No source has reported on itself. Start one with <code>fairlead feed</code>, or list it under{' '}
            <code>sources</code>.
          </Empty>
        )}
      </Panel>
      <Panel title="Notifications out" count={receivers.length}>
        {receivers.length ? (
          <Table headings={['Receiver', 'State', '>Waiting', 'Last delivery', 'Last error']}>
            {receivers.map(([name, { pending, lastDeliveredAt, lastError }]) => (
              <tr key={name}>
                <th scope="row">{name}</th>
                <td>
                  {lastError ? (
                    <Tag {...BROKEN}>Failing</Tag>
                  ) : lastDeliveredAt ? (
                    <Tag {...FINE}>Delivering</Tag>
                  ) : (
                    <Tag>Nothing sent yet</Tag>
                  )}
                </td>
                <td className="figure">{formatNumber(pending)}</td>
                <td>{lastDeliveredAt ? <FromWallClock at={lastDeliveredAt} /> : '—'}</td>
                <td>{lastError}</td>
              </tr>
            ))}
          </Table>
        ) : (
          <Empty>No receiver is configured, so no webhook, Slack channel or Alertmanager hears of alerts.</Empty>
        )}
      </Panel>
    </Page>
  );
}
