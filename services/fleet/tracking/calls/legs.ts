// The sea leg that a vessel is on, and the passages by which it has come to each call.
import { trackedLegOf } from '../../../../shared/contracts/state/voyage-facts.js';
import { sameVia } from '../../../../shared/core/model/formats/plan.js';
import type { Port, Vessel } from '../../../../shared/core/model/network.js';
import { CALM } from '../../../../shared/core/model/rules/calendar.js';
import { scheduledSpeedOf } from '../../../../shared/core/model/rules/scheduled-speeds.js';
import { arrivalHoursBy } from '../../../../shared/core/model/rules/sea-leg.js';
import { netVia } from '../../../../shared/core/model/ways.js';
import { listedWay } from '../../../../shared/core/navigation/leg-line.js';
import { queuedHoursBy } from '../../../../shared/core/navigation/sea-position.js';
import type { TrackingContext } from '../context.js';
import { type CallAt, callsAhead, type ExpectedCall, fittingPlan, plannedCalls } from './expected.js';
import type { Stay } from './stay.js';

export interface PresentLeg {
  /** The last call made. Undefined before the first. */
  left: Stay | undefined;
  origin: Port;
  bound: Port;
  /** Undefined on a closing leg. */
  next: ExpectedCall | undefined;
  /** By the plan, as the table calls the way. */
  plannedVia: string[];
  /** The same, unless its positions show that it is taking another. */
  via: string[];
}

const isMadeCall = ({ call, berth }: Stay): boolean => call !== undefined && berth !== undefined;

/** The passages of the way that the plan has between two ports, or of the usual one. */
function viaBetween({ network }: TrackingContext, vessel: Vessel, from: Port, to: Port, via?: string[]): string[] {
  const way = (via && listedWay(network, from, to, via, vessel)) ?? network.waysBetween(from, to, vessel).at(0);
  return way?.via ?? [];
}

/** A plan's way into a call holds only from the port that the plan has before it. */
function plannedViaInto(
  context: TrackingContext,
  vessel: Vessel,
  from: Port,
  to: Pick<Stay, 'call' | 'port'>,
): string[] {
  const planned = plannedCalls(context, vessel);
  const index = planned.findIndex(({ call, port }) => call === to.call && port === to.port);
  const holds = index >= 0 && (index ? planned[index - 1].port : vessel.calls[0].port) === from;
  return viaBetween(context, vessel, from, to.port, holds ? planned[index].via : undefined);
}

/** By the planned way at the scheduled speed, with no queue. */
export function sailingHoursInto(context: TrackingContext, from: Port, to: CallAt): number {
  const { network } = context;
  const { vessel } = to.call;
  const way = listedWay(network, from, to.port, plannedViaInto(context, vessel, from, to), vessel);
  return way ? arrivalHoursBy(CALM, way, 0, scheduledSpeedOf(network, to.call)) : Infinity;
}

/** Undefined once it has nowhere left to go. */
export function presentLeg(context: TrackingContext, vessel: Vessel, stays: readonly Stay[]): PresentLeg | undefined {
  const left = stays.findLast(isMadeCall);
  const origin = left?.port ?? vessel.calls[0].port;
  const next = callsAhead(context, vessel, stays).at(0);
  const closing = next ? undefined : fittingPlan(context, vessel)?.closingLeg;
  if (!next && !closing) return undefined;
  const bound = next?.port ?? vessel.calls[vessel.calls.length - 1].port;
  const plannedVia = !context.network.passages.size
    ? []
    : next
      ? plannedViaInto(context, vessel, origin, next)
      : viaBetween(context, vessel, origin, bound, closing?.via);
  const seenOn = trackedLegOf(context.state, vessel.id)?.seenOn;
  return {
    left,
    origin,
    bound,
    next,
    plannedVia,
    via: seenOn && sameVia(seenOn.insteadOf, plannedVia) ? seenOn.via : plannedVia,
  };
}

/** Gives each new call the passages on the leg into it: those that positions showed, and the plan's for the rest. */
export function logPassages(context: TrackingContext, vessel: Vessel, stays: readonly Stay[]): void {
  if (!context.network.passages.size) return;
  const watch = context.state.watches.get(vessel.id);
  const calls = stays.filter(({ call }) => call);
  calls.forEach((stay, index) => {
    if (stay.via) return;
    const before = index ? calls[index - 1] : undefined;
    const from = before?.port ?? vessel.calls[0].port;
    const leg = watch?.leg && watch.leg.after === before?.call?.id && !stay.presumed ? watch.leg : undefined;
    const passed = leg?.passed ?? [];
    const isSeenThere = leg && watch?.spot?.port === stay.port.code;
    if (isSeenThere && listedWay(context.network, from, stay.port, passed, vessel)) {
      stay.via = passed;
      stay.queuedHours = queuedHoursBy(leg, stay.arrival);
      return;
    }
    const planned = plannedViaInto(context, vessel, from, stay);
    const via = leg?.seenOn ? viaBetween(context, vessel, from, stay.port, leg.seenOn.via) : planned;
    const isOnIt = netVia(passed).every((id, place) => id === via[place]);
    stay.via = isOnIt ? [...passed, ...via.slice(netVia(passed).length)] : via;
  });
}
