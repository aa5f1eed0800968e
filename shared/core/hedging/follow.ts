import { routesOf } from '../model/decisions.js';
import { type Decisions, isShipLeg, type Leg } from '../model/formats/plan.js';
import type { Lot, Network, Port } from '../model/network.js';
import type { MadeCall, Progress } from '../model/situation.js';
import { type SailedCall, type SailedVoyage, isDetour } from '../model/voyage.js';

export function madeCallOf(sailed: SailedCall): MadeCall {
  const { call, port, speed, way, transits, arrivalHours, berthHours, departureHours } = sailed;
  const queuedHours = transits.reduce((sum, transit) => sum + transit.entryHours - transit.arrivalHours, 0);
  return {
    id: call.id,
    speed,
    ...(port !== call.port && { port: port.code }),
    ...(isDetour(sailed) && { via: way.via }),
    ...(queuedHours > 0 && { queuedHours }),
    arrivalHours,
    berthHours,
    departureHours,
  };
}

/** Where a vessel stands at a later time, if from `start` it sails this voyage. */
export function progressAt(network: Network, voyage: SailedVoyage, start: Progress, atHours: number): Progress {
  const berthed = voyage.calls.filter((call) => call.made || call.berthHours <= atHours);
  const made = [...start.made, ...berthed.slice(start.made.length).map(madeCallOf)];
  const [last, next] = [made.at(-1), voyage.calls.at(made.length)];
  if (!last) return start;
  const left = made.length === start.made.length ? start : { made, freeAtHours: last.departureHours };
  if (!next?.speed || atHours <= left.freeAtHours) return left;

  const fromStartNmi = (port: Port): number =>
    left.underway?.toGoNmi[port.code] ?? network.distanceNmi(berthed[berthed.length - 1].port, port);
  const legNmi = fromStartNmi(next.port);
  const share = Math.min(1, ((atHours - left.freeAtHours) * next.speed) / legNmi);
  // Stewart's theorem: the table gives the triangle's sides, and the vessel is somewhere along one of them.
  const toGoNmi = (port: Port): number => {
    const [before, after] = [fromStartNmi(port), network.distanceNmi(next.port, port)];
    const squared = (1 - share) * before ** 2 + share * after ** 2 - share * (1 - share) * legNmi ** 2;
    return Math.sqrt(Math.max(0, squared));
  };
  const open = voyage.vessel.calls.filter((call) => !made.some(({ id }) => id === call.id));
  return {
    made,
    freeAtHours: atHours,
    underway: {
      sailedNmi: (left.underway?.sailedNmi ?? 0) + share * legNmi,
      speed: next.speed,
      toGoNmi: Object.fromEntries(
        open.flatMap(({ port }) => [port, ...port.alternates]).map((port) => [port.code, toGoNmi(port)]),
      ),
    },
    ...(share === 1 && { anchored: { port: next.port.code, sinceHours: next.arrivalHours } }),
  };
}

/** What a route loads and discharges at these calls, as text that can be compared. */
export function workAt(calls: readonly string[], legs: readonly Leg[]): string {
  let work = '';
  for (const leg of legs) {
    if (!isShipLeg(leg)) continue;
    if (leg.load !== undefined && calls.includes(leg.load)) work += `+${calls.indexOf(leg.load)}`;
    if (calls.includes(leg.discharge)) work += `-${calls.indexOf(leg.discharge)}`;
  }
  return work;
}

/** The routes of `wanted`, but those of `followed` for the lots that the two handle differently at these calls. */
export function routesAfter(
  lots: readonly Lot[],
  calls: readonly string[],
  followed: Decisions,
  wanted: Decisions,
): Decisions['cargo'] {
  const [followedLegs, wantedLegs] = [routesOf(followed), routesOf(wanted)];
  return lots.flatMap((lot) => {
    const agree = workAt(calls, followedLegs(lot)) === workAt(calls, wantedLegs(lot));
    const legs = agree ? wantedLegs(lot) : followedLegs(lot);
    return legs === lot.booking ? [] : { id: lot.id, legs };
  });
}
