import type { Action, FleetAction } from '../events/actions.js';
import type { FleetState } from './fleet-state.js';

/**
 * Whether it is the fleet service that answers an `undo` of this target: a port, passage or vessel event, or an action that
 * it has answered. The planner answers all others.
 */
export function fleetHoldsTarget({ outcomes, withdrawals }: FleetState, target: string): boolean {
  return /^event-\d+$/.test(target) || outcomes.has(target) || withdrawals.has(target);
}

export function isForFleet(fleet: FleetState, action: Action): action is FleetAction {
  return action.action === 'retract' || (action.action === 'undo' && fleetHoldsTarget(fleet, action.target));
}

/** What an action would change in the fleet's state: by table, `[key, value]` to set and `[key]` to delete. */
export type FleetRehearsal =
  { refused: string } | { summary: string; rows: Partial<Record<keyof FleetState, [key: string, value?: unknown][]>> };
