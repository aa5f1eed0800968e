import type { OrderAction, PlanAction } from '../../../shared/contracts/events/actions.js';
import type { ActionEffect } from '../decide.js';
import { factsNow, hearAllEvents, type Leader } from '../leader.js';
import { adopt } from '../planning/adopt/adopt.js';
import { announce, type Announcement } from '../planning/announce/announce.js';
import type { Facts } from '../planning/facts/facts.js';
import { type BookEntry, giveOrder, undoOrder } from '../planning/orders/give-order.js';
import { OrderRefusal } from '../planning/orders/instructions.js';
import { unkeptOrders } from '../planning/orders/unkept.js';
import { scopesFor } from '../planning/scope.js';
import type { SearchedScope } from '../planning/search/search.js';
import { searchOrFallBack, timeReplan } from '../replan.js';
import { rehearsalOf, settle } from './rehearsal.js';

type Undo = Extract<PlanAction, { action: 'undo' }>;

/** Gives an order and plans around it. It is tried on a copy first, so one that can't be kept leaves no trace. */
export function obey(leader: Leader, action: OrderAction, eventId: string): Promise<ActionEffect> {
  return enter(leader, action.id, (facts) => giveOrder(facts, action, eventId));
}

/** Undefined if no vessel has such an order. */
export async function undo(
  leader: Leader,
  { id, target, by }: Undo,
  eventId: string,
): Promise<ActionEffect | undefined> {
  if (!undoOrder(factsNow(rehearsalOf(leader)), target, by, eventId)) return undefined;
  return enter(leader, id, (facts) => undoOrder(facts, target, by, eventId)!);
}

async function enter(leader: Leader, actionId: string, write: (facts: Facts) => BookEntry): Promise<ActionEffect> {
  try {
    const [trial, stopTimer] = [rehearsalOf(leader), timeReplan(leader)];
    const { vessel, concerned, summary } = write(factsNow(trial));
    const facts = factsNow(trial);
    const searched = await Promise.all(
      scopesFor(facts, concerned, 1).map((scope) => searchOrFallBack(leader, facts, scope)),
    );
    const { again } = adoptAll(trial, searched);
    if (again.some((other) => concerned.includes(other))) await settle(trial, again);
    const unkept = unkeptOrders(factsNow(trial), vessel).find(({ order }) => order.id === actionId);
    if (unkept) return { summary, refused: `${vessel.name} can't ${unkept.order.summary}. ${unkept.reason}` };

    await hearAllEvents(leader);
    if (factsNow(leader).scheduleVersion !== facts.scheduleVersion)
      return { refused: 'A new schedule was loaded meanwhile. Give the order again.' };
    write(factsNow(leader));
    const announcement = adoptAll(leader, searched);
    stopTimer();
    // Where the search failed, the leader's loop tries it again.
    const failed = searched.some(({ failure }) => failure !== undefined) ? concerned : [];
    return { summary, announcement: { ...announcement, again: [...announcement.again, ...failed] } };
  } catch (error) {
    if (error instanceof OrderRefusal) return { refused: error.message };
    throw error;
  }
}

function adoptAll(leader: Leader, searched: readonly SearchedScope[]): Announcement {
  const facts = factsNow(leader);
  return announce(facts, adopt(facts, searched), leader.journal.outbox);
}
