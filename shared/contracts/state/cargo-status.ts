import { whereaboutsOf } from '../../core/model/carriage.js';
import { isCharter, type Leg } from '../../core/model/formats/plan.js';
import type { Lot, Network } from '../../core/model/network.js';
import type { FleetState } from './fleet-state.js';
import type { PlanState } from './plan-state.js';
import { storedRouteOf } from './stored-route.js';
import { madeAt } from './voyage-facts.js';

export interface CargoStatus {
  status: 'waiting' | 'aboard' | 'at-hub' | 'chartered' | 'delivered';
  vessel?: string;
  port?: string;
  legs: Leg[];
}

/** Where a lot is. It follows from its route in force and the calls made, so it is never stored and can't disagree. */
export function cargoStatusOf(network: Network, fleet: FleetState, plans: PlanState, lot: Lot): CargoStatus {
  const { legs, settled } = storedRouteOf(network, plans, lot.id) ?? { legs: lot.booking };
  const { done, aboard, port } = whereaboutsOf(network, lot, legs, (callId) => madeAt(network, fleet, callId));
  if (aboard) return { status: 'aboard', vessel: aboard.vessel.id, legs };
  if (done.length === legs.length) return { status: 'delivered', port: port?.code, legs };
  if (settled && isCharter(legs[done.length])) return { status: 'chartered', port: port?.code, legs };
  return { status: done.length ? 'at-hub' : 'waiting', port: port?.code, legs };
}
