import { sameCalls, sameVia, type Step } from '../formats/plan.js';
import {
  haveChangedPlaces,
  mayDetour,
  mayOmit,
  mayPrecede,
  otherOmissionsLeft,
  speedsUnder,
  substitutesFor,
  usualSpeedInto,
} from '../freedom.js';
import type { Network } from '../network.js';
import { isOrderedOut, isPinned, isPlaced, orderedPortOf } from '../orders.js';
import type { Calendars } from '../rules/calendar.js';
import { berthHoursAt, slowSteamingLimitHours } from '../rules/call-times.js';
import { arrivalHoursBy } from '../rules/sea-leg.js';
import type { VoyageState } from '../situation.js';
import { hasEnded, isDetour, type SailedCall, type SailedVoyage } from '../voyage.js';

/** One vessel's part of a plan. */
export interface VoyageInCheck {
  network: Network;
  calendars: Calendars;
  state: VoyageState;
  steps: readonly Step[];
  voyage: SailedVoyage;
  isTouched: () => boolean;
}

/** The rules that a vessel's own steps break. */
export function checkVoyage(check: VoyageInCheck): string[] {
  const { state, steps, voyage } = check;
  const made = state.progress?.made ?? [];
  const past = made.some(({ id }, index) => steps[index]?.id !== id) ? ['changes calls that have been made'] : [];
  if (state.role === 'fixed' || hasEnded(voyage.vessel, made, state.inForce)) return past;
  return [...past, ...checkEnds(check), ...checkLegs(check), ...checkCalls(check), ...checkOrder(check)];
}

function* checkEnds({ steps, voyage: { vessel, closingLeg } }: VoyageInCheck): Generator<string> {
  const [first, last] = [vessel.calls[0], vessel.calls[vessel.calls.length - 1]];
  if (first.isFixed && steps.at(0)?.id !== first.id) yield `must start with its first call, ${first.id}`;
  if (last.isFixed && steps.at(-1)?.id !== last.id) yield `must end with its last call, ${last.id}`;
  if (closingLeg && !closingLeg.usual) yield `has no way to ${last.port.code}, where its voyage ends`;
}

function* checkLegs(check: VoyageInCheck): Generator<string> {
  const { network, calendars, state, steps, voyage, isTouched } = check;
  const speeds = speedsUnder(voyage.vessel, state.orders);
  for (const sailed of voyage.calls) {
    const { call, way, usual, order } = sailed;
    const { id, speed, via, notBefore } = steps[order];
    if (sailed.made) continue;
    if (notBefore !== undefined && !network.terms.mayHold) yield `holds off ${id}, which version 1 does not allow`;
    if (sailed.speed === undefined) continue;
    if (!usual) yield `has no way into ${id}`;
    else if (via && !sameVia(via, way.via)) yield `has no way into ${id} through ${via.join(', ') || 'no passage'}`;
    else if (isDetour(sailed) && !mayDetour(calendars, way, usual, state, call, order))
      yield `leaves its usual way into ${id}, which is clear`;

    if (speed === undefined) yield `has no speed for the leg into ${id}`;
    else if (!speeds.some((allowed) => Math.abs(allowed - speed) < 1e-6)) {
      yield `${speed} kn into ${id} is not one of its speeds (${speeds.join(', ')})`;
    } else if (network.terms.keepsSchedule) {
      const scheduled = usualSpeedInto(network, call, speeds);
      if (speed > scheduled - 1e-6) continue;
      if (!isTouched()) yield `sails into ${id} below its scheduled ${scheduled} kn, though nothing touches it`;
      else if (isLateBySlowing(calendars, sailed, speed, scheduled))
        yield `sails into ${id} below its scheduled ${scheduled} kn, and is late for it`;
    }
  }
}

function isLateBySlowing(calendars: Calendars, sailed: SailedCall, knots: number, scheduledKnots: number): boolean {
  const berthHoursBy = (speed: number): number =>
    berthHoursAt(calendars(sailed.port), sailed, arrivalHoursBy(calendars, sailed.way, sailed.leftHours, speed));
  return berthHoursBy(knots) > slowSteamingLimitHours(sailed.call, berthHoursBy(scheduledKnots));
}

function* checkCalls({ network, calendars, state, voyage, isTouched }: VoyageInCheck): Generator<string> {
  const { vessel, calls, omitted } = voyage;
  const idsOf = (some: readonly { id: string }[]): Step[] => some.map(({ id }) => ({ id }));
  const isChanged =
    !sameCalls(idsOf(calls.map(({ call }) => call)), idsOf(vessel.calls)) ||
    calls.some((sailed) => sailed.port !== sailed.call.port || isDetour(sailed));
  if (isChanged && !isTouched()) yield 'changes its calls, though no disruption or late start touches it';
  const { orders } = state;
  const whyNot = (call: SailedCall['call']): string => {
    if (isPinned(call, orders)) return 'it is pinned';
    return isPlaced(call, orders) || orderedPortOf(call, orders)
      ? 'its orders say otherwise'
      : `${call.port.code} has no disruption`;
  };
  for (const call of omitted) {
    if (!call.isFixed && !mayOmit(network, calendars, call, state)) yield `omits ${call.id}, though ${whyNot(call)}`;
  }
  if (otherOmissionsLeft(network, calendars, omitted, state) < 0)
    yield `omits more than ${network.terms.maxOtherOmissions} calls that are not disrupted`;
  for (const { call, port, made } of calls) {
    if (made) continue;
    if (isOrderedOut(call, orders)) yield `makes ${call.id}, which it is ordered to omit`;
    const due = orderedPortOf(call, orders) ?? call.port;
    if (port === due || substitutesFor(network, calendars, call, state).includes(port)) continue;
    const why =
      port !== call.port && !call.port.alternates.includes(port)
        ? `that is no alternate of ${call.port.code}`
        : vessel.capacityTeu > port.maxTeu
          ? 'it is too large for that port'
          : whyNot(call);
    yield `makes ${call.id} at ${port.code}, though ${why}`;
  }
}

function* checkOrder({ network, state: { orders }, voyage }: VoyageInCheck): Generator<string> {
  const open = voyage.calls.filter(({ made }) => !made).map(({ call }) => call);
  for (const [at, call] of open.entries()) {
    const crossed =
      (isPinned(call, orders) || isPlaced(call, orders)) &&
      open.find((other, index) => haveChangedPlaces(call, at, other, index, orders));
    if (crossed)
      yield `moves ${crossed.id} across the ${isPinned(call, orders) ? 'pinned' : 'ordered'} call ${call.id}`;
    const far = open.find((other, index) => index > at && !mayPrecede(network, call, other, orders));
    if (far)
      yield `makes ${call.id} ahead of ${far.id}, which is published more than ${network.terms.swapWindowHours} h before it`;
  }
}
