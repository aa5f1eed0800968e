import { linkedGroups } from '../../../shared/base/linked-groups.js';
import { hoursOf } from '../../../shared/base/time.js';
import type { Step } from '../../../shared/core/model/formats/plan.js';
import { SLIP_HOURS, touchedTestOf } from '../../../shared/core/model/freedom.js';
import type { Vessel } from '../../../shared/core/model/network.js';
import { aboardTeu } from '../../../shared/core/model/rules/capacity.js';
import type { Situation, VoyageState } from '../../../shared/core/model/situation.js';
import type { SailedVoyage } from '../../../shared/core/model/voyage.js';
import { freeToReturn, keepsPublishedSteps, mayReturnToBooking, publishedStepsFrom } from './back-to-published.js';
import { berthGroupOf, crowdedOut, neighboursOf, withBerthGroups } from './berth-sharing.js';
import type { Facts } from './facts/facts.js';
import { Pricing } from './facts/pricing.js';
import { RoutesInForce } from './facts/routes-in-force.js';
import { currentStanding, type Standing } from './facts/standing.js';

/** One vessel's part in a re-plan. */
export interface Member extends Standing {
  role: VoyageState['role'];
  /** What was known of it when the re-plan began. */
  basis: string;
}

/** A search that is independent of all others in its re-plan. */
export interface Scope {
  members: Map<Vessel, Member>;
  situation: Situation;
}

// A job has a fixed cost, so small independent parts travel together.
const MOST_SCOPES = 8;
const FEWEST_VESSELS_PER_SCOPE = 8;
/** A connection counts for more than a shared port in choosing who helps. */
const CONNECTION_WEIGHT = 4;

/** Draws in the vessels that a re-plan of `concerned` needs, and no more: those that can change do not grow with the fleet. */
export function scopesFor(facts: Facts, concerned: readonly Vessel[], mostScopes = MOST_SCOPES): Scope[] {
  const routes = new RoutesInForce(facts);
  const inForce = new Pricing(facts, new Map(), (lot) => routes.legs(lot));
  const { movers, free } = moversFor(facts, routes, inForce, concerned);
  const rebooks = facts.config.strategies.includes('rebook');
  const vessels = [...movers.keys()].sort((a, b) => a.index - b.index);
  const groups = linkedGroups(vessels, (vessel) => [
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

/** The vessels whose plans may change, and those that a change of the notices leaves free to keep the published plan. */
function moversFor(
  facts: Facts,
  routes: RoutesInForce,
  inForce: Pricing,
  concerned: readonly Vessel[],
): { movers: Map<Vessel, Member>; free: Set<Vessel> } {
  const { network, calendars } = facts;
  const movers = new Map<Vessel, Member>();
  function enlist(vessel: Vessel, role: Member['role']): Member {
    const standing =
      movers.get(vessel) ?? (facts.isOutdated(vessel) ? inForce.standing(vessel) : currentStanding(facts, vessel));
    const member = { ...standing, role, basis: facts.basis(vessel) };
    movers.set(vessel, member);
    return member;
  }
  const standings = (): Standing[] =>
    withBerthGroups(network, movers.keys()).map((vessel) => movers.get(vessel) ?? inForce.standing(vessel));
  /** Whoever loses a berth to a mover must be able to give way, and may then take another's. */
  function enlistCrowdedOut(): Vessel[] {
    const count = movers.size;
    const crowded = crowdedOut(facts, standings(), inForce.extraTeuAt);
    for (const [vessel, lostHours] of crowded) {
      if (lostHours > SLIP_HOURS) enlist(vessel, 'replan');
      else if (!movers.has(vessel)) enlist(vessel, 'support');
    }
    return [...crowded.keys(), ...(movers.size > count ? enlistCrowdedOut() : [])];
  }

  for (const vessel of concerned) enlist(vessel, 'replan');
  const notified = concerned.filter((vessel) => facts.hasNewNotice(vessel));
  // In review, a way back is for people to approve like any other change.
  const mayReturn = notified.length > 0 && network.terms.keepsSchedule && !facts.config.review;
  const free = mayReturn ? freeToReturn(facts, standings()) : new Set<Vessel>();
  for (const vessel of free) {
    if (keepsPublishedSteps(network, movers.get(vessel) ?? inForce.standing(vessel))) continue;
    const member = enlist(vessel, 'replan');
    member.inForce = publishedStepsFrom(network, member);
  }
  const isTouched = touchedTestOf(
    network,
    calendars,
    standings().map((standing) => ({ ...standing, role: 'replan' })),
  );
  // A notice reaches others through the queue for a berth.
  for (const vessel of neighboursOf(network, notified)) if (isTouched(vessel)) enlist(vessel, 'replan');
  const crowded = new Set(enlistCrowdedOut());
  const now = new Pricing(facts, movers, (lot) => routes.legs(lot));
  const isTied = network.terms.mayHold;
  const troubled = [...movers.keys()].filter((vessel) => {
    const lots = routes.lotsOn(vessel);
    if (crowded.has(vessel) || (isTied && lots.some((lot) => now.carry(lot).broken.length))) return true;
    if (isTied && isGoingToPlan(facts, now.voyage(vessel))) return false;
    return isTouched(vessel) || lots.some((lot) => routes.isOffBooking(lot));
  });
  for (const vessel of chooseHelpers(facts, routes, troubled, movers)) enlist(vessel, 'support');
  enlistCrowdedOut();
  return { movers, free };
}

/** Whether its only news is that it has done as it was told. The others have then nothing new to help with. */
function isGoingToPlan(facts: Facts, { vessel, calls }: SailedVoyage): boolean {
  const [record, voyage] = [facts.plans.plans.get(vessel.id), facts.fleet.voyages.get(vessel.id)];
  const causes = facts.newCauses(vessel);
  if (!record || record.provisional || causes.length !== 1 || causes[0] !== voyage?.cause) return false;
  const isNear = (hours: number, planned: string): boolean => Math.abs(hours - hoursOf(planned)) <= facts.marginHours;
  return calls.every(({ call, port, departureHours }, order) => {
    const planned = record.plan.calls.at(order);
    return planned?.id === call.id && planned.port === port.code && isNear(departureHours, planned.departure);
  });
}

/** The vessels most likely to help: those that share cargo with the troubled ones, then those that share ports. */
function chooseHelpers(
  { config, network }: Facts,
  routes: RoutesInForce,
  troubled: Vessel[],
  taken: ReadonlyMap<Vessel, Member>,
): Vessel[] {
  const scores = new Map<Vessel, number>();
  const credit = (vessel: Vessel, weight: number): void =>
    void (taken.has(vessel) || scores.set(vessel, (scores.get(vessel) ?? 0) + weight));
  for (const vessel of troubled) {
    for (const lot of routes.lotsOn(vessel)) for (const other of routes.vessels(lot)) credit(other, CONNECTION_WEIGHT);
  }
  for (const vessel of neighboursOf(network, troubled)) credit(vessel, 1);
  if (troubled.length && config.strategies.includes('rebook')) {
    const ports = new Set(troubled.flatMap((vessel) => vessel.calls.map((call) => call.port)));
    for (const port of ports) for (const call of port.calls) credit(call.vessel, 1);
    if (network.vessels.size - taken.size <= config.supportVessels)
      for (const vessel of network.vessels.values()) credit(vessel, 0);
  }
  const ranked = [...scores].sort(([a, scoreOfA], [b, scoreOfB]) => scoreOfB - scoreOfA || a.index - b.index);
  return ranked.slice(0, config.supportVessels).map(([vessel]) => vessel);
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
  return { members, situation: { disruptions, voyages, lots: states, nowHours } };
}
