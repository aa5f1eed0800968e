import type { ReactNode } from 'react';
import { pick } from '../../../../shared/base/pick.js';
import type { VesselView } from '../../view/protocol.js';
import { useFleet } from '../model/fleet.js';
import { useVoyages } from '../model/voyage.js';
import { CALL_COLUMNS, type CallLine } from '../panels/calls.js';
import { Segments } from '../parts/controls.js';
import { Download, Page, Panel } from '../parts/layout.js';
import { VesselLink } from '../parts/names.js';
import { Table, type TableColumn } from '../parts/table.js';
import { Time } from '../parts/time.js';
import { hrefOf, useAddress, useParameter } from '../state/address.js';
import { withQuery } from '../state/api.js';
import { useIsOperator } from '../state/session.js';
import { useNowMs, useTable } from '../state/store.js';
import { NoticeList } from './disruptions.js';
import { NotFound } from './not-found.js';

const COLUMNS: TableColumn<CallLine & { vessel: VesselView }>[] = [
  { heading: 'Vessel', cell: ({ vessel }) => <VesselLink id={vessel.id} /> },
  { heading: 'Service', cell: ({ vessel }) => vessel.service },
  ...Object.values(pick(CALL_COLUMNS, 'published', 'berth', 'departure', 'slip', 'status')),
];

export function PortPage(): ReactNode {
  const { code = '' } = useAddress().query;
  const [fleet, nowMs, operator] = [useFleet(), useNowMs(), useIsOperator()];
  const shown = useParameter('show');
  const notices = [...useTable('notices').values()].filter(({ port }) => port === code).reverse();
  const calls = useVoyages()
    .flatMap(({ vessel, calls }) =>
      vessel.calls
        .filter(({ port }) => port === code)
        .map((published) => {
          const planned = calls.find(({ id }) => id === published.id);
          const atMs = planned?.berthMs ?? Date.parse(published.arrival);
          return { ...published, vessel, published, planned, omitted: !planned && calls.length > 0, atMs };
        }),
    )
    .filter(({ planned, atMs }) => shown.value === 'all' || (planned?.departureMs ?? atMs) >= nowMs)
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
  const lead = (
    <>
      {code} · {port.timezone} · <Time at={nowMs} port={code} />
    </>
  );
  const show = <Segments label="Show" options={{ '': 'To come', all: 'All' }} {...shown} />;
  return (
    <Page title={fleet.portName(code)} lead={lead} tools={tools}>
      <NoticeList title="Notices" notices={notices} empty="The port is open." />
      <Panel title="Calls" count={calls.length} tools={show}>
        <Table columns={COLUMNS} rows={calls} rowKey={({ id }) => id} empty="No vessel is due here." />
      </Panel>
    </Page>
  );
}
