import { type ReactNode, useState } from 'react';
import { useIsOperator } from '../state/session.js';

interface ControlProps<Value = string> {
  label: string;
  value: string;
  onChange: (value: Value) => void;
}

/** `options` has each value's label. */
export function Segments<Value extends string>(
  props: ControlProps<Value> & { options: Record<Value, string> },
): ReactNode {
  const { label, value, options, onChange } = props;
  return (
    <div className="segments" role="group" aria-label={label}>
      {(Object.keys(options) as Value[]).map((option) => (
        <button key={option} type="button" aria-pressed={option === value} onClick={() => onChange(option)}>
          {options[option]}
        </button>
      ))}
    </div>
  );
}

/** A list, since the values may be users' ids, which an object would reorder if they were numbers. */
export type Choices = readonly (readonly [value: string, label: string])[];

/** `none` is the label of the empty value, if that can be chosen. */
export function Select({
  label,
  value,
  none,
  options,
  onChange,
}: ControlProps & { none?: string; options: Choices }): ReactNode {
  return (
    <select aria-label={label} value={value} onChange={(event) => onChange(event.target.value)}>
      {none && <option value="">{none}</option>}
      {options.map(([option, text]) => (
        <option key={option} value={option}>
          {text}
        </option>
      ))}
    </select>
  );
}

export function Filter({ label, value, onChange }: ControlProps): ReactNode {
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
