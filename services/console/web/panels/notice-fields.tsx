import type { ReactNode } from 'react';
import { MS_PER_HOUR } from '../../../../shared/base/time.js';
import type { PlaceView } from '../../view/protocol.js';
import { useFleet } from '../model/fleet.js';
import { fieldMs, fieldValue, type NoticeForm } from '../model/notice-form.js';
import { Field, Segments } from '../parts/controls.js';
import { timeText } from '../parts/time.js';
import { health } from '../state/store.js';

const STATUSES = { closed: 'Closed', congested: 'Congested', advisory: 'Advisory' };
const ENDS = { known: 'End known', uncertain: 'Uncertain', unknown: 'Unknown' };
const USUAL_HOURS = [12, 24, 48, 72, 120];

interface NoticeFieldsProps {
  form: NoticeForm;
  zone: string;
  /** A revision stays at its port or passage. */
  placeFixed: boolean;
  onChange: (form: NoticeForm) => void;
}

function optionsOf(places: readonly PlaceView[]): ReactNode {
  return places
    .toSorted((a, b) => a.name.localeCompare(b.name))
    .map(({ code, name }) => (
      <option key={code} value={code}>
        {name} ({code})
      </option>
    ));
}

export function NoticeFields({ form, zone, placeFixed, onChange }: NoticeFieldsProps): ReactNode {
  const { ports, passages } = useFleet().schedule;
  const bind = (
    name: keyof NoticeForm,
  ): { value: string; onChange: (event: { target: { value: string } }) => void } => ({
    value: form[name],
    onChange: ({ target }) => onChange({ ...form, [name]: target.value }),
  });
  function time(name: 'from' | 'until' | 'earliest' | 'latest', label: string): ReactNode {
    const ms = fieldMs(form[name], zone);
    const hint = Number.isNaN(ms)
      ? name === 'from' && 'Leave it empty for now.'
      : [...new Set([zone, 'UTC'])].map((each) => timeText(ms, each)).join(' · ');
    return (
      <Field label={label} hint={hint}>
        <input type="datetime-local" max="9999-12-31T23:59" required={name !== 'from'} {...bind(name)} />
      </Field>
    );
  }
  function lastFor(hours: number): void {
    const fromMs = fieldMs(form.from, zone) || health.get().nowMs;
    onChange({ ...form, until: fieldValue(fromMs + hours * MS_PER_HOUR, zone) });
  }
  return (
    <>
      <Field label={passages.length ? 'Port or passage' : 'Port'} hint={form.place && `Times below are in ${zone}.`}>
        <select required autoFocus={!form.place} disabled={placeFixed} {...bind('place')}>
          <option value="">{passages.length ? 'Choose one' : 'Choose a port'}</option>
          {passages.length ? (
            <>
              <optgroup label="Canals and straits">{optionsOf(passages)}</optgroup>
              <optgroup label="Ports">{optionsOf(ports)}</optgroup>
            </>
          ) : (
            optionsOf(ports)
          )}
        </select>
      </Field>
      <Segments
        label="Status"
        value={form.status}
        options={STATUSES}
        onChange={(status) => onChange({ ...form, status })}
      />
      {form.status === 'congested' && (
        <Field label="Hours in the queue">
          <input type="number" required min={0.1} max={8760} step="any" {...bind('waitHours')} />
        </Field>
      )}
      {time('from', 'From')}
      <Segments label="End" value={form.end} options={ENDS} onChange={(end) => onChange({ ...form, end })} />
      {form.end === 'uncertain' && time('earliest', 'Earliest end')}
      {form.end !== 'unknown' && time('until', form.end === 'known' ? 'Until' : 'Likely end')}
      {form.end === 'uncertain' && time('latest', 'Latest end')}
      {form.end === 'known' && (
        <div className="tags" role="group" aria-label="Length">
          {USUAL_HOURS.map((hours) => (
            <button key={hours} type="button" className="small" onClick={() => lastFor(hours)}>
              {hours} h
            </button>
          ))}
        </div>
      )}
      {form.end === 'unknown' && <small>Fairlead assumes an end, and moves it on until you end the notice.</small>}
      <Field label="Reason">
        <textarea rows={2} maxLength={2000} {...bind('reason')} />
      </Field>
    </>
  );
}
