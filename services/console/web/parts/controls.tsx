import { type ReactNode, useState } from 'react';
import { useIsOperator } from '../state/session.js';

export type Options = readonly (readonly [value: string, label: string])[];

interface ChoiceProps {
  label: string;
  value: string;
  options: Options;
  onChange: (value: string) => void;
}

export function Segments({ label, value, options, onChange }: ChoiceProps): ReactNode {
  return (
    <div className="segments" role="group" aria-label={label}>
      {options.map(([option, text]) => (
        <button key={option} type="button" aria-pressed={option === value} onClick={() => onChange(option)}>
          {text}
        </button>
      ))}
    </div>
  );
}

export function Select({ label, value, options, onChange }: ChoiceProps): ReactNode {
  return (
    <select aria-label={label} value={value} onChange={(event) => onChange(event.target.value)}>
      {options.map(([option, text]) => (
        <option key={option} value={option}>
          {text}
        </option>
      ))}
    </select>
  );
}

export function Filter({ label, value, onChange }: Omit<ChoiceProps, 'options'>): ReactNode {
  return (
    <input
      type="search"
      aria-label={label}
      placeholder={label}
      maxLength={200}
      value={value}
      onChange={(event) => onChange(event.target.value)}
    />
  );
}

export function Field(props: { label: string; hint?: ReactNode; children: ReactNode }): ReactNode {
  return (
    <div className="field">
      <label>
        <span>{props.label}</span>
        {props.children}
      </label>
      {props.hint && <small>{props.hint}</small>}
    </div>
  );
}

interface ActionButtonProps {
  run: () => Promise<unknown>;
  className?: string;
  label?: string;
  children: ReactNode;
}

/** Shown to operators only. It ignores a second press while the first is under way, and keeps the keyboard's focus. */
export function ActionButton({ run, className, label, children }: ActionButtonProps): ReactNode {
  const [busy, setBusy] = useState(false);
  function press(): void {
    if (busy) return;
    setBusy(true);
    void run().finally(() => setBusy(false));
  }
  return (
    useIsOperator() && (
      <button type="button" className={className} aria-label={label} aria-disabled={busy} onClick={press}>
        {children}
      </button>
    )
  );
}
