import type { CallView, VesselView } from '../../view/protocol.js';
import type { ComparedCall, ComparedVoyage } from './voyage.js';

/** A call that a port was to have, or has gained as a substitute. */
export interface PortCall {
  id: string;
  port: string;
  vessel: VesselView;
  published: CallView;
  /** Absent if it is not made here. */
  planned?: ComparedCall;
  omitted: boolean;
  divertedTo?: string;
  /** When it berths, or was to. */
  atMs: number;
}

/** In the order of time. */
export function callsAt(port: string, voyages: readonly ComparedVoyage[]): PortCall[] {
  return voyages
    .flatMap(({ vessel, calls, omitted }) =>
      vessel.calls.flatMap((published): PortCall | [] => {
        const made = calls.find(({ id }) => id === published.id);
        const planned = made?.port === port ? made : undefined;
        if (!planned && published.port !== port) return [];
        const fate = { planned, omitted: omitted.includes(published), divertedTo: planned ? undefined : made?.port };
        const atMs = planned?.berthMs ?? Date.parse(published.arrival);
        return { id: published.id, port, vessel, published, ...fate, atMs };
      }),
    )
    .sort((a, b) => a.atMs - b.atMs);
}
