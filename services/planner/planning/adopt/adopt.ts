import { AlertBoard } from '../../../../shared/contracts/state/alert-board.js';
import type { Cause } from '../../../../shared/contracts/state/fleet-state.js';
import type { Message } from '../../../../shared/contracts/state/table.js';
import type { Outlook } from '../../../../shared/core/model/formats/outlook.js';
import { type Leg, sameLegs } from '../../../../shared/core/model/formats/plan.js';
import type { Lot, Vessel } from '../../../../shared/core/model/network.js';
import { announce, type Announcement } from '../announce/announce.js';
import { reportFailure, resolveAlertsOf } from '../announce/plan-alerts.js';
import { Proposals } from '../announce/proposals.js';
import type { Facts } from '../facts/facts.js';
import { Pricing } from '../facts/pricing.js';
import { RoutesInForce } from '../facts/routes-in-force.js';
import type { Standing } from '../facts/standing.js';
import { decisionsInForce, type Move, movesBetween, sameSteps } from '../moves.js';
import type { Scope } from '../scope.js';
import type { ProposalDraft } from '../search/drafts.js';
import type { SearchResult } from '../search/search.js';
import { overbookedBy } from './overbooking.js';

export interface SearchedScope {
  scope: Scope;
  result: SearchResult;
  /** Why the search failed, if the result only holds course. */
  failure?: string;
}

export interface Adoption extends Announcement {
  /** Vessels that must be planned again: their result was dropped, or a proposal of theirs was overtaken. */
  again: Vessel[];
  staleCount: number;
}

/** What of the results is still good. */
interface Accepted {
  standings: Map<Vessel, Standing>;
  routes: Map<Lot, Leg[]>;
  /** The vessels that were searched afresh, each with its search's failure if any. */
  replanned: Map<Vessel, string | undefined>;
  outlooks: Map<Vessel, Outlook[]>;
  drafts: ProposalDraft[];
  stale: Vessel[];
  /** To be searched together, because a lot needs room that one of them must first make. */
  widened: Vessel[];
}

/**
 * Makes results the plan in force, and fills the outbox. `facts` are those of now, on the schedule that was searched.
 * A move that a newer event has overtaken is dropped whole, so room on a vessel is never promised twice.
 */
export function adopt(facts: Facts, outcomes: readonly SearchedScope[], outbox: Message[], cause?: Cause): Adoption {
  const { network, plans } = facts;
  const accepted: Accepted = {
    standings: new Map(),
    routes: new Map(),
    replanned: new Map(),
    outlooks: new Map(),
    drafts: [],
    stale: [],
    widened: [],
  };
  for (const outcome of outcomes) accept(facts, outcome, accepted);

  const routesBefore = new RoutesInForce(facts);
  const pricingBefore = new Pricing(facts, new Map(), (lot) => routesBefore.legs(lot));
  const rerouted = [...accepted.routes]
    .filter(([lot, legs]) => !sameLegs(legs, routesBefore.legs(lot)))
    .map(([lot]) => pricingBefore.carry(lot));
  storeRoutes(facts, outcomes, accepted.routes);
  const announcement = announce(facts, { ...accepted, rerouted, cause }, outbox);

  const board = new AlertBoard(plans.alerts, outbox);
  for (const [vessel, reason] of accepted.replanned)
    reportFailure(
      facts,
      board,
      vessel.id,
      reason === undefined ? undefined : { reason, eventId: announcement.eventId },
    );
  const proposals = new Proposals(facts, outbox);
  const orphaned = overtakeProposals(facts, proposals, accepted);
  accepted.drafts.forEach((draft, index) => {
    const { cause, eventId } = announcement.provenanceOf(draft.vessels.map(({ id }) => network.vessel(id)));
    proposals.propose(draft, { id: `${announcement.replanId}-${index + 1}`, cause, eventId });
  });
  proposals.reviewAlerts();
  // Two proposals that share a vessel would overtake each other for ever if they were searched in turn.
  const drafted = accepted.drafts.flatMap(({ vessels }) => vessels.map(({ id }) => network.vessel(id)));
  const rivals = orphaned.length ? [...accepted.replanned.keys(), ...drafted] : [];
  const again = [...new Set([...accepted.stale, ...accepted.widened, ...orphaned, ...rivals])];
  return { ...announcement, again, staleCount: accepted.stale.length };
}

function accept(facts: Facts, { scope, result, failure }: SearchedScope, accepted: Accepted): void {
  const { network } = facts;
  const { members, situation } = scope;
  const isStale = (vessel: Vessel): boolean => facts.basis(vessel) !== members.get(vessel)!.basis;
  const isReplanned = (vessel: Vessel): boolean => members.get(vessel)!.role === 'replan';
  const matters = ({ steps, routes }: Move): boolean =>
    routes.size > 0 ||
    [...steps].some(([vessel, calls]) => isReplanned(vessel) || !sameSteps(calls, members.get(vessel)!.inForce));
  const dropped = new Set<Vessel>();
  const moves = movesBetween(network, situation, decisionsInForce(network, situation), result.decisions);
  for (const move of moves.filter(matters)) {
    const { steps, routes } = move;
    const overbooked = overbookedBy(facts, scope, move, accepted.routes);
    if (overbooked.length) accepted.widened.push(...overbooked, ...[...members.keys()].filter(isReplanned));
    if (overbooked.length || [...steps.keys()].some(isStale)) {
      for (const vessel of steps.keys()) dropped.add(vessel);
      continue;
    }
    for (const [lot, legs] of routes) accepted.routes.set(lot, legs);
    for (const [vessel, inForce] of steps) {
      // A fixed vessel is only priced again. It may be a mover in another scope, whose standing then counts.
      if (members.get(vessel)!.role !== 'fixed' || !accepted.standings.has(vessel))
        accepted.standings.set(vessel, { ...members.get(vessel)!, inForce });
      if (!isReplanned(vessel)) continue;
      accepted.replanned.set(vessel, failure);
      accepted.outlooks.set(vessel, result.outlooks[vessel.id] ?? []);
    }
  }
  for (const draft of result.drafts) {
    const vessels = draft.vessels.map(({ id }) => network.vessel(id));
    if (vessels.some((vessel) => dropped.has(vessel) || isStale(vessel)))
      for (const vessel of vessels) dropped.add(vessel);
    else accepted.drafts.push(draft);
  }
  accepted.stale.push(...[...dropped].filter(isReplanned));
}

function storeRoutes(
  { network, plans }: Facts,
  outcomes: readonly SearchedScope[],
  routes: ReadonlyMap<Lot, Leg[]>,
): void {
  for (const [{ id, booking }, legs] of routes) {
    if (sameLegs(legs, booking)) plans.lots.delete(id);
    else plans.lots.set(id, { id, legs, booking });
  }
  // What has happened to a lot stays so, whatever became of the search.
  for (const state of outcomes.flatMap(({ scope }) => scope.situation.lots)) {
    if (state.settled && !plans.lots.get(state.id)?.settled)
      plans.lots.set(state.id, { ...state, booking: network.lot(state.id).booking });
  }
}

/** Returns the vessels that lose a proposal without having been searched, and so need a search to get another. */
function overtakeProposals({ network }: Facts, proposals: Proposals, { standings, replanned }: Accepted): Vessel[] {
  return proposals.pending.flatMap((proposal) => {
    const vessels = proposal.vessels.flatMap(({ id }) => network.vessels.get(id) ?? []);
    if (vessels.length === proposal.vessels.length && !vessels.some((vessel) => standings.has(vessel))) return [];
    proposals.close(proposal, 'overtaken');
    return vessels.every((vessel) => replanned.has(vessel)) ? [] : vessels;
  });
}

/** Drops what a new schedule has made void. The last revision of a vessel that has left is kept, so that revisions only rise. */
export function forgetRetired(facts: Facts, outbox: Message[]): void {
  const { network, plans, fleet } = facts;
  const board = new AlertBoard(plans.alerts, outbox);
  for (const [id, { revision }] of plans.itineraries) {
    if (network.vessels.has(id)) continue;
    plans.counters.set(`revision/${id}`, revision);
    for (const table of [plans.plans, plans.itineraries, plans.orders]) table.delete(id);
    resolveAlertsOf(board, id, facts.at);
  }
  const routes = new RoutesInForce(facts);
  for (const id of plans.lots.keys()) {
    const lot = network.lots.get(id);
    if (!lot || !routes.isOffBooking(lot)) plans.lots.delete(id);
  }
  for (const [id, orders] of plans.orders) {
    const pinnedCalls = orders.pinnedCalls?.filter((call) => network.calls.has(call));
    if (pinnedCalls?.length !== orders.pinnedCalls?.length) plans.orders.set(id, { ...orders, pinnedCalls });
  }
  for (const key of plans.assessments.keys()) if (!fleet.notices.has(key)) plans.assessments.delete(key);
}
