import type { Network, Vessel } from '../model/network.js';
import { isCharter, type Leg } from '../model/plan.js';
import type { Move } from './moves.js';
import type { Scope } from './scope.js';

/**
 * The `fixed` vessels on which a move takes room that its lots did not have. A search does that only for a lot with no
 * other way, and it could not see what else those vessels carry.
 */
export function intrudedBy(network: Network, { members, situation }: Scope, { routes }: Move): Vessel[] {
  function passagesOn(legs: readonly Leg[]): { vessel: Vessel; into: string }[] {
    return legs.flatMap((leg) => {
      if (isCharter(leg)) return [];
      const { vessel } = network.call(leg.discharge);
      const { role, inForce = [] } = members.get(vessel)!;
      const calls = role === 'fixed' ? inForce.map(({ id }) => id) : [];
      const first = leg.load === undefined ? 0 : calls.indexOf(leg.load) + 1;
      if (leg.load !== undefined && !first) return [];
      return calls.slice(first, calls.indexOf(leg.discharge) + 1).map((into) => ({ vessel, into }));
    });
  }

  const legsBefore = new Map(routes.size ? situation.lots.map(({ id, legs }) => [id, legs]) : []);
  return [...routes].flatMap(([lot, legs]) => {
    const held = new Set(passagesOn(legsBefore.get(lot.id) ?? lot.booking).map(({ into }) => into));
    return passagesOn(legs).flatMap(({ vessel, into }) => (held.has(into) ? [] : vessel));
  });
}
