import { hoursOf } from '../../../../shared/base/time.js';
import type { Call, Vessel } from '../../../../shared/core/model/network.js';
import { berthingOf, timesAtCall } from '../../../../shared/core/model/rules/call-times.js';
import { hoursText, reportedCalendar, type TrackingContext } from '../context.js';
import type { Stay } from './stays.js';

export interface ExpectedCall {
  call: Call;
  arrival: number;
  berth: number;
  departure: number;
  isAdvanced?: boolean;
}

/** The whole voyage by the plan in force, or as published if there is no plan for this schedule yet. */
export function plannedCalls(context: TrackingContext, vessel: Vessel): ExpectedCall[] {
  const plan = context.planOf(vessel.id);
  const fits =
    plan &&
    plan.calls.length + plan.omitted.length === vessel.calls.length &&
    plan.calls.every(({ id }) => context.network.calls.get(id)?.vessel === vessel);
  if (!fits)
    return vessel.calls.map((call) =>
      workedFrom(context, call, call.ordinal ? call.arrivalHours : vessel.startsAtHours, false),
    );
  return plan.calls.map(({ id, arrival, berth, departure, advanced }) => ({
    call: context.network.call(id),
    arrival: hoursOf(arrival),
    berth: hoursOf(berth),
    departure: hoursOf(departure),
    isAdvanced: advanced,
  }));
}

/** The calls that the vessel is still to berth at, in order. */
export function callsAhead(context: TrackingContext, vessel: Vessel, stays: readonly Stay[]): ExpectedCall[] {
  const open = openCalls(vessel, stays);
  return open.length ? plannedCalls(context, vessel).filter(({ call }) => open.includes(call)) : [];
}

/** Those that it could still berth at, omitted or not. */
export function openCalls(vessel: Vessel, stays: readonly Stay[]): Call[] {
  const made = new Set(stays.map((stay) => stay.berth !== undefined && stay.call));
  return made.has(vessel.calls[vessel.calls.length - 1]) ? [] : vessel.calls.filter((call) => !made.has(call));
}

/** Whether the plan in force makes a call ahead of its turn, and so in a new berth slot. */
export function isPlannedAdvanced({ planOf }: TrackingContext, call: Call): boolean {
  return planOf(call.vessel.id)?.calls.find(({ id }) => id === call.id)?.advanced ?? false;
}

/** The times that the model gives a call from its arrival. */
export function workedFrom(
  context: TrackingContext,
  call: Call,
  arrival: number,
  isAdvanced = isPlannedAdvanced(context, call),
): ExpectedCall {
  const { berthHours, departureHours } = timesAtCall(
    reportedCalendar(context, call.port),
    berthingOf(call, isAdvanced),
    arrival,
  );
  return { call, arrival, berth: berthHours, departure: departureHours, isAdvanced };
}

/** As in "left Yingkou 8 h late", against the published schedule. */
export function newsOf({ port, call }: Stay, time: 'arrival' | 'berth' | 'departure', hours: number): string {
  const deed = { arrival: 'arrived off', berth: 'berthed at', departure: 'left' }[time];
  const lateHours = call ? Math.round(hours - call.arrivalHours - (time === 'departure' ? call.stayHours : 0)) : 0;
  return `${deed} ${port.name}${lateHours >= 1 ? ` ${hoursText(lateHours)} late` : ''}`;
}
