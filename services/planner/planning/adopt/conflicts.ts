import { hoursOf } from '../../../../shared/base/time.js';
import { vesselsOf } from '../../../../shared/core/model/carriage.js';
import type { Vessel } from '../../../../shared/core/model/network.js';
import { berthClashes } from '../../../../shared/core/model/rules/berths.js';
import { withBerthGroups } from '../berth-sharing.js';
import type { Facts } from '../facts/facts.js';
import { Pricing } from '../facts/pricing.js';
import { RoutesInForce } from '../facts/routes-in-force.js';
import type { Standing } from '../facts/standing.js';
import { type Move, movedCalls, type TimedCall, type TimedCalls } from '../moves.js';
import type { Scope } from '../scope.js';

/** A move, and the search that it comes from. */
export interface ScopedMove extends Move {
  scope: Scope;
}

/** A stored time is rounded to this. */
const SECOND_HOURS = 1 / 3600;

/** The times of the plans in force. Those of an outdated plan no longer follow from the facts, so they are read from it. */
export function timesInForce(facts: Facts, pricing: Pricing): TimedCalls {
  const { network, plans } = facts;
  const asStored = (vessel: Vessel): TimedCall[] =>
    (plans.plans.get(vessel.id)?.plan.calls ?? []).flatMap((planned, order) => {
      const [call, port] = [network.calls.get(planned.id), network.ports.get(planned.port)];
      const berthHours = hoursOf(planned.berth) + SECOND_HOURS;
      const departureHours = hoursOf(planned.departure) - SECOND_HOURS;
      const made = planned.reached === 'berth' || planned.reached === 'departure';
      return call?.vessel === vessel && port ? { call, port, order, made, berthHours, departureHours } : [];
    });
  return (vessel) => (facts.isOutdated(vessel) ? asStored(vessel) : pricing.voyage(vessel).calls);
}

/** Where each vessel stands after these moves. A fixed vessel is only priced again, unless it moves in another scope. */
export function standingsAfter(moves: readonly ScopedMove[]): Map<Vessel, Standing> {
  const standings = new Map<Vessel, Standing>();
  for (const { scope, steps } of moves) {
    for (const [vessel, inForce] of steps) {
      const member = scope.members.get(vessel)!;
      if (member.role !== 'fixed' || !standings.has(vessel)) standings.set(vessel, { ...member, inForce });
    }
  }
  return standings;
}

/**
 * The sets of vessels that these moves would bring into conflict, though each search was right by what it saw: they
 * want one berth, or a `fixed` one has other work and so other times, and a lot that the search lacked misses it.
 */
export function conflictsOf(facts: Facts, moves: readonly ScopedMove[], before: TimedCalls): Vessel[][] {
  const { network } = facts;
  if (!network.terms.mayHold) return [];
  const routes = new RoutesInForce(facts);
  const rerouted = new Map(moves.flatMap((move) => [...move.routes]));
  const standings = standingsAfter(moves);
  const pricing = new Pricing(facts, standings, (lot) => rerouted.get(lot) ?? routes.legs(lot), rerouted.keys());
  const stays = withBerthGroups(network, standings.keys()).flatMap((vessel) =>
    standings.has(vessel) ? pricing.voyage(vessel).calls : before(vessel),
  );
  const clashes = berthClashes(stays).filter((clash) => clash.some(({ made }) => !made));
  const missed = moves
    .flatMap(({ scope, steps }) => [...steps.keys()].filter((vessel) => scope.members.get(vessel)!.role === 'fixed'))
    .filter((vessel) => movedCalls(pricing.voyage(vessel).calls, before(vessel)).length)
    .flatMap((vessel) => routes.lotsOn(vessel).map((lot) => ({ vessel, ...pricing.carry(lot) })))
    .filter(({ lot, broken }) => broken.length && !routes.state(lot)?.settled);
  return [
    ...clashes.map((clash) => clash.map(({ call }) => call.vessel)),
    ...missed.map(({ vessel, legs }) => [vessel, ...vesselsOf(network, legs)]),
  ];
}
