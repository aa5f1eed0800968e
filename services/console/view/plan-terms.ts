// How both the server and the page read a plan. The page bundles this, so it imports no schema.
import { hasReached } from '../../../shared/contracts/events/reached.js';
import type { Leg, PlannedCall } from '../../../shared/core/model/formats/plan.js';
import type { LegView } from './protocol.js';

/** The vessel has berthed there, or is taken to have. */
export const isMade = (call: PlannedCall): boolean => hasReached(call, 'berth');

export function legView(leg: Leg, callOf: (id: string) => { port: string; vessel?: string }): LegView {
  if (!('discharge' in leg)) return { from: leg.from, to: leg.to };
  const { port, vessel } = callOf(leg.discharge);
  return { from: leg.load && callOf(leg.load).port, to: port, vessel };
}

/** A lane serves both directions. */
export const laneKey = (from: string, to: string): string => JSON.stringify([from, to].sort());
