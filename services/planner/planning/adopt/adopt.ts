import type { Carriage } from '../../../../shared/core/model/carriage.js';
import { decisionsInForce, lotsInPlay, routesOf } from '../../../../shared/core/model/decisions.js';
import type { Outlook } from '../../../../shared/core/model/formats/outlook.js';
import { type Leg, sameLegs, sameSteps } from '../../../../shared/core/model/formats/plan.js';
import type { Lot, Vessel } from '../../../../shared/core/model/network.js';
import type { Facts } from '../facts/facts.js';
import { Pricing } from '../facts/pricing.js';
import { RoutesInForce } from '../facts/routes-in-force.js';
import type { Standing } from '../facts/standing.js';
import { type Move, movesBetween, type TimedCalls } from '../moves.js';
import { withIntendedRoutes } from '../review/kept-plan.js';
import { strand } from '../review/strandings.js';
import type { ProposalDraft } from '../review/trials.js';
import { concernedIn, type Scope } from '../scope.js';
import type { SearchedScope } from '../search/search.js';
import { conflictsOf, type ScopedMove, standingsAfter, timesInForce } from './conflicts.js';
import { overbookedBy } from './overbooking.js';

/** What has become the plan in force. */
export interface Adoption {
  standings: Map<Vessel, Standing>;
  /** The vessels that were searched afresh, each with its search's failure if any. */
  replanned: Map<Vessel, string | undefined>;
  /** The vessels that got no plan at all, with the reason. */
  unplanned: Map<Vessel, string>;
  /** Those of `replanned` whose search the time limit ended. */
  outOfTime?: Set<Vessel>;
  outlooks: Map<Vessel, Outlook[]>;
  drafts: ProposalDraft[];
  /** The ids of the pending proposals that are overtaken unless they are among the drafts. */
  reviewed: string[];
  /** Lots whose route has changed, as they were before. */
  rerouted: Carriage[];
  /** Lots that are newly stranded, or with another stand-in, place or reason. */
  stranded: Lot[];
  /** Their result was dropped, so they must be planned again. */
  stale: Vessel[];
  /** To be searched together, because one of them must first make room: for a lot, or at a berth. */
  widened: Vessel[];
}

type Routes = Map<Lot, Leg[]>;

/** The moves of a re-plan, sorted out. */
interface Sifted {
  kept: ScopedMove[];
  dropped: ScopedMove[];
  widened: Vessel[];
}

/**
 * Takes what is still good of the results, and stores the lots' new routes. `facts` are those of now, on the schedule
 * that was searched. A move that a newer event has overtaken is dropped whole, so room on a vessel is never promised twice.
 */
export function adopt(facts: Facts, searched: readonly SearchedScope[]): Adoption {
  const { kept, dropped, widened, routesBefore, pricingBefore } = sifted(facts, searched);
  const standIns = standInsOf(facts, searched, dropped);
  const routes: Routes = new Map(kept.flatMap((move) => [...move.routes]).filter(([lot]) => !standIns.has(lot)));
  const asItWas = (lot: Lot): Carriage => {
    const carriage = pricingBefore.carry(lot);
    const isStranded = carriage.strandedCost !== undefined;
    return isStranded ? { ...carriage, legs: routesBefore.decided(lot), deliveredHours: undefined } : carriage;
  };
  const adoption: Adoption = {
    standings: standingsAfter(kept),
    replanned: new Map(),
    unplanned: new Map(),
    outlooks: new Map(),
    drafts: [],
    reviewed: [],
    rerouted: [...routes]
      .filter(([lot, legs]) => !sameLegs(legs, routesBefore.decided(lot)))
      .map(([lot]) => asItWas(lot)),
    stranded: [],
    stale: [],
    widened,
  };
  for (const one of searched) {
    const [moved, unmoved] = [kept, dropped].map(
      (some) => new Set(some.flatMap(({ scope, steps }) => (scope === one.scope ? [...steps.keys()] : []))),
    );
    account(facts, one, moved, unmoved, adoption);
  }
  storeRoutes(facts, searched, routes);
  if (standIns.size) {
    const routesNow = new RoutesInForce(facts);
    const legsOf = (lot: Lot): Leg[] => standIns.get(lot) ?? routesNow.legs(lot);
    adoption.stranded = strand(facts, standIns, new Pricing(facts, adoption.standings, legsOf, standIns.keys()));
  }
  facts.forgetBases();
  return adoption;
}

/** The vessels that keep these results from being adopted whole. It changes nothing. */
export function obstaclesTo(facts: Facts, searched: readonly SearchedScope[]): Vessel[] {
  const { dropped, widened } = sifted(facts, searched);
  const stale = dropped.flatMap(({ scope, steps }) => [...steps.keys()].filter((each) => isStale(facts, scope, each)));
  return [...new Set([...stale, ...widened])];
}

function sifted(
  facts: Facts,
  searched: readonly SearchedScope[],
): Sifted & { routesBefore: RoutesInForce; pricingBefore: Pricing } {
  const routesBefore = new RoutesInForce(facts);
  const pricingBefore = new Pricing(facts, new Map(), (lot) => routesBefore.legs(lot));
  const timesBefore = timesInForce(facts, pricingBefore);
  const moves = searched.flatMap((one) => movesOf(facts, one, routesBefore, timesBefore));
  return { ...sift(facts, moves, timesBefore), routesBefore, pricingBefore };
}

/** Of the lots that the searches leave stranded, unless that rests on a move that is dropped. */
function standInsOf({ network }: Facts, searched: readonly SearchedScope[], dropped: readonly ScopedMove[]): Routes {
  const stranded = searched.flatMap(({ result }) => {
    const legsOf = routesOf(result?.decisions ?? { cargo: [] });
    return (result?.stranded ?? []).map((id) => network.lot(id)).map((lot): [Lot, Leg[]] => [lot, legsOf(lot)]);
  });
  return new Map(stranded.filter(([lot]) => !dropped.some(({ routes }) => routes.has(lot))));
}

function isStale(facts: Facts, { members }: Scope, vessel: Vessel): boolean {
  return facts.basis(vessel) !== members.get(vessel)!.basis;
}

/** Those that change something, or answer an event. */
function movesOf(
  { network }: Facts,
  { scope, result }: SearchedScope,
  routes: RoutesInForce,
  timesBefore: TimedCalls,
): ScopedMove[] {
  if (!result) return [];
  const { members } = scope;
  const situation = withIntendedRoutes(network, scope.situation);
  const matters = (move: Move): boolean =>
    move.routes.size > 0 ||
    [...move.steps].some(([vessel, calls]) => {
      const { role, inForce } = members.get(vessel)!;
      return role === 'replan' || !sameSteps(calls, inForce);
    });
  // A search may start from other routes than those stored: events have cut one short, or it is back on its booking.
  const settled = new Map(situation.lots.flatMap(({ id, legs, settled }) => (settled ? [[id, legs]] : [])));
  const legsAfter = routesOf(result.decisions);
  // A stand-in that is approved as it is becomes the lot's route, which is a change.
  const legsBefore = (lot: Lot): Leg[] =>
    !result.stranded?.includes(lot.id) && sameLegs(routes.legs(lot), legsAfter(lot))
      ? routes.decided(lot)
      : routes.legs(lot);
  const cargo = lotsInPlay(network, situation).map((lot) => ({
    id: lot.id,
    legs: settled.get(lot.id) ?? legsBefore(lot),
  }));
  const before = { ...decisionsInForce(network, situation), cargo };
  return movesBetween(network, situation, before, result.decisions, timesBefore)
    .filter(matters)
    .map((move) => ({ ...move, scope }));
}

function sift(facts: Facts, moves: readonly ScopedMove[], timesBefore: TimedCalls): Sifted {
  const widened: Vessel[] = [];
  const accepted: Routes = new Map();
  let kept = moves.filter((move) => {
    const { scope, steps, routes } = move;
    const overbooked = overbookedBy(facts, scope, move, accepted);
    if (overbooked.length) widened.push(...overbooked, ...concernedIn(scope));
    if (overbooked.length || [...steps.keys()].some((vessel) => isStale(facts, scope, vessel))) return false;
    for (const [lot, legs] of routes) accepted.set(lot, legs);
    return true;
  });
  for (let count = Infinity; kept.length < count;) {
    count = kept.length;
    const conflicts = conflictsOf(facts, kept, timesBefore);
    kept = kept.filter(({ scope, steps }) => {
      const rivals = conflicts.filter((vessels) => vessels.some((vessel) => steps.has(vessel))).flat();
      if (rivals.length) widened.push(...rivals, ...concernedIn(scope));
      return !rivals.length;
    });
  }
  return { kept, dropped: moves.filter((move) => !kept.includes(move)), widened };
}

/** Notes what became of each vessel that a search concerned, and of its proposals. */
function account(
  facts: Facts,
  { scope, result, failure }: SearchedScope,
  moved: ReadonlySet<Vessel>,
  dropped: Set<Vessel>,
  adoption: Adoption,
): void {
  const concerned = concernedIn(scope);
  if (!result) return concerned.forEach((vessel) => adoption.unplanned.set(vessel, failure!));
  for (const vessel of concerned.filter((vessel) => moved.has(vessel))) {
    adoption.replanned.set(vessel, failure);
    if (result.stopped) (adoption.outOfTime ??= new Set()).add(vessel);
    adoption.outlooks.set(vessel, result.outlooks[vessel.id] ?? []);
  }
  const isSpoilt = (vessel: Vessel): boolean => dropped.has(vessel) || isStale(facts, scope, vessel);
  const vesselsOf = (draft: ProposalDraft): Vessel[] => draft.vessels.map(({ id }) => facts.network.vessel(id));
  const spoilt = result.drafts.filter((draft) => vesselsOf(draft).some(isSpoilt));
  adoption.drafts.push(...result.drafts.filter((draft) => !spoilt.includes(draft)));
  // What a spoilt draft would have kept or replaced stays pending until the next search.
  if (!spoilt.length && !concerned.some(isSpoilt)) adoption.reviewed.push(...(result.reviewed ?? []));
  adoption.stale.push(
    ...concerned.filter((vessel) => dropped.has(vessel)),
    ...spoilt.map((draft) => vesselsOf(draft)[0]),
  );
}

function storeRoutes(
  { network, plans }: Facts,
  searched: readonly SearchedScope[],
  routes: ReadonlyMap<Lot, Leg[]>,
): void {
  for (const [{ id, booking }, legs] of routes) {
    plans.stranded.delete(id);
    if (sameLegs(legs, booking)) plans.lots.delete(id);
    else plans.lots.set(id, { id, legs, booking });
  }
  // What has happened to a lot stays so, whatever became of the search.
  for (const { id, legs, settled } of searched.flatMap(({ scope, result }) => (result ? scope.situation.lots : []))) {
    if (!settled || plans.lots.get(id)?.settled) continue;
    plans.lots.set(id, { id, legs, settled, booking: network.lot(id).booking });
    plans.stranded.delete(id);
  }
}
