import { hoursOf } from '../../../../shared/base/time.js';
import type { PlannedCall, VesselPlan } from '../../../../shared/core/model/formats/plan.js';
import type { Call, Port, Vessel } from '../../../../shared/core/model/network.js';
import { berthingOf, stayHoursOf, timesAtCall } from '../../../../shared/core/model/rules/call-times.js';
import { scheduledSpeedOf } from '../../../../shared/core/model/rules/scheduled-speeds.js';
import { hasEnded } from '../../../../shared/core/model/voyage.js';
import { publishedVoyageOf } from '../../../../shared/core/model/wait-plan.js';
import { hoursText, reportedCalendar, type TrackingContext } from '../context.js';
import type { Stay } from './stay.js';

/** A call, and the port at which it is made. */
export interface CallAt {
  call: Call;
  port: Port;
}

export interface ExpectedCall extends CallAt {
  arrival: number;
  berth: number;
  departure: number;
  /** For the work that is planned. */
  stayHours: number;
  /** These two are for the leg into it. */
  knots: number;
  scheduledKnots: number;
  /** The passages on that leg. Undefined for the usual way. */
  via?: string[];
  isAdvanced?: boolean;
}

/** The plan in force, if it was made for this schedule. */
export function fittingPlan({ network, planOf }: TrackingContext, vessel: Vessel): VesselPlan | undefined {
  const plan = planOf(vessel.id);
  const fits = ({ id, port, divertedFrom }: PlannedCall): boolean =>
    network.calls.get(id)?.vessel === vessel && (!divertedFrom || network.ports.has(port));
  return plan && plan.calls.length + plan.omitted.length === vessel.calls.length && plan.calls.every(fits)
    ? plan
    : undefined;
}

function plannedCall({ planOf }: TrackingContext, call: Call): PlannedCall | undefined {
  return planOf(call.vessel.id)?.calls.find(({ id }) => id === call.id);
}

/** Its own port, unless the plan in force diverts it. */
export function plannedPort(context: TrackingContext, call: Call, planned = plannedCall(context, call)): Port {
  return call.port.alternates.find(({ code }) => code === planned?.port) ?? call.port;
}

/** How long the work that is planned takes. A stop that is no call has none. */
export function plannedStayHours(context: TrackingContext, { call, port }: { call?: Call; port: Port }): number {
  return call ? stayHoursOf(call, port, plannedCall(context, call)?.extraTeu ?? 0) : 0;
}

/** The whole voyage by the plan in force, or as published if there is no plan for this schedule yet. */
export function plannedCalls(context: TrackingContext, vessel: Vessel): ExpectedCall[] {
  const { network } = context;
  const plan = fittingPlan(context, vessel);
  if (!plan) {
    // Where the published plan stands, a leg that took all its time would be priced as a saving on that plan.
    const published = network.terms.keepsSchedule ? publishedVoyageOf(network, vessel).voyage.calls : [];
    return vessel.calls.map((call) => {
      const { arrivalHours = call.arrivalHours, notBefore } = published.at(call.ordinal) ?? {};
      return workedFrom(context, { call, port: call.port }, call.ordinal ? arrivalHours : vessel.startsAtHours, {
        notBefore,
      });
    });
  }
  return plan.calls.map((planned) => {
    const { id, arrival, berth, departure, speed, via = [], extraTeu = 0, advanced } = planned;
    const call = network.call(id);
    const port = plannedPort(context, call, planned);
    return {
      call,
      port,
      arrival: hoursOf(arrival),
      berth: hoursOf(berth),
      departure: hoursOf(departure),
      stayHours: stayHoursOf(call, port, extraTeu),
      knots: speed ?? scheduledSpeedOf(network, call),
      scheduledKnots: scheduledSpeedOf(network, call),
      via,
      isAdvanced: advanced,
    };
  });
}

/** The calls that the vessel is still to berth at, in order. */
export function callsAhead(context: TrackingContext, vessel: Vessel, stays: readonly Stay[]): ExpectedCall[] {
  const open = openCalls(context, vessel, stays);
  return open.length ? plannedCalls(context, vessel).filter(({ call }) => open.includes(call)) : [];
}

/** Those that it could still berth at, omitted or not. */
export function openCalls(context: TrackingContext, vessel: Vessel, stays: readonly Stay[]): Call[] {
  const made = stays.flatMap(({ call, berth }) => (call && berth !== undefined ? call : []));
  if (hasEnded(vessel, made, context.planOf(vessel.id)?.calls)) return [];
  return vessel.calls.filter((call) => !made.includes(call));
}

/** The ports at which it may be expected: those of its open calls as published and as planned, and the next one's substitutes. */
export function ownPorts(context: TrackingContext, vessel: Vessel, stays: readonly Stay[]): Port[] {
  const open = openCalls(context, vessel, stays).map((call) => call.port);
  if (!open.some(({ alternates }) => alternates.length)) return open;
  const ahead = callsAhead(context, vessel, stays);
  return [...open, ...ahead.map(({ port }) => port), ...(ahead.at(0)?.call.port.alternates ?? [])];
}

/** Whether it has berthed at the last of the calls that it is going to make. */
export function hasFinished(context: TrackingContext, vessel: Vessel): boolean {
  const last = context.state.voyages.get(vessel.id)?.visits.findLast(({ call, berth }) => call !== undefined && berth);
  const due = vessel.calls[vessel.calls.length - 1];
  const planned = due.isFixed ? undefined : fittingPlan(context, vessel)?.calls.at(-1);
  return last?.call === (planned ?? due).id;
}

/** The times that the model gives a call from its arrival, with the slot, the work and the hold that are planned. */
export function workedFrom(
  context: TrackingContext,
  { call, port }: CallAt,
  arrival: number,
  { advanced, extraTeu, notBefore, speed }: Partial<PlannedCall> = plannedCall(context, call) ?? {},
): ExpectedCall {
  const berthing = berthingOf(call, !!advanced, port, extraTeu);
  const notBeforeHours = Math.max(arrival, notBefore ? hoursOf(notBefore) : -Infinity);
  const { berthHours, departureHours } = timesAtCall(
    reportedCalendar(context, port),
    berthing,
    arrival,
    notBeforeHours,
  );
  const scheduledKnots = scheduledSpeedOf(context.network, call);
  const { stayHours } = berthing;
  return {
    call,
    port,
    arrival,
    berth: berthHours,
    departure: departureHours,
    stayHours,
    knots: speed ?? scheduledKnots,
    scheduledKnots,
    isAdvanced: advanced,
  };
}

/** As in "left Yingkou 8 h late", against the published schedule. */
export function newsOf({ port, call }: Stay, time: 'arrival' | 'berth' | 'departure', hours: number): string {
  const deed = { arrival: 'arrived off', berth: 'berthed at', departure: 'left' }[time];
  const instead = call && call.port !== port ? `, in place of ${call.port.name}` : '';
  const lateHours = call ? Math.round(hours - call.arrivalHours - (time === 'departure' ? call.stayHours : 0)) : 0;
  return `${deed} ${port.name}${lateHours >= 1 ? ` ${hoursText(lateHours)} late` : ''}${instead}`;
}
