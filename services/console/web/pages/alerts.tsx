import { type ReactNode, useState } from 'react';
import { useFleet } from '../model/fleet.js';
import { byUrgency } from '../model/situation.js';
import { ALERT_NAMES, matches } from '../model/words.js';
import { AlertCard } from '../panels/alert-card.js';
import { type Match, SilenceDialog, Silences } from '../panels/silences.js';
import { ActionButton, Filter, Segments, Select } from '../parts/controls.js';
import { Empty, Page, Panel } from '../parts/layout.js';
import { acknowledgeAll } from '../state/actions.js';
import { useParameter } from '../state/address.js';
import { useIsOperator } from '../state/session.js';
import { useTable } from '../state/store.js';

const PAGE_SIZE = 100;
const STATES = [
  ['', 'Firing'],
  ['resolved', 'Resolved'],
  ['all', 'All'],
] as const;
const SEVERITIES = [
  ['', 'Every severity'],
  ['critical', 'Critical'],
  ['warning', 'Warning'],
  ['info', 'Info'],
] as const;

export function AlertsPage(): ReactNode {
  const [fleet, operator] = [useFleet(), useIsOperator()];
  const [search, setSearch] = useParameter('q');
  const [state, setState] = useParameter('state');
  const [severity, setSeverity] = useParameter('severity');
  const [kind, setKind] = useParameter('kind');
  const [most, setMost] = useState(PAGE_SIZE);
  const [silencing, setSilencing] = useState<Match>();
  const alerts = [...useTable('alerts').values()]
    .filter(
      ({ alert }) =>
        (state === 'all' || alert.state === (state || 'firing')) &&
        [alert.severity, ''].includes(severity) &&
        [alert.kind, ''].includes(kind),
    )
    .filter(({ alert: { id, summary, vessel = '', port = '', service } }) =>
      matches(search, id, summary, service, vessel, fleet.vesselName(vessel), port, fleet.portName(port)),
    )
    .sort(byUrgency);
  const open = alerts
    .slice(0, most)
    .filter(({ alert, acknowledged }) => alert.state === 'firing' && !acknowledged)
    .map(({ alert }) => alert.id);
  const tools = (
    <>
      <Filter label="Text, vessel, port or service" value={search} onChange={setSearch} />
      <Select label="Severity" value={severity} options={SEVERITIES} onChange={setSeverity} />
      <Select
        label="Kind"
        value={kind}
        options={[['', 'Every kind'], ...Object.entries(ALERT_NAMES)]}
        onChange={setKind}
      />
      <Segments label="State" value={state} options={STATES} onChange={setState} />
      {operator && (
        <button type="button" onClick={() => setSilencing({})}>
          New silence
        </button>
      )}
    </>
  );
  return (
    <Page title="Alerts" tools={tools}>
      <Silences />
      <Panel
        title={STATES.find(([value]) => value === state)?.[1] ?? 'Alerts'}
        count={alerts.length}
        tools={
          open.length > 1 && (
            <ActionButton run={() => acknowledgeAll(open)}>Acknowledge these {open.length}</ActionButton>
          )
        }
      >
        <ul>
          {alerts.slice(0, most).map((tracked) => {
            const { id, state, kind, vessel, port } = tracked.alert;
            return (
              <AlertCard key={id} tracked={tracked}>
                {operator && state === 'firing' && !tracked.silenced && (
                  <button type="button" className="small" onClick={() => setSilencing({ kind, vessel, port })}>
                    Silence
                  </button>
                )}
              </AlertCard>
            );
          })}
        </ul>
        {!alerts.length && <Empty>No alert matches.</Empty>}
        {alerts.length > most && (
          <Empty>
            <button type="button" onClick={() => setMost(most + PAGE_SIZE)}>
              Show more
            </button>
          </Empty>
        )}
      </Panel>
      {silencing && <SilenceDialog like={silencing} onClose={() => setSilencing(undefined)} />}
    </Page>
  );
}
