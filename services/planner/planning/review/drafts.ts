import { groupBy } from '../../../../shared/base/group-by.js';
import { linkedGroups } from '../../../../shared/base/linked-groups.js';
import { evaluate } from '../../../../shared/core/model/evaluate.js';
import { type Decisions, sameCalls, sameLegs } from '../../../../shared/core/model/formats/plan.js';
import { calendarsOf } from '../../../../shared/core/model/rules/calendar.js';
import type { Situation } from '../../../../shared/core/model/situation.js';
import {
  type Amendment,
  claimsOf,
  lotClaim,
  rejectionKeysOf,
  routeKey,
  substanceOf,
  vesselClaim,
  withRoutes,
} from './amendment.js';
import { type LotChange, ownerOf } from './cargo-changes.js';
import { amendmentFor, type PlanPart, partsOf, standingAlone, inTime } from './parts.js';
import type { Review } from './review-job.js';
import { isWorthwhile, type ProposalDraft, type TriedAmendment, type Trials } from './trials.js';

/** Someone may be reading a pending proposal, so another takes its place only if it saves this share more. */
const REPLACING_SHARE = 0.01;

export interface Drafting {
  trials: Trials;
  /** With the lots on their routes in force. */
  situation: Situation;
  review: Review;
  minCallSaving: number;
  searchBest: (situation: Situation) => Decisions;
  isOverdue: () => boolean;
}

/** What is to be proposed now: the pending proposals that are still good, and what the best plan does beyond them. */
export function draftProposals(drafting: Drafting): ProposalDraft[] {
  const { trials, review, searchBest, isOverdue } = drafting;
  const goingBack = new Set(claimsOf(review.wayBack));
  const isSteady = ({ amendment }: { amendment: Amendment }): boolean =>
    !claimsOf(amendment).some((claim) => goingBack.has(claim));
  const pending = review.pending.flatMap(({ id, amendment }) => {
    const trial = trials.of(amendment);
    return isWorthwhile(trial) ? { ...trial, draft: { ...trial.draft, id } } : [];
  });
  const trialOf = (amendment: Amendment | undefined): TriedAmendment | undefined => {
    if (!amendment || rejectionKeysOf(amendment).some((key) => review.rejected.includes(key))) return undefined;
    return pending.find((known) => substanceOf(known.amendment) === substanceOf(amendment)) ?? trials.of(amendment);
  };
  const tryOut = (part: PlanPart, plan: Decisions): TriedAmendment | undefined => {
    const amendment = amendmentFor(trials, part, plan);
    return trialOf(amendment) ?? trialOf(trials.mended(amendment));
  };
  const steady = pending.filter(isSteady);
  // One that fails for a lot that has moved on is most likely still right about its calls.
  const outdated = review.pending
    .filter((each) => isSteady(each) && !pending.some(({ draft }) => draft.id === each.id))
    .map(({ amendment }) => ({ calls: trials.callsLeftOf(amendment), cargo: [], times: [] }));
  const best = searchBest(startOf(drafting, [...outdated, ...steady.map(({ amendment }) => amendment)]));
  const found = standingAlone(trials, partsTowards(drafting, best), (part) => tryOut(part, best), isOverdue);
  const chosen = steadily(drafting, steady, found);
  const lastResorts = inTime(
    stillStranded(drafting, chosen),
    (part) => tryOut(part, trials.kept.decisions),
    isOverdue,
  ).flatMap(({ trial }) => trial ?? []);
  return [...chosen, ...lastResorts].map(({ draft }) => draft);
}

/** The search for the best plan starts as if what is pending had been approved, and so leaves that only for a gain. */
function startOf({ trials, situation, review }: Drafting, pending: readonly Amendment[]): Situation {
  const amendments = [...pending, review.wayBack];
  const steps = new Map(amendments.flatMap(({ calls }) => calls.map(({ id, calls: own }) => [id, own] as const)));
  const voyages = situation.voyages.map((state) => {
    const barred = review.barred.flatMap(({ vessel, strategy }) => (vessel === state.vessel ? strategy : []));
    const orders = barred.length
      ? { ...state.orders, barred: [...(state.orders?.barred ?? []), ...barred] }
      : state.orders;
    return { ...state, orders, inForce: steps.get(state.vessel) ?? state.inForce };
  });
  const { lots } = withRoutes(
    situation,
    amendments.flatMap(({ cargo }) => cargo),
  );
  return {
    ...situation,
    voyages,
    lots: lots.filter(({ id, legs }) => !sameLegs(legs, trials.network.lot(id).booking)),
  };
}

function isOpen({ reserved, rejected }: Review, { lot, legs }: LotChange): boolean {
  return !reserved.includes(lotClaim(lot.id)) && !rejected.includes(routeKey({ id: lot.id, legs }));
}

function partsTowards({ trials, situation, review }: Drafting, best: Decisions): PlanPart[] {
  const { network, inForce } = trials;
  const after = evaluate(network, situation, best);
  const changers = best.vessels
    .filter(({ id, calls }) => !sameCalls(calls, trials.stepsOf(id)) && !review.reserved.includes(vesselClaim(id)))
    .map(({ id }) => network.vessel(id));
  const lots = [...after.lots.values()]
    .map(({ lot, legs }) => trials.changeOf(lot, legs))
    .filter((change) => (change.standIn || !sameLegs(change.route, change.legs)) && isOpen(review, change));
  return partsOf({ changers, lots }, inForce, after, calendarsOf(network, situation.disruptions));
}

/** Of pending and new proposals that decide the same vessels or lots, the pending stay unless the new do clearly more. */
function steadily(
  { trials, minCallSaving }: Drafting,
  pending: readonly TriedAmendment[],
  found: readonly TriedAmendment[],
): TriedAmendment[] {
  const savingOf = (some: TriedAmendment[]): number => some.reduce((sum, { draft }) => sum + draft.saving, 0);
  const lotsOf = (some: TriedAmendment[]): string[] =>
    some.flatMap(({ amendment }) => amendment.cargo.map(({ id }) => id));
  const all = [...new Set([...pending, ...found])];
  return linkedGroups(all, ({ amendment }) => claimsOf(amendment)).flatMap((rivals) => {
    const [old, fresh] = [pending, found].map((some) => rivals.filter((trial) => some.includes(trial)));
    if (!old.length || !fresh.length) return rivals;
    const helpsMore = lotsOf(fresh).some((id) => trials.kept.stranded.includes(id) && !lotsOf(old).includes(id));
    const margin = Math.max(minCallSaving, REPLACING_SHARE * Math.abs(savingOf(old)));
    const goesBack = fresh.some((trial) => trial.draft.restores && !old.includes(trial));
    return helpsMore || goesBack || savingOf(fresh) - savingOf(old) > margin ? fresh : old;
  });
}

/** Stranded lots that nothing provides for are offered their stand-ins, which always hold. */
function stillStranded({ trials, review }: Drafting, chosen: readonly TriedAmendment[]): PlanPart[] {
  const { network, kept, inForce } = trials;
  const provided = new Set(chosen.flatMap(({ amendment }) => claimsOf(amendment)));
  const lots = kept.stranded
    .filter((id) => !provided.has(lotClaim(id)))
    .map((id) => trials.changeOf(network.lot(id), inForce.legsOf(network.lot(id))))
    .filter((change) => isOpen(review, change));
  return [...groupBy(lots, (change) => ownerOf(network, change)).values()].map((own) => ({ changers: [], lots: own }));
}
