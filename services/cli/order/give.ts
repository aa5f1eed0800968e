import { randomUUID } from 'node:crypto';
import { createInterface } from 'node:readline/promises';
import { InputError } from '../../../shared/base/errors.js';
import { parseOrRefuse } from '../../../shared/base/validation.js';
import {
  type Action,
  type ActionDraft,
  type ActionOutcome,
  actionSchema,
} from '../../../shared/contracts/events/actions.js';
import { subjects } from '../../../shared/contracts/events/subjects.js';
import type { Bus } from '../../../shared/platform/bus/connect.js';
import { askPreview } from '../../../shared/platform/bus/previews.js';
import { publish } from '../../../shared/platform/bus/publish.js';
import { operator } from '../operator.js';
import { previewText } from './print.js';
import type { SystemView } from './verbs.js';

const OUTCOME_TIMEOUT_MS = 60_000;

export interface GiveFlags {
  dryRun?: boolean;
  yes?: boolean;
  json?: boolean;
  by?: string;
  note?: string;
}

/** Shows what an action would do, and carries it out once that is confirmed. */
export async function give(
  { bus, network }: SystemView,
  draft: ActionDraft,
  { dryRun, yes, json, by, note }: GiveFlags,
): Promise<void> {
  const signed = {
    ...draft,
    id: randomUUID(),
    at: new Date().toISOString(),
    by: by ?? operator() ?? 'anonymous',
    note,
  };
  const action = parseOrRefuse(actionSchema, signed, 'The order is not valid:');
  const preview = await askPreview(bus, action);
  if ('refused' in preview) throw new InputError(preview.refused);
  const text = previewText(preview, network.scenario.currency);
  if (!json) console.log(text);
  if (dryRun) return console.log(json ? JSON.stringify({ action, dryRun, ...preview }) : 'Nothing was done.');
  if (!yes && !(await isConfirmed(json ? `${text}\n` : ''))) return console.error('Nothing was done.');
  const outcome = await outcomeOf(bus, { ...action, at: new Date().toISOString() });
  if (outcome.refused !== undefined) throw new InputError(outcome.refused);
  const canUndo = action.action !== 'undo' && action.action !== 'approve';
  console.log(
    json ? JSON.stringify(outcome) : `Done.${canUndo ? ` To take it back: fairlead order undo ${action.id}` : ''}`,
  );
}

async function isConfirmed(preamble: string): Promise<boolean> {
  if (!process.stdin.isTTY) throw new InputError('Nothing was done. With no terminal to ask on, confirm with --yes.');
  const terminal = createInterface({ input: process.stdin, output: process.stderr });
  const answer = await terminal.question(`${preamble}Go ahead? [y/N] `).catch(() => '');
  terminal.close();
  return /^y(es)?$/i.test(answer.trim());
}

async function outcomeOf(bus: Bus, action: Action): Promise<ActionOutcome> {
  const outcomes = bus.connection.subscribe(subjects.actionOutcome);
  const timer = setTimeout(() => outcomes.unsubscribe(), OUTCOME_TIMEOUT_MS);
  try {
    await publish(bus, { subject: subjects.action(action.action), payload: action, id: action.id });
    for await (const message of outcomes) {
      const outcome = message.json<ActionOutcome>();
      if (outcome.action.id === action.id) return outcome;
    }
    throw new Error(
      `The order ${action.id} is stored, but has not been carried out yet. The console's record will show its outcome.`,
    );
  } finally {
    clearTimeout(timer);
  }
}
