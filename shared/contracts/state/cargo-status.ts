import { cached } from '../../base/cached.js';
import { hoursOf, isoOf } from '../../base/time.js';
import { type CallLookup, type Carriage, carryLot, whereaboutsOf } from '../../core/model/carriage.js';
import { isCharter, isShipLeg, type Leg, type StrandedLot } from '../../core/model/formats/plan.js';
import type { Lot, Network, Vessel } from '../../core/model/network.js';
import { type Calendars, calendarsOf } from '../../core/model/rules/calendar.js';
import { asStranded, heldLegsOf } from '../../core/model/stranding.js';
import type { Stage } from '../events/outputs.js';
import { HIRED_NAMES, stageOf } from '../events/stages.js';
import { disruptionOf, type FleetState, isBinding } from './fleet-state.js';
import type { PlanState } from './plan-state.js';
import { storedRouteOf, routeInForceOf, strandedLotOf, strandingOf } from './stored-route.js';
import { madeAt, madeCallIds } from './voyage-facts.js';

export const CARGO_STATUSES = ['waiting', 'aboard', 'at-hub', 'chartered', 'by-land', 'delivered', 'stranded'] as const;

export interface CargoStatus {
  status: (typeof CARGO_STATUSES)[number];
  vessel?: string;
  /** Where it lies, or which it has left by charter or by land. */
  port?: string;
  legs: Leg[];
  stranded?: StrandedLot;
}

const statusOn = (hired: Leg): CargoStatus['status'] => (isCharter(hired) ? 'chartered' : 'by-land');

/**
 * Where a lot is, as far as the calls made tell. It follows from its route in force, so it is never stored and can't
 * disagree.
 */
export function cargoStatusOf(network: Network, fleet: FleetState, plans: PlanState, lot: Lot): CargoStatus {
  const { legs, settled } = storedRouteOf(network, plans, lot.id) ?? { legs: lot.booking };
  const stranding = strandingOf(network, plans, lot);
  const travelled = stranding ? heldLegsOf(legs, stranding.standIn) : legs;
  const { done, aboard, port } = whereaboutsOf(network, lot, travelled, (callId) => madeAt(network, fleet, callId));
  if (aboard) return { status: 'aboard', vessel: aboard.vessel.id, legs };
  if (done.length === legs.length && !stranding) return { status: 'delivered', port: port?.code, legs };
  if (settled && !isShipLeg(legs[done.length])) return { status: statusOn(legs[done.length]), port: port?.code, legs };
  return { status: done.length ? 'at-hub' : 'waiting', port: port?.code, legs };
}

/** Nobody reports on a charter or a lorry, so it is taken to arrive when the plan says. */
export function isDelivered(
  { legs, deliveredHours = -Infinity }: Carriage,
  times: CallLookup,
  nowHours: number,
): boolean {
  const isLanded = legs.every((leg) => !isShipLeg(leg) || times(leg.discharge)?.made);
  return isLanded && (isShipLeg(legs[legs.length - 1]) || deliveredHours <= nowHours);
}

/** Its legs, at the ports and the times of the plan. */
export function stagesOf(network: Network, { legs, legTimes }: Carriage, times: CallLookup): Stage[] {
  const callOf = (id: string): { port: string; vessel: string } => {
    const { port, vessel } = network.call(id);
    return { port: (times(id)?.port ?? port).code, vessel: vessel.id };
  };
  return legs.map((leg, index) => {
    const { startHours = NaN, endHours = NaN } = legTimes.at(index) ?? {};
    const [start, end] = [startHours, endHours].map((hours) => (Number.isFinite(hours) ? isoOf(hours) : undefined));
    return { ...stageOf(leg, callOf), start, end };
  });
}

/** "Yantian to Nansha by road, then to Rotterdam on Meridian". */
export function describeStages({ ports, vessels }: Network, stages: readonly Stage[]): string {
  const portName = (code: string): string => ports.get(code)?.name || code;
  const described = stages.map(({ by, vessel = '', from, to }, index) => {
    const means = by === 'vessel' ? `on ${vessels.get(vessel)?.name || vessel}` : `by ${HIRED_NAMES[by]}`;
    return `${index || from === undefined ? '' : `${portName(from)} `}to ${portName(to)} ${means}`;
  });
  return described.join(', then ');
}

/** The lots under the plans in force, at one instant. */
export class CargoInForce {
  private readonly calendars: Calendars;
  private readonly calls = new Map<Vessel, Map<string, ReturnType<CallLookup>>>();

  constructor(
    readonly network: Network,
    private readonly fleet: FleetState,
    private readonly plans: PlanState,
    private readonly nowHours: number,
  ) {
    this.calendars = calendarsOf(network, [...fleet.notices.values()].filter(isBinding).map(disruptionOf));
  }

  /** Its route, or another, with the times that follow from it. A stranded lot has those only as far as it gets, and no delivery. */
  carriageOf(lot: Lot, other?: Leg[]): Carriage {
    const { network, plans, calendars, times } = this;
    const [legs, stranding] = [routeInForceOf(network, plans, lot), strandingOf(network, plans, lot)];
    if (other || !stranding) return carryLot(network, calendars, lot, other ?? legs, times);
    const held = carryLot(network, calendars, lot, heldLegsOf(legs, stranding.standIn), times);
    const { strandedCost, lateHours } = asStranded(carryLot(network, calendars, lot, stranding.standIn, times));
    return { ...held, legs, deliveredHours: undefined, lateHours, strandedCost };
  }

  /** Where it is, with charters and lorries taken to keep their times. A lot is stranded from when its route is known to fail. */
  statusOf(carriage: Carriage): CargoStatus {
    const { lot, legs, legTimes, deliveredHours } = carriage;
    let where = cargoStatusOf(this.network, this.fleet, this.plans, lot);
    const stranded = strandedLotOf(this.network, this.plans, lot);
    if (stranded) return { ...where, status: 'stranded', stranded };
    if (deliveredHours === undefined || where.status === 'aboard' || where.status === 'delivered') return where;
    if (isDelivered(carriage, this.times, this.nowHours))
      return { status: 'delivered', port: lot.destination.code, legs };
    const doneCount = legs.findLastIndex((leg) => isShipLeg(leg) && this.times(leg.discharge)?.made) + 1;
    where = { ...where, status: doneCount ? 'at-hub' : 'waiting' };
    for (let index = doneCount; index < legs.length; index++) {
      const [leg, { startHours, endHours }] = [legs[index], legTimes[index]];
      if (isShipLeg(leg) || this.nowHours <= startHours) break;
      if (this.nowHours < endHours) return { status: statusOn(leg), port: leg.from, legs };
      where = { status: 'at-hub', port: leg.to, legs };
    }
    return where;
  }

  readonly times: CallLookup = (callId) =>
    cached(this.calls, this.network.call(callId).vessel, ({ id }) => {
      const { calls = [] } = this.plans.plans.get(id)?.plan ?? this.plans.itineraries.get(id) ?? {};
      const made = madeCallIds(this.fleet, id);
      return new Map(
        calls.map((call, order) => {
          // Just after a load, a plan may still name a port that the schedule has dropped.
          const port = this.network.ports.get(call.port);
          return [call.id, port && { order, port, berthHours: hoursOf(call.berth), made: made.includes(call.id) }];
        }),
      );
    }).get(callId);
}
