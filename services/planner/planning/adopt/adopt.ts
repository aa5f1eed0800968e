import type { Carriage } from '../../../../shared/core/model/carriage.js';
import { decisionsInForce } from '../../../../shared/core/model/decisions.js';
import type { Outlook } from '../../../../shared/core/model/formats/outlook.js';
import { type Leg, sameLegs, sameSteps } from '../../../../shared/core/model/formats/plan.js';
import type { Lot, Vessel } from '../../../../shared/core/model/network.js';
import type { Facts } from '../facts/facts.js';
import { Pricing } from '../facts/pricing.js';
import { RoutesInForce } from '../facts/routes-in-force.js';
import type { Standing } from '../facts/standing.js';
import { type Move, movesBetween } from '../moves.js';
import { concernedIn } from '../scope.js';
import type { ProposalDraft } from '../search/drafts.js';
import type { SearchedScope } from '../search/search.js';
import { overbookedBy } from './overbooking.js';

/** What has become the plan in force. */
export interface Adoption {
  standings: Map<Vessel, Standing>;
  /** The vessels that were searched afresh, each with its search's failure if any. */
  replanned: Map<Vessel, string | undefined>;
  /** The vessels that got no plan at all, with the reason. */
  unplanned: Map<Vessel, string>;
  outlooks: Map<Vessel, Outlook[]>;
  drafts: ProposalDraft[];
  /** Lots whose route has changed, as they were before. */
  rerouted: Carriage[];
  /** Their result was dropped, so they must be planned again. */
  stale: Vessel[];
  /** To be searched together, because a lot needs room that one of them must first make. */
  widened: Vessel[];
}

type Routes = Map<Lot, Leg[]>;

/**
 * Takes what is still good of the results, and stores the lots' new routes. `facts` are those of now, on the schedule
 * that was searched. A move that a newer event has overtaken is dropped whole, so room on a vessel is never promised twice.
 */
export function adopt(facts: Facts, searched: readonly SearchedScope[]): Adoption {
  const adoption: Adoption = {
    standings: new Map(),
    replanned: new Map(),
    unplanned: new Map(),
    outlooks: new Map(),
    drafts: [],
    rerouted: [],
    stale: [],
    widened: [],
  };
  const routes: Routes = new Map();
  for (const one of searched) accept(facts, one, adoption, routes);

  const routesBefore = new RoutesInForce(facts);
  const pricingBefore = new Pricing(facts, new Map(), (lot) => routesBefore.legs(lot));
  adoption.rerouted = [...routes]
    .filter(([lot, legs]) => !sameLegs(legs, routesBefore.legs(lot)))
    .map(([lot]) => pricingBefore.carry(lot));
  storeRoutes(facts, searched, routes);
  return adoption;
}

function accept(facts: Facts, { scope, result, failure }: SearchedScope, adoption: Adoption, accepted: Routes): void {
  if (!result) return concernedIn(scope).forEach((vessel) => adoption.unplanned.set(vessel, failure!));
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
    const overbooked = overbookedBy(facts, scope, move, accepted);
    if (overbooked.length) adoption.widened.push(...overbooked, ...concernedIn(scope));
    if (overbooked.length || [...steps.keys()].some(isStale)) {
      for (const vessel of steps.keys()) dropped.add(vessel);
      continue;
    }
    for (const [lot, legs] of routes) accepted.set(lot, legs);
    for (const [vessel, inForce] of steps) {
      // A fixed vessel is only priced again. It may be a mover in another scope, whose standing then counts.
      if (members.get(vessel)!.role !== 'fixed' || !adoption.standings.has(vessel))
        adoption.standings.set(vessel, { ...members.get(vessel)!, inForce });
      if (!isReplanned(vessel)) continue;
      adoption.replanned.set(vessel, failure);
      adoption.outlooks.set(vessel, result.outlooks[vessel.id] ?? []);
    }
  }
  for (const draft of result.drafts) {
    const vessels = draft.vessels.map(({ id }) => network.vessel(id));
    if (vessels.some((vessel) => dropped.has(vessel) || isStale(vessel)))
      for (const vessel of vessels) dropped.add(vessel);
    else adoption.drafts.push(draft);
  }
  adoption.stale.push(...[...dropped].filter(isReplanned));
}

function storeRoutes(
  { network, plans }: Facts,
  searched: readonly SearchedScope[],
  routes: ReadonlyMap<Lot, Leg[]>,
): void {
  for (const [{ id, booking }, legs] of routes) {
    if (sameLegs(legs, booking)) plans.lots.delete(id);
    else plans.lots.set(id, { id, legs, booking });
  }
  // What has happened to a lot stays so, whatever became of the search.
  for (const state of searched.flatMap(({ scope, result }) => (result ? scope.situation.lots : []))) {
    if (state.settled && !plans.lots.get(state.id)?.settled)
      plans.lots.set(state.id, { ...state, booking: network.lot(state.id).booking });
  }
}
