import { routesOf } from '../model/decisions.js';
import { type Decisions, isShipLeg, type Leg } from '../model/formats/plan.js';
import type { Lot } from '../model/network.js';
import type { MadeCall } from '../model/situation.js';
import { type SailedCall, isDetour } from '../model/voyage.js';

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
