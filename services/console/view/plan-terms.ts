// How both the server and the page read a plan. The page bundles this, so it imports no schema.
import { hasReached } from '../../../shared/contracts/events/reached.js';
import type { PlannedCall } from '../../../shared/core/model/formats/plan.js';

/** The vessel has berthed there, or is taken to have. */
export const isMade = (call: PlannedCall): boolean => hasReached(call, 'berth');

/** A sea leg between two ports, and the passages that it goes through. */
export interface Lane {
  from: string;
  to: string;
  via: readonly string[];
}

/** A lane serves both directions, and is kept as from the port with the lesser code. */
export function laneKey({ from, to, via }: Lane): string {
  return JSON.stringify(from <= to ? [from, to, ...via] : [to, from, ...via.toReversed()]);
}

export function laneOf(key: string): Lane {
  const [from, to, ...via] = JSON.parse(key) as string[];
  return { from, to, via };
}

/** The leg into each of these stops, for a voyage that starts off a port. */
export function lanesAlong(start: string, stops: readonly { port: string; via?: string[] }[]): Lane[] {
  return stops.map(({ port, via = [] }, index) => ({ from: index ? stops[index - 1].port : start, to: port, via }));
}
