import type { ReactNode } from 'react';
import { fieldMs } from '../model/notice-form.js';
import { Field } from '../parts/controls.js';
import { timeText } from '../parts/time.js';

interface TimeFieldProps {
  label: string;
  zone: string;
  value: string;
  onChange: (value: string) => void;
}

/** A time in a port's zone, with UTC below it. */
export function TimeField({ label, zone, value, onChange }: TimeFieldProps): ReactNode {
  const ms = fieldMs(value, zone);
  return (
    <Field label={`${label}, in ${zone}`} hint={!Number.isNaN(ms) && timeText(ms, 'UTC')}>
      <input
        type="datetime-local"
        required
        max="9999-12-31T23:59"
        value={value}
        onChange={({ target }) => onChange(target.value)}
      />
    </Field>
  );
}
