import type { ActionOutcome } from '../events/actions.js';
import { subjects } from '../events/subjects.js';
import type { Message, Table } from './table.js';

const KEPT_OUTCOMES = 200;

/** Publishes what became of an action, and keeps it for a while for whoever waits to hear. */
export function recordOutcome(outcomes: Table<ActionOutcome>, outbox: Message[], outcome: ActionOutcome): void {
  outcomes.set(outcome.action.id, outcome);
  for (const id of [...outcomes.keys()].slice(0, -KEPT_OUTCOMES)) outcomes.delete(id);
  outbox.push({ subject: subjects.actionOutcome, payload: outcome });
}
