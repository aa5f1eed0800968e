import type { Itinerary } from '../../../../shared/contracts/events/outputs.js';
import { AlertBoard } from '../../../../shared/contracts/state/alert-board.js';
import type { Cause } from '../../../../shared/contracts/state/fleet-state.js';
import type { Message } from '../../../../shared/contracts/state/table.js';
import type { Vessel } from '../../../../shared/core/model/network.js';
import type { Adoption } from '../adopt/adopt.js';
import { Facts } from '../facts/facts.js';
import { dropOutdatedBaseline } from '../facts/waiting-basis.js';
import { announceItineraries } from './itineraries.js';
import { reportFailure } from './plan-alerts.js';
import { Proposals } from './proposals.js';
import { Causes } from './provenance.js';

export interface Announcement {
  replanId: string;
  /** The inputs that this re-plan answers. */
  causes: Cause[];
  itineraries: Itinerary[];
  /** Vessels that must be planned again: their result was dropped, or a proposal of theirs was overtaken. */
  again: Vessel[];
  staleCount: number;
}

/** Fills the outbox with all that follows from an adoption. `cause` is that of an approval. */
export function announce(facts: Facts, adoption: Adoption, outbox: Message[], cause?: Cause): Announcement {
  const { network, plans } = facts;
  const { standings, replanned, unplanned, drafts, stale, widened } = adoption;
  const count = (plans.counters.get('replan') ?? 0) + 1;
  const replanId = `replan-${count}`;
  plans.counters.set('replan', count);
  const causes = new Causes(facts, standings.keys(), cause);
  const itineraries = announceItineraries(facts, adoption, causes, replanId, outbox);
  dropOutdatedBaseline(facts);

  const board = new AlertBoard(plans.alerts, outbox);
  const { eventId } = causes.provenanceOf();
  for (const [{ id }, reason] of [...replanned, ...unplanned])
    reportFailure(facts, board, id, reason === undefined ? undefined : { reason, eventId });

  const proposals = new Proposals(facts, outbox);
  const orphaned = overtakeProposals(facts, proposals, adoption);
  const drafted = drafts.flatMap((draft, index) => {
    const vessels = draft.vessels.map(({ id }) => network.vessel(id));
    const { cause, eventId } = causes.provenanceOf(...vessels);
    proposals.propose(draft, { id: `${replanId}-${index + 1}`, cause, eventId });
    return vessels;
  });
  proposals.reviewAlerts();
  // Two proposals that share a vessel would overtake each other for ever if they were searched in turn.
  const rivals = orphaned.length ? [...replanned.keys(), ...drafted] : [];
  const again = [...new Set([...stale, ...widened, ...orphaned, ...rivals])];
  return { replanId, causes: causes.all, itineraries, again, staleCount: stale.length };
}

/** Returns the vessels that lose a proposal without having been searched, and so need a search to get another. */
function overtakeProposals({ network }: Facts, proposals: Proposals, { standings, replanned }: Adoption): Vessel[] {
  return proposals.pending.flatMap((proposal) => {
    const vessels = proposal.vessels.flatMap(({ id }) => network.vessels.get(id) ?? []);
    if (vessels.length === proposal.vessels.length && !vessels.some((vessel) => standings.has(vessel))) return [];
    proposals.close(proposal, 'overtaken');
    return vessels.every((vessel) => replanned.has(vessel)) ? [] : vessels;
  });
}
