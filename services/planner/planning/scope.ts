import { linkedGroups } from '../../../shared/base/linked-groups.js';
import type { Step } from '../../../shared/core/model/formats/plan.js';
import { isTouched } from '../../../shared/core/model/freedom.js';
import type { Vessel } from '../../../shared/core/model/network.js';
import { aboardTeu } from '../../../shared/core/model/rules/capacity.js';
import type { Situation, VoyageState } from '../../../shared/core/model/situation.js';
import type { Facts } from './facts/facts.js';
import { RoutesInForce } from './facts/routes-in-force.js';
import { currentStanding, plannedStanding, type Standing } from './facts/standing.js';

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

/** Draws in the vessels that a re-plan of `concerned` needs, and no more: its size does not grow with the fleet. */
export function scopesFor(facts: Facts, concerned: readonly Vessel[], mostScopes = MOST_SCOPES): Scope[] {
  const routes = new RoutesInForce(facts);
  const movers = new Map(concerned.map((vessel) => [vessel, memberOf(facts, vessel, 'replan')]));
  const troubled = [...movers].filter(
    ([vessel, member]) =>
      isTouched(facts.network, facts.calendars, member) ||
      routes.lotsOn(vessel).some((lot) => routes.isOffBooking(lot)),
  );
  const helpers = chooseHelpers(
    facts,
    routes,
    troubled.map(([vessel]) => vessel),
    movers,
  );
  for (const vessel of helpers) movers.set(vessel, memberOf(facts, vessel, 'support'));

  const rebooks = facts.config.strategies.includes('rebook');
  const vessels = [...movers.keys()].sort((a, b) => a.index - b.index);
  const groups = linkedGroups(vessels, (vessel) => [
    ...routes.lotsOn(vessel),
    ...(rebooks ? vessel.calls.map((call) => call.port) : []),
  ]);
  const size = Math.max(FEWEST_VESSELS_PER_SCOPE, Math.ceil(vessels.length / mostScopes));
  const packs: Vessel[][] = [];
  for (const group of groups.filter((group) => group.some((vessel) => movers.get(vessel)!.role === 'replan'))) {
    if ((packs.at(-1)?.length ?? size) >= size) packs.push([]);
    packs[packs.length - 1].push(...group);
  }
  return packs.map((pack) => scopeOf(facts, routes, new Map(pack.map((vessel) => [vessel, movers.get(vessel)!]))));
}

/** The vessels that an event concerns, as against those that help or are only read. */
export function concernedIn({ members }: Scope): Vessel[] {
  return [...members].flatMap(([vessel, { role }]) => (role === 'replan' ? vessel : []));
}

function memberOf(facts: Facts, vessel: Vessel, role: Member['role']): Member {
  return {
    ...(role === 'fixed' ? plannedStanding(facts, vessel) : currentStanding(facts, vessel)),
    role,
    basis: facts.basis(vessel),
  };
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
  if (troubled.length && config.strategies.includes('rebook')) {
    const ports = new Set(troubled.flatMap((vessel) => vessel.calls.map((call) => call.port)));
    for (const port of ports) for (const call of port.calls) credit(call.vessel, 1);
    if (network.vessels.size - taken.size <= config.supportVessels)
      for (const vessel of network.vessels.values()) credit(vessel, 0);
  }
  const ranked = [...scores].sort(([a, scoreOfA], [b, scoreOfB]) => scoreOfB - scoreOfA || a.index - b.index);
  return ranked.slice(0, config.supportVessels).map(([vessel]) => vessel);
}

function scopeOf(facts: Facts, routes: RoutesInForce, members: Map<Vessel, Member>): Scope {
  const lots = new Set([...members.keys()].flatMap((vessel) => routes.lotsOn(vessel)));
  for (const lot of lots) {
    for (const vessel of routes.vessels(lot))
      if (!members.has(vessel)) members.set(vessel, memberOf(facts, vessel, 'fixed'));
  }
  const absentTeu = (vessel: Vessel, steps: readonly Step[]): number[] => {
    const absent = routes.lotsOn(vessel).filter((lot) => !lots.has(lot));
    return aboardTeu(
      steps,
      absent.map((lot) => ({ teu: lot.teu, legs: routes.legs(lot) })),
    );
  };
  const voyages = [...members].map(([vessel, { role, progress, inForce, orders }]) => ({
    vessel: vessel.id,
    role,
    absentTeu: role === 'fixed' ? absentTeu(vessel, inForce) : undefined,
    progress,
    inForce,
    orders,
  }));
  return {
    members,
    situation: { disruptions: facts.disruptions, voyages, lots: [...lots].flatMap((lot) => routes.state(lot) ?? []) },
  };
}
