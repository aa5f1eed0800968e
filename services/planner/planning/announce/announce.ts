import type { Itinerary } from '../../../../shared/contracts/events/outputs.js';
import { AlertBoard } from '../../../../shared/contracts/state/alert-board.js';
import type { Cause } from '../../../../shared/contracts/state/fleet-state.js';
import type { Message } from '../../../../shared/contracts/state/table.js';
import type { Vessel } from '../../../../shared/core/model/network.js';
import type { Adoption } from '../adopt/adopt.js';
import { Facts } from '../facts/facts.js';
import { dropOutdatedBaseline } from '../facts/waiting-basis.js';
import { changersOf } from '../review/amendment.js';
import { pendingWithVessels } from '../review/pending.js';
import { announceItineraries } from './itineraries.js';
import { reportFailure } from './plan-alerts.js';
import { Proposals } from './proposals.js';
import { Causes } from './provenance.js';

export interface Announcement {
  replanId: string;
  /** The inputs that this re-plan answers. */
  causes: Cause[];
  itineraries: Itinerary[];
  /** Vessels that must be planned again: their result was dropped, or a proposal of theirs needs fresh figures. */
  again: Vessel[];
  staleCount: number;
}

/** Fills the outbox with all that follows from an adoption. `cause` is that of an approval. */
export function announce(facts: Facts, adoption: Adoption, outbox: Message[], cause?: Cause): Announcement {
  const { plans } = facts;
  const { standings, replanned, unplanned, stale, widened } = adoption;
  const count = (plans.counters.get('replan') ?? 0) + 1;
  const replanId = `replan-${count}`;
  plans.counters.set('replan', count);
  const causes = new Causes(facts, standings.keys(), cause);
  // Itineraries name the proposals for their stranded cargo, and proposals take their causes from the new plans.
  const proposed: Message[] = [];
  const proposals = new Proposals(facts, proposed);
  const pendingBefore = proposals.pending;
  const announceProposals = proposals.reconcile(adoption, causes, replanId);
  const itineraries = announceItineraries(facts, adoption, causes, replanId, outbox);
  dropOutdatedBaseline(facts);

  const board = new AlertBoard(plans.alerts, outbox);
  const { eventId } = causes.provenanceOf();
  for (const [{ id }, reason] of [...replanned, ...unplanned])
    reportFailure(facts, board, id, reason === undefined ? undefined : { reason, eventId });

  announceProposals();
  for (const message of proposed) outbox.push(message);
  // A vessel that only helped was not searched for other calls than those that have been overtaken.
  const bereft = pendingBefore
    .filter(({ id }) => plans.proposals.get(id)?.state !== 'pending')
    .flatMap((proposal) => changersOf(proposal).flatMap(({ id }) => facts.network.vessels.get(id) ?? []))
    .filter((vessel) => !replanned.has(vessel))
    .filter(({ id }) => !proposals.pending.some(({ changes }) => changes?.some(({ vessel }) => vessel === id)));
  const again = [...new Set([...stale, ...widened, ...bereft, ...vesselsToReview(facts, adoption, itineraries)])];
  return { replanId, causes: causes.all, itineraries, again, staleCount: stale.length };
}

/** A vessel of each pending proposal that was not tried again, though a plan that it builds on has changed. */
function vesselsToReview(facts: Facts, { drafts, replanned }: Adoption, itineraries: readonly Itinerary[]): Vessel[] {
  if ([...replanned.values()].some((failure) => failure !== undefined)) return [];
  const changed = new Set(itineraries.map(({ vessel }) => vessel));
  const fresh = new Set(drafts.map(({ vessels }) => vessels));
  return [...pendingWithVessels(facts)].flatMap(([proposal, vessels]) =>
    !fresh.has(proposal.vessels) && vessels.some(({ id }) => changed.has(id)) ? vessels[0] : [],
  );
}
