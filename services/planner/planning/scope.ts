import { linkedGroups } from '../../../shared/base/linked-groups.js';
import type { Step } from '../../../shared/core/model/formats/plan.js';
import type { Vessel } from '../../../shared/core/model/network.js';
import { aboardTeu } from '../../../shared/core/model/rules/capacity.js';
import type { Situation } from '../../../shared/core/model/situation.js';
import { mayReturnToBooking } from './back-to-published.js';
import { berthGroupOf, withBerthGroups } from './berth-sharing.js';
import type { Facts } from './facts/facts.js';
import { Pricing } from './facts/pricing.js';
import { RoutesInForce } from './facts/routes-in-force.js';
import { type Member, moversFor } from './movers.js';
import { pendingWithVessels } from './review/pending.js';

/** A search that is independent of all others in its re-plan. */
export interface Scope {
  members: Map<Vessel, Member>;
  situation: Situation;
  /** Only times may change without approval. */
  isReviewed: boolean;
}

// A job has a fixed cost, so small independent parts travel together.
const MOST_SCOPES = 8;
const FEWEST_VESSELS_PER_SCOPE = 8;

/** Draws in the vessels that a re-plan of `concerned` needs, and no more: those that can change do not grow with the fleet. */
export function scopesFor(facts: Facts, concerned: readonly Vessel[], mostScopes = MOST_SCOPES): Scope[] {
  const routes = new RoutesInForce(facts);
  const inForce = new Pricing(facts, new Map(), (lot) => routes.legs(lot));
  const { movers, free } = moversFor(facts, routes, inForce, concerned);
  const rebooks = facts.config.strategies.includes('rebook');
  const vessels = [...movers.keys()].sort((a, b) => a.index - b.index);
  const pending = [...pendingWithVessels(facts).values()];
  const groups = linkedGroups(vessels, (vessel) => [
    ...pending.filter((together) => together.includes(vessel)),
    ...routes.lotsOn(vessel),
    berthGroupOf(facts.network, vessel),
    ...(rebooks ? vessel.calls.map((call) => call.port) : []),
  ]);
  const size = Math.max(FEWEST_VESSELS_PER_SCOPE, Math.ceil(vessels.length / mostScopes));
  const packs: Vessel[][] = [];
  for (const group of groups.filter((group) => group.some((vessel) => movers.get(vessel)!.role === 'replan'))) {
    if ((packs.at(-1)?.length ?? size) >= size) packs.push([]);
    packs[packs.length - 1].push(...group);
  }
  return packs.map((pack) =>
    scopeOf(facts, routes, inForce, new Map(pack.map((vessel) => [vessel, movers.get(vessel)!])), free),
  );
}

/** The vessels that an event concerns, as against those that help or are only read. */
export function concernedIn({ members }: Scope): Vessel[] {
  return [...members].flatMap(([vessel, { role }]) => (role === 'replan' ? vessel : []));
}

function scopeOf(
  facts: Facts,
  routes: RoutesInForce,
  inForce: Pricing,
  members: Map<Vessel, Member>,
  free: ReadonlySet<Vessel>,
): Scope {
  const lots = new Set([...members.keys()].flatMap((vessel) => routes.lotsOn(vessel)));
  const partners = [...lots].flatMap((lot) => routes.vessels(lot));
  for (const vessel of withBerthGroups(facts.network, [...members.keys(), ...partners])) {
    if (!members.has(vessel))
      members.set(vessel, { ...inForce.standing(vessel), role: 'fixed', basis: facts.basis(vessel) });
  }
  const absentTeu = (vessel: Vessel, steps: readonly Step[]): number[] => {
    const absent = routes.lotsOn(vessel).filter((lot) => !lots.has(lot));
    return aboardTeu(
      steps,
      absent.map((lot) => ({ teu: lot.teu, legs: routes.legs(lot) })),
    );
  };
  const voyages = [...members].map(([vessel, { role, progress, inForce: steps, orders }]) => ({
    vessel: vessel.id,
    role,
    absentTeu: role === 'fixed' ? absentTeu(vessel, steps) : undefined,
    progress,
    inForce: steps,
    orders,
  }));
  // The stays of `fixed` vessels follow the work, so their own lots are needed where those have left their booking.
  const worked = facts.network.terms.mayHold ? [...members.keys()].flatMap((vessel) => routes.lotsOn(vessel)) : [];
  const isReturning = (vessel: Vessel): boolean => free.has(vessel) && members.get(vessel)?.role !== 'fixed';
  const states = [
    ...[...lots]
      .flatMap((lot) => routes.state(lot) ?? [])
      .filter((state) => !mayReturnToBooking(facts, state, isReturning)),
    ...[...new Set(worked)]
      .filter((lot) => !lots.has(lot) && routes.isOffBooking(lot))
      .map((lot) => ({ id: lot.id, legs: routes.legs(lot) })),
  ];
  const { disruptions, nowHours } = facts;
  return { members, situation: { disruptions, voyages, lots: states, nowHours }, isReviewed: facts.config.review };
}
