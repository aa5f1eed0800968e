import type { FleetState } from './fleet-state.js';

/**
 * Whether it is the fleet service that answers an `undo` of this target: a port, passage or vessel event, or an action that
 * it has answered. The planner answers all others.
 */
export function fleetHoldsTarget(fleet: FleetState, target: string): boolean {
  return /^event-\d+$/.test(target) || fleet.outcomes.has(target);
}
