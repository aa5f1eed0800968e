import { isShipLeg, type Leg, sameLegs } from '../../core/model/formats/plan.js';
import type { Network } from '../../core/model/network.js';
import type { LotState } from '../../core/model/situation.js';
import type { PlanState } from './plan-state.js';

/** A lot's route off its booking, unless a load has since changed that booking or dropped what the route uses. */
export function storedRouteOf(network: Network, plans: PlanState, lotId: string): LotState | undefined {
  const [stored, lot] = [plans.lots.get(lotId), network.lots.get(lotId)];
  if (!stored || !lot) return undefined;
  const { booking, ...state } = stored;
  const exists = (leg: Leg): boolean =>
    !isShipLeg(leg)
      ? network.ports.has(leg.from) && network.ports.has(leg.to)
      : network.calls.has(leg.discharge) && (leg.load === undefined || network.calls.has(leg.load));
  return sameLegs(booking, lot.booking) && state.legs.every(exists) ? state : undefined;
}
