import type { PlanAction } from '../../../shared/contracts/events/actions.js';
import { type ActionEffect, decide, takeBackRejection } from '../decide.js';
import { factsNow, type Leader } from '../leader.js';
import { obey, undo } from './obey.js';

/** Does what an action says to the leader's state. The caller stores it. */
export async function perform(leader: Leader, action: PlanAction, eventId: string): Promise<ActionEffect> {
  if ('proposal' in action) return decide(leader, action, eventId);
  if (action.action !== 'undo') return obey(leader, action, eventId);
  const { state, outbox } = leader.journal;
  const { action: target, refused } = state.outcomes.get(action.target) ?? {};
  if (target?.action === 'reject' && refused === undefined)
    return takeBackRejection(factsNow(leader), outbox, target.proposal);
  return (await undo(leader, action, eventId)) ?? { refused: whyNotUndone(leader, action.target) };
}

function whyNotUndone({ journal }: Leader, target: string): string {
  const outcomes = [...journal.state.outcomes.values()].filter(({ refused }) => refused === undefined);
  const undone = outcomes.find(({ action }) => action.action === 'undo' && action.target === target);
  if (undone) return `${undone.action.by} has undone that already.`;
  const outcome = journal.state.outcomes.get(target);
  if (!outcome) return `There is no order, rejection, retraction or notice "${target}" to undo.`;
  if (outcome.refused !== undefined) return 'That was refused, so there is nothing to undo.';
  if (outcome.action.action === 'approve') return 'An approved plan has been published. Give an order to change it.';
  return outcome.action.action === 'undo'
    ? 'An undo is not undone. Give the order again.'
    : 'That is over, and no longer bears on the plan.';
}
