import type { PlanAction } from '../../../shared/contracts/events/actions.js';
import type { Rehearsed } from '../../../shared/contracts/events/previews.js';
import { factsNow, hearAllEvents, type Leader } from '../leader.js';
import { forgetRetired } from '../planning/forget-retired.js';
import { effectBetween } from '../planning/orders/effect.js';
import { perform } from './perform.js';
import { rehearsalOf, settle } from './rehearsal.js';

/** The state now, with every event answered, so that what follows on it is not laid at an action's door. */
export async function settledCopyOf(leader: Leader): Promise<Leader> {
  await hearAllEvents(leader);
  const copy = rehearsalOf(leader);
  forgetRetired(factsNow(copy), copy.journal.outbox);
  await settle(copy);
  return copy;
}

/** What an action would do to a settled copy, which stays as it is. */
export async function rehearse(settled: Leader, action: PlanAction): Promise<Rehearsed> {
  const rehearsal = rehearsalOf(settled);
  const { refused, summary = '', announcement, again } = await perform(rehearsal, action, 'preview');
  if (refused !== undefined) return { refused };
  await settle(rehearsal, announcement?.again ?? again);
  return { summary, ...effectBetween(factsNow(settled), factsNow(rehearsal)) };
}
