import { type ReactNode, useState } from 'react';
import { matchesSearch } from '../../../../shared/base/text.js';
import { byUrgency } from '../model/alerts.js';
import { useFleet } from '../model/fleet.js';
import { ALERT_NAMES } from '../model/words.js';
import { AlertCard } from '../panels/alert-card.js';
import { SilenceDialog, type SilenceMatch, Silences } from '../panels/silences.js';
import { ActionButton, Filter, Segments, Select } from '../parts/controls.js';
import { Download, Empty, Page, Panel } from '../parts/layout.js';
import { acknowledgeAll } from '../state/actions.js';
import { useParameter } from '../state/address.js';
import { withQuery } from '../state/api.js';
import { useIsOperator } from '../state/session.js';
import { useTable } from '../state/store.js';

const PAGE_SIZE = 100;
const STATES = { '': 'Firing', resolved: 'Resolved', all: 'All' };
const SEVERITIES = { critical: 'Critical', warning: 'Warning', info: 'Info' };

export function AlertsPage(): ReactNode {
  const [fleet, operator] = [useFleet(), useIsOperator()];
  const [search, state] = [useParameter('q'), useParameter('state')];
  const [severity, kind] = [useParameter('severity'), useParameter('kind')];
  const [most, setMost] = useState(PAGE_SIZE);
  const [silencing, setSilencing] = useState<SilenceMatch>();
  const alerts = [...useTable('alerts').values()]
    .filter(
      ({ alert }) =>
        (state.value === 'all' || alert.state === (state.value || 'firing')) &&
        [alert.severity, ''].includes(severity.value) &&
        [alert.kind, ''].includes(kind.value),
    )
    .filter(({ alert: { id, summary, vessel = '', passage = '', port = passage, service } }) =>
      matchesSearch(search.value, id, summary, service, vessel, fleet.vesselName(vessel), port, fleet.placeName(port)),
    )
    .sort(byUrgency);
  const open = alerts
    .slice(0, most)
    .filter(({ alert, acknowledged }) => alert.state === 'firing' && !acknowledged)
    .map(({ alert }) => alert.id);
  const shown = {
    q: search.value,
    state: state.value === 'all' ? undefined : state.value || 'firing',
    severity: severity.value,
    kind: kind.value,
  };
  const tools = (
    <>
      <Filter label="Text, vessel, port or service" {...search} />
      <Select label="Severity" none="Every severity" options={Object.entries(SEVERITIES)} {...severity} />
      <Select label="Kind" none="Every kind" options={Object.entries(ALERT_NAMES)} {...kind} />
      <Segments label="State" options={STATES} {...state} />
      <Download href={withQuery('api/v1/export/alerts.csv', shown)}>CSV</Download>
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
        title={Object.entries(STATES).find(([value]) => value === state.value)?.[1] ?? 'Alerts'}
        count={alerts.length}
        tools={
          open.length > 1 && (
            <ActionButton run={() => acknowledgeAll(open)}>Acknowledge these {open.length}</ActionButton>
          )
        }
      >
        <ul>
          {alerts.slice(0, most).map((tracked) => {
            const { id, state, kind, vessel, port, passage } = tracked.alert;
            return (
              <AlertCard key={id} tracked={tracked}>
                {operator && state === 'firing' && !tracked.silenced && (
                  <button type="button" className="small" onClick={() => setSilencing({ kind, vessel, port, passage })}>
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
