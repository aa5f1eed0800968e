import { type ReactNode, type SubmitEvent, useEffect } from 'react';
import { Effect, usePreview } from '../orders/preview.js';
import { Field } from '../parts/controls.js';
import { Dialog } from '../parts/dialog.js';
import { Icon, IconButton } from '../parts/icon.js';
import { asking, toast } from '../state/actions.js';
import { useAtom } from '../state/atom.js';
import { ownName } from '../state/preferences.js';

const TOAST_MS = 5000;

export function Confirmation(): ReactNode {
  const question = useAtom(asking);
  const effect = usePreview(question?.previewed);
  if (!question) return null;
  const { title, detail, verb, withNote, withName, previewed, answer } = question;
  function submit(event: SubmitEvent<HTMLFormElement>): void {
    event.preventDefault();
    const typed = Object.fromEntries(new FormData(event.currentTarget)) as { name?: string; note?: string };
    if (typed.name) ownName.set(typed.name.trim());
    answer(typed.note?.trim() ?? '');
  }
  return (
    <Dialog label={title} onClose={() => answer(undefined)}>
      <form onSubmit={submit}>
        <h2>{title}</h2>
        {detail && <p>{detail}</p>}
        {previewed && <Effect {...effect} />}
        {withName && (
          <Field label="Your name" hint="For the record. This browser remembers it.">
            <input name="name" required pattern=".*\S.*" maxLength={200} autoComplete="name" />
          </Field>
        )}
        {withNote && (
          <Field label="Note for the record">
            <input name="note" maxLength={2000} placeholder="Optional" autoComplete="off" />
          </Field>
        )}
        <div className="tools">
          <button type="button" onClick={() => answer(undefined)}>
            Cancel
          </button>
          <button className="primary" disabled={previewed && !effect.body}>
            {verb}
          </button>
        </div>
      </form>
    </Dialog>
  );
}

/** A failure stays until it is dismissed. */
export function Toasts(): ReactNode {
  const shown = useAtom(toast);
  useEffect(() => {
    const timer = shown && !shown.failed ? setTimeout(() => toast.set(undefined), TOAST_MS) : undefined;
    return () => clearTimeout(timer);
  }, [shown]);
  return (
    <div role="status" className="toasts">
      {shown && (
        <p className={shown.failed ? 'failed' : undefined}>
          <Icon name={shown.failed ? 'warning' : 'check'} /> {shown.text}
          <IconButton name="cross" label="Dismiss" onClick={() => toast.set(undefined)} />
        </p>
      )}
    </div>
  );
}
