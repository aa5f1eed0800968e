import type { Proposal } from '../../../../shared/contracts/events/outputs.js';
import { storedRouteOf } from '../../../../shared/contracts/state/stored-route.js';
import { hasMade } from '../../../../shared/contracts/state/voyage-facts.js';
import { lotsInPlay } from '../../../../shared/core/model/decisions.js';
import type { Route } from '../../../../shared/core/model/formats/plan.js';
import type { Strategy } from '../../../../shared/core/model/formats/strategies.js';
import type { Situation } from '../../../../shared/core/model/situation.js';
import { freeToReturn, mayReturnToBooking, publishedStepsFrom } from '../back-to-published.js';
import { noticesBearingOn } from '../facts/bearing.js';
import type { Facts } from '../facts/facts.js';
import { type Amendment, amendmentOf, claimsOf, rejectionKeysOf } from './amendment.js';
import { withIntendedRoutes } from './kept-plan.js';
import { pendingWithVessels, proposalsIn } from './pending.js';

/** What a search in review mode must know of people's decisions, made and still to make. Plain JSON. */
export interface Review {
  /** The proposals that it is to keep, with fresh figures, or else to replace. */
  pending: { id: string; amendment: Amendment }[];
  /** The claims of the other pending proposals. */
  reserved: string[];
  /** The keys of the changes of calls, and of the routes, that have been rejected. */
  rejected: string[];
  barred: { vessel: string; strategy: Strategy }[];
  /** The vessels and lots that nothing keeps from the published plan any more. */
  wayBack: Amendment;
  /** The routes in force of stranded lots, where those are not their bookings. */
  routes: Route[];
  /** Only put this in force, and propose nothing. */
  approved?: Amendment;
}

export function reviewFor(facts: Facts, situation: Situation): Review {
  const { network, plans } = facts;
  const movers = new Set(situation.voyages.filter(({ role }) => role !== 'fixed').map(({ vessel }) => vessel));
  const open = [...pendingWithVessels(facts)].map(([proposal, vessels]) => ({
    id: proposal.id,
    amendment: amendmentOf(proposal),
    isInHand: vessels.every(({ id }) => movers.has(id)),
  }));
  const rejected = proposalsIn(facts, 'rejected');
  return {
    pending: open.filter(({ isInHand }) => isInHand),
    reserved: open.flatMap(({ isInHand, amendment }) => (isInHand ? [] : claimsOf(amendment))),
    rejected: rejected.map(amendmentOf).flatMap(rejectionKeysOf),
    barred: rejected.flatMap((proposal) => barsOf(facts, proposal)),
    wayBack: wayBackIn(facts, withIntendedRoutes(network, situation), movers),
    routes: situation.lots.flatMap(({ id }) => storedRouteOf(network, plans, id) ?? []),
  };
}

/**
 * A rejection bars each of its vessels from the weightiest kind of change that it had for it. That lapses once the
 * calls concerned are made, or a new notice gives the vessel another problem.
 */
function barsOf(facts: Facts, { changes = [], notices = [] }: Proposal): Review['barred'] {
  const { network, fleet } = facts;
  return changes.flatMap(({ vessel, kinds, calls }) => {
    const strategy = kinds.find((kind) => kind !== 'restore');
    const isAhead = calls.some((id) => network.calls.has(id) && !hasMade(fleet, network.call(id)));
    const known = network.vessels.get(vessel);
    const isSameProblem =
      known && noticesBearingOn(facts, [known]).every(({ id, state }) => state !== 'in-force' || notices.includes(id));
    return strategy && isAhead && isSameProblem ? { vessel, strategy } : [];
  });
}

function wayBackIn(facts: Facts, situation: Situation, movers: ReadonlySet<string>): Amendment {
  const { network } = facts;
  const standings = situation.voyages.map((state) => ({ ...state, inForce: state.inForce ?? [] }));
  const hasNews = situation.voyages
    .flatMap(({ vessel, role }) => (role === 'replan' ? network.vessel(vessel) : []))
    .some((vessel) => facts.hasNewNotice(vessel) || facts.pendingUndo(vessel));
  if (!hasNews || !network.terms.keepsSchedule) return { calls: [], cargo: [], times: [] };
  const free = new Set([...freeToReturn(facts, standings)].filter(({ id }) => movers.has(id)));
  const states = new Map(situation.lots.map((state) => [state.id, state]));
  return {
    calls: standings
      .filter(({ vessel }) => free.has(network.vessel(vessel)))
      .map((standing) => ({ id: standing.vessel, calls: publishedStepsFrom(network, standing) })),
    cargo: lotsInPlay(network, situation)
      .map(({ id, booking }) => ({ id, legs: booking }))
      .filter((booked) => mayReturnToBooking(facts, states.get(booked.id) ?? booked, (vessel) => free.has(vessel))),
    times: [],
  };
}
