import { type ReactNode, type SubmitEvent, useState } from 'react';
import { MS_PER_HOUR } from '../../../../shared/base/time.js';
import type { Rows } from '../../view/protocol.js';
import { type FleetIndex, useFleet } from '../model/fleet.js';
import { ALERT_NAMES } from '../model/words.js';
import { ActionButton, type Choices, Field, Select } from '../parts/controls.js';
import { Dialog } from '../parts/dialog.js';
import { Panel } from '../parts/layout.js';
import { Table, type TableColumn } from '../parts/table.js';
import { Time } from '../parts/time.js';
import { act } from '../state/actions.js';
import { health, useTable, useWallMs } from '../state/store.js';

export type SilenceMatch = Rows['silences']['match'];

const LENGTHS = { 1: '1 hour', 4: '4 hours', 12: '12 hours', 24: '1 day', 72: '3 days', 168: '1 week' };

export function describeMatch({ kind, vessel, port, passage, service }: SilenceMatch, fleet: FleetIndex): string {
  const parts = [
    kind ? `“${ALERT_NAMES[kind]}” alerts` : 'all alerts',
    vessel && `for ${fleet.vesselName(vessel)}`,
    port && `at ${fleet.placeName(port)}`,
    passage && `at ${fleet.placeName(passage)}`,
    service && `on service ${service}`,
  ];
  return parts.filter(Boolean).join(' ');
}

export function SilenceDialog({ like, onClose }: { like: SilenceMatch; onClose: () => void }): ReactNode {
  const fleet = useFleet();
  const [match, setMatch] = useState(like);
  const [hours, setHours] = useState('4');
  const [note, setNote] = useState('');

  function submit(event: SubmitEvent): void {
    event.preventDefault();
    const until = new Date(health.get().wallMs + Number(hours) * MS_PER_HOUR).toISOString();
    onClose();
    void act(
      { action: 'silence', match, until, note: note || undefined },
      { title: `Silence ${describeMatch(match, fleet)}?`, verb: 'Silence' },
      'Silenced.',
    );
  }

  const [ports, passages] = [fleet.ports, fleet.passages].map((places): Choices =>
    [...places.keys()].map((code) => [code, fleet.placeName(code)]),
  );
  const vessels: Choices = fleet.schedule.vessels.map(({ id }) => [id, fleet.vesselName(id)]);
  const services: Choices = fleet.services.map((service) => [service, service]);
  const choice = (label: string, field: keyof SilenceMatch, options: Choices): ReactNode => (
    <Field label={label}>
      <Select
        label={label}
        value={match[field] ?? ''}
        none="Any"
        options={options}
        onChange={(value) => setMatch({ ...match, [field]: value || undefined })}
      />
    </Field>
  );
  return (
    <Dialog label="Silence alerts" onClose={onClose}>
      <form onSubmit={submit}>
        <h2>Silence alerts</h2>
        <p className="muted">Alerts that match stay on this page, and no notification is sent for them.</p>
        <div className="pair">
          {choice('Kind', 'kind', Object.entries(ALERT_NAMES))}
          {choice('Port', 'port', ports)}
          {passages.length > 0 && choice('Passage', 'passage', passages)}
          {choice('Vessel', 'vessel', vessels)}
          {choice('Service', 'service', services)}
        </div>
        <Field label="For">
          <Select label="For" value={hours} options={Object.entries(LENGTHS)} onChange={setHours} />
        </Field>
        <Field label="Note for the record">
          <input maxLength={2000} value={note} onChange={(event) => setNote(event.target.value)} />
        </Field>
        <div className="tools">
          <button type="button" onClick={onClose}>
            Cancel
          </button>
          <button className="primary" disabled={!Object.values(match).some(Boolean)}>
            Silence
          </button>
        </div>
      </form>
    </Dialog>
  );
}

function Lift({ silence }: { silence: string }): ReactNode {
  const run = (): Promise<void> =>
    act({ action: 'unsilence', silence }, { title: 'Lift this silence?', verb: 'Lift' }, 'The silence is lifted.');
  return (
    <ActionButton className="small" run={run}>
      Lift
    </ActionButton>
  );
}

export function Silences(): ReactNode {
  const [fleet, wallMs] = [useFleet(), useWallMs()];
  const silences = [...useTable('silences').values()].filter(({ until }) => Date.parse(until) > wallMs);
  const columns: TableColumn<Rows['silences']>[] = [
    { heading: 'Silenced', className: 'sentence', cell: ({ match }) => describeMatch(match, fleet) },
    { heading: 'Until', cell: ({ until }) => <Time at={until} /> },
    { heading: 'By', cell: ({ by }) => by },
    { heading: 'Note', cell: ({ note }) => note },
    { heading: '', className: 'figure', cell: ({ id }) => <Lift silence={id} /> },
  ];
  return (
    silences.length > 0 && (
      <Panel title="Silences" count={silences.length}>
        <Table columns={columns} rows={silences} rowKey={({ id }) => id} />
      </Panel>
    )
  );
}
