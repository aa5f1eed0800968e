import type { ReactNode } from 'react';
import { pick } from '../../../../shared/base/pick.js';
import { listed, plural } from '../../../../shared/base/text.js';
import { useFleet } from '../model/fleet.js';
import { useNoticesAt } from '../model/notices.js';
import { callsAt, type PortCall } from '../model/port-calls.js';
import { useVoyages } from '../model/voyage.js';
import { CALL_COLUMNS } from '../panels/calls.js';
import { Segments } from '../parts/controls.js';
import { Download, Page, Panel } from '../parts/layout.js';
import { VesselLink } from '../parts/names.js';
import { Table, type TableColumn } from '../parts/table.js';
import { Time } from '../parts/time.js';
import { useAddress, useParameter } from '../state/address.js';
import { withQuery } from '../state/api.js';
import { useNowMs } from '../state/store.js';
import { Berths } from '../timeline/berths.js';
import { DeclareHere, NoticeList } from './disruptions.js';
import { NotFound } from './not-found.js';

const COLUMNS: TableColumn<PortCall>[] = [
  { heading: 'Vessel', cell: ({ vessel }) => <VesselLink id={vessel.id} /> },
  { heading: 'Service', cell: ({ vessel }) => vessel.service },
  ...Object.values(pick(CALL_COLUMNS, 'published', 'berth', 'departure', 'slip', 'status')),
];

export function PortPage(): ReactNode {
  const { code = '' } = useAddress().query;
  const [fleet, nowMs] = [useFleet(), useNowMs()];
  const shown = useParameter('show');
  const notices = useNoticesAt(code);
  const calls = callsAt(code, useVoyages()).filter(
    ({ planned, atMs }) => shown.value === 'all' || (planned?.departureMs ?? atMs) >= nowMs,
  );
  const port = fleet.ports.get(code);
  if (!port) return <NotFound>The schedule has no port “{code}”.</NotFound>;
  const tools = (
    <>
      <Download href={withQuery('api/v1/export/itineraries.csv', { port: code })}>Calls</Download>
      <DeclareHere place={{ port: code }} />
    </>
  );
  const substitutes = listed((port.alternates ?? []).map((other) => fleet.placeName(other)));
  const lead = (
    <>
      {code} · {port.timezone} · <Time at={nowMs} port={code} />
      {port.berths !== undefined && ` · ${plural(port.berths, 'berth')} for own vessels`}
      {substitutes && ` · Calls can move to ${substitutes}`}
    </>
  );
  const show = <Segments label="Show" options={{ '': 'To come', all: 'All' }} {...shown} />;
  return (
    <Page title={fleet.placeName(code)} lead={lead} tools={tools}>
      <NoticeList title="Notices" notices={notices} empty="The port is open." />
      <Berths code={code} />
      <Panel title="Calls" count={calls.length} tools={show}>
        <Table columns={COLUMNS} rows={calls} rowKey={({ id }) => id} empty="No vessel is due here." />
      </Panel>
    </Page>
  );
}
