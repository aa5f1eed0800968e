import type { Action } from '../../../../shared/contracts/events/actions.js';
import type { PortEvent } from '../../../../shared/contracts/events/inputs.js';
import { plural } from '../../../../shared/base/text.js';
import { messageOf, request } from './api.js';
import { Atom } from './atom.js';
import { ownName } from './preferences.js';
import { session } from './session.js';

export interface Question {
  title: string;
  detail?: string;
  verb: string;
  withNote?: boolean;
  withName?: boolean;
}

export interface Toast {
  text: string;
  failed?: boolean;
}

/** The open confirmation. Its answer is the note, or undefined for a cancellation. */
export const asking = new Atom<(Question & { answer: (note: string | undefined) => void }) | undefined>(undefined);
export const toast = new Atom<Toast | undefined>(undefined);

const needsName = (): boolean => !session.get()?.user && !ownName.get();

export function confirm(question: Question): Promise<string | undefined> {
  return new Promise((resolve) =>
    asking.set({ ...question, answer: (note) => (asking.set(undefined), resolve(note)) }),
  );
}

type Unsigned<Signed> = Signed extends Action ? Omit<Signed, 'id' | 'at' | 'by'> : never;
export type ActionDraft = Unsigned<Action>;
export type NoticeDraft = Omit<PortEvent, 'at' | 'by'>;

/** Carries out an action and says what became of it. Only one that takes a note, or lacks a name, is confirmed first. */
export async function act(draft: ActionDraft, question: Question, done: string): Promise<void> {
  const note = question.withNote || needsName() ? await confirm({ ...question, withName: needsName() }) : '';
  if (note === undefined) return;
  try {
    const { status } = await request('api/v1/actions', 'POST', {
      note: note || undefined,
      ...draft,
      by: ownName.get(),
    });
    toast.set({ text: status === 202 ? 'Stored, but not yet carried out. The record will show the outcome.' : done });
  } catch (error) {
    toast.set({ text: messageOf(error), failed: true });
  }
}

/** One after another, so that each is on record. It stops at the first that is not carried out. */
export async function acknowledgeAll(alerts: readonly string[]): Promise<void> {
  const question = {
    title: `Acknowledge ${plural(alerts.length, 'alert')}?`,
    verb: 'Acknowledge',
    withName: needsName(),
  };
  if ((await confirm(question)) === undefined) return;
  let done = 0;
  try {
    for (const alert of alerts) {
      const { status } = await request('api/v1/actions', 'POST', { action: 'acknowledge', alert, by: ownName.get() });
      if (status === 202) throw new Error('The alerts service is not answering.');
      done++;
    }
    toast.set({ text: `${plural(done, 'alert')} acknowledged.` });
  } catch (error) {
    toast.set({ text: `${messageOf(error)} ${done} of ${alerts.length} are acknowledged.`, failed: true });
  }
}

/** False if the person thought better of it. */
export async function publishNotice(draft: NoticeDraft, question: Question): Promise<boolean> {
  if ((await confirm({ ...question, withName: needsName() })) === undefined) return false;
  await request('api/v1/events/port', 'POST', { ...draft, by: ownName.get() || undefined });
  return true;
}
