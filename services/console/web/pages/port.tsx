import type { ReactNode } from 'react';
import { useFleet } from '../model/fleet.js';
import { voyagesOf } from '../model/situation.js';
import { Slip, CallTags } from '../panels/calls.js';
import { Segments } from '../parts/controls.js';
import { Download, Empty, Page, Panel, Table } from '../parts/layout.js';
import { VesselLink } from '../parts/names.js';
import { Tag } from '../parts/tag.js';
import { Time } from '../parts/time.js';
import { withQuery } from '../state/api.js';
import { hrefOf, useParameter, useAddress } from '../state/address.js';
import { useIsOperator } from '../state/session.js';
import { useNowMs, useTable } from '../state/store.js';
import { NoticeList } from './disruptions.js';
import { NotFound } from './not-found.js';

export function PortPage(): ReactNode {
  const { code = '' } = useAddress().query;
  const [fleet, nowMs, operator] = [useFleet(), useNowMs(), useIsOperator()];
  const [shown, setShown] = useParameter('show');
  const notices = [...useTable('notices').values()].filter(({ port }) => port === code).reverse();
  const calls = voyagesOf(fleet, useTable('itineraries'))
    .flatMap(({ vessel, stops }) =>
      vessel.calls
        .filter(({ port }) => port === code)
        .map((published) => {
          const stop = stops.find(({ call }) => call.id === published.id);
          return {
            vessel,
            published,
            stop,
            planned: stops.length > 0,
            atMs: stop?.berthMs ?? Date.parse(published.arrival),
          };
        }),
    )
    .filter(({ stop, atMs }) => shown === 'all' || (stop?.departureMs ?? atMs) >= nowMs)
    .sort((a, b) => a.atMs - b.atMs);
  const port = fleet.ports.get(code);
  if (!port) return <NotFound>The schedule has no port “{code}”.</NotFound>;
  const tools = (
    <>
      <Download href={withQuery('api/v1/export/itineraries.csv', { port: code })}>Calls</Download>
      <a className="button" href={hrefOf('declare', { port: code })}>
        {operator ? 'Declare a disruption here' : 'What if it closes?'}
      </a>
    </>
  );
  return (
    <Page
      title={fleet.portName(code)}
      lead={
        <>
          {code} · {port.timezone} · <Time at={nowMs} port={code} />
        </>
      }
      tools={tools}
    >
      <NoticeList title="Notices" notices={notices} empty="The port is open." />
      <Panel
        title="Calls"
        count={calls.length}
        tools={
          <Segments
            label="Show"
            value={shown}
            options={[
              ['', 'To come'],
              ['all', 'All'],
            ]}
            onChange={setShown}
          />
        }
      >
        {calls.length ? (
          <Table headings={['Vessel', 'Service', 'Published', 'Berth', 'Departure', '>Against schedule', 'Status']}>
            {calls.map(({ vessel, published, stop, planned }) => (
              <tr key={published.id}>
                <td>
                  <VesselLink id={vessel.id} />
                </td>
                <td>{vessel.service}</td>
                <td className="muted">
                  <Time at={published.arrival} port={code} />
                </td>
                <td>{stop && <Time at={stop.berthMs} port={code} />}</td>
                <td>{stop && <Time at={stop.departureMs} port={code} />}</td>
                <td className="figure">{stop && <Slip hours={stop.lateHours} />}</td>
                <td>
                  {stop ? (
                    <CallTags stop={stop} />
                  ) : (
                    planned && (
                      <Tag tone="bad" icon="cross">
                        Omitted
                      </Tag>
                    )
                  )}
                </td>
              </tr>
            ))}
          </Table>
        ) : (
          <Empty>No vessel is due here.</Empty>
        )}
      </Panel>
    </Page>
  );
}
