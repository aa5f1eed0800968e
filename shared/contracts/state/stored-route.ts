import { isShipLeg, type Leg, sameLegs, type StrandedLot } from '../../core/model/formats/plan.js';
import type { Lot, Network } from '../../core/model/network.js';
import type { LotState } from '../../core/model/situation.js';
import type { PlanState, Stranding } from './plan-state.js';

/** Whether the schedule has the calls and ports of these legs. A load may drop them. */
export function isInSchedule({ ports, calls }: Network, legs: readonly Leg[]): boolean {
  return legs.every((leg) =>
    isShipLeg(leg)
      ? calls.has(leg.discharge) && (leg.load === undefined || calls.has(leg.load))
      : ports.has(leg.from) && ports.has(leg.to),
  );
}

/** A lot's route off its booking, unless a load has since changed that booking or dropped what the route uses. */
export function storedRouteOf(network: Network, plans: PlanState, lotId: string): LotState | undefined {
  const [stored, lot] = [plans.lots.get(lotId), network.lots.get(lotId)];
  if (!stored || !lot) return undefined;
  const { booking, ...state } = stored;
  return sameLegs(booking, lot.booking) && isInSchedule(network, state.legs) ? state : undefined;
}

export function routeInForceOf(network: Network, plans: PlanState, lot: Lot): Leg[] {
  return storedRouteOf(network, plans, lot.id)?.legs ?? lot.booking;
}

export function strandingOf(network: Network, plans: PlanState, lot: Lot): Stranding | undefined {
  const stranding = plans.stranded.get(lot.id);
  if (!stranding || !isInSchedule(network, stranding.standIn)) return undefined;
  return sameLegs(stranding.route, routeInForceOf(network, plans, lot)) ? stranding : undefined;
}

/** A stranded lot as it is published, with the proposal that would send it on. */
export function strandedLotOf(network: Network, plans: PlanState, lot: Lot): StrandedLot | undefined {
  const shown = strandingOf(network, plans, lot)?.shown;
  if (!shown) return undefined;
  for (const { id, state, cargo } of plans.proposals.values())
    if (state === 'pending' && cargo.some((route) => route.id === lot.id)) return { ...shown, proposal: id };
  return shown;
}
