// The decisions that an officer has about a vessel's first trouble, each as the orders that would make it.
import { listed } from '../../../../shared/base/text.js';
import { EPSILON_HOURS } from '../../../../shared/base/time.js';
import type { CallOrder } from '../../../../shared/contracts/events/actions.js';
import type { Choice } from '../../../../shared/contracts/events/previews.js';
import { callName } from '../../../../shared/contracts/orders/order-words.js';
import type { VesselPlan } from '../../../../shared/core/model/formats/plan.js';
import { SLIP_HOURS } from '../../../../shared/core/model/freedom.js';
import type { Call, Vessel, Port } from '../../../../shared/core/model/network.js';
import { lateCallHours, readyHoursAt } from '../../../../shared/core/model/rules/call-times.js';
import { waysTo } from '../../../../shared/core/model/rules/sea-leg.js';
import type { SailedCall } from '../../../../shared/core/model/voyage.js';
import { publishedVoyageOf, waitPlanOf } from '../../../../shared/core/model/wait-plan.js';
import { netVia, type Passage } from '../../../../shared/core/model/ways.js';
import { duration } from '../../../../shared/core/model/words/plan-phrases.js';
import { passageName } from '../../../../shared/core/model/words/way-names.js';
import type { Facts } from '../facts/facts.js';
import { currentStanding } from '../facts/standing.js';

export type ChoiceDraft = Pick<Choice, 'kind' | 'orders'>;

export interface Trouble {
  words: string;
  /** What "wait" means here. */
  waiting: string;
  /** The kind of the plan in force, with the orders that would hold the vessel to it. */
  inForce: ChoiceDraft;
  candidates: ChoiceDraft[];
}

/** Of substitutes, ways and places to put a call back to. */
const MOST_OF_A_KIND = 2;
/** A longer list of calls to keep would be no decision that anyone could read. */
const MOST_KEPT = 5;
/** So many calls between two transits of a passage lie in a gulf, and can be given up together. */
const MOST_CALLS_BEHIND = 3;

/** Undefined for a vessel that is on time and makes its calls as published. */
export function troubleOf(facts: Facts, vessel: Vessel): Trouble | undefined {
  const { network, calendars, plans } = facts;
  const plan = plans.plans.get(vessel.id)?.plan;
  const standing = currentStanding(facts, vessel);
  const waited = waitPlanOf(network, calendars, [standing])[0].voyage.calls;
  const ahead = waited.filter(({ made }) => !made);
  if (!plan) return undefined;
  const published = publishedVoyageOf(network, vessel).voyage.calls;
  const queueOf = ({ transits }: SailedCall): { passage: Passage; hours: number } | undefined =>
    transits
      .map(({ passage, arrivalHours, entryHours }) => ({ passage, hours: entryHours - arrivalHours }))
      .find(({ hours }) => hours > SLIP_HOURS);
  const heldHours = (sailed: SailedCall): number =>
    calendars(sailed.port).disrupted
      ? sailed.departureHours - sailed.stayHours - readyHoursAt(sailed, sailed.arrivalHours)
      : 0;
  const isHeld = (sailed: SailedCall): boolean => queueOf(sailed) !== undefined || heldHours(sailed) > SLIP_HOURS;
  const isLate = ({ call, berthHours }: SailedCall): boolean =>
    berthHours > published[call.ordinal].berthHours + SLIP_HOURS + EPSILON_HOURS;
  // There is nothing to decide about a fixed call, only about those that it makes late.
  const movable = ahead.filter(({ call }) => !call.isFixed);
  const changed = movable.filter(({ call }) => kindAt(plan, call) !== 'wait');
  const spot = movable.find(isHeld) ?? changed.at(0) ?? movable.find(isLate) ?? ahead.find(isHeld);
  if (!spot) return undefined;

  const { call } = spot;
  const queue = queueOf(spot);
  const after = ahead.slice(ahead.indexOf(spot) + 1);
  const underway = spot === ahead[0] ? standing.progress?.underway : undefined;
  const here = spot.order ? waited[spot.order - 1].port : vessel.calls[0].port;
  const [usual, ...otherWays] = waysTo(network, vessel, here, call.port, underway).map(({ via }) => netVia(via));
  const byWay = (via: string[]): CallOrder[] => [
    { action: 'pin', call: call.id },
    { action: 'detour', call: call.id, via },
  ];
  // For a vessel that is only late, to wait is to give up none of the calls that the plan does.
  const kept = spot === changed.at(0) && !isHeld(spot) ? changed.slice(0, MOST_KEPT) : [spot];
  const waits: ChoiceDraft = {
    kind: 'wait',
    orders: otherWays.length ? byWay(usual) : kept.map(({ call: { id } }) => ({ action: 'pin', call: id })),
  };

  const back = queue ? after.findIndex(({ way }) => way.via.includes(queue.passage.code)) : -1;
  const behind =
    back > 0 && back < MOST_CALLS_BEHIND ? [call, ...after.slice(0, back).map((each) => each.call)] : [call];
  const omit = ({ id }: Call): CallOrder => ({ action: 'omit', call: id });
  // At a passage, a substitute is a choice only if it lies on this side.
  const isWithinReach = (port: Port): boolean =>
    !queue ||
    !waysTo(network, vessel, here, port, underway)
      .at(0)
      ?.transits.some(({ passage }) => passage === queue.passage);
  const substitutesOf = ({ port }: Call): string[] =>
    port.alternates.filter((each) => vessel.capacityTeu <= each.maxTeu && isWithinReach(each)).map(({ code }) => code);
  const divert = (each: Call, choice: number): CallOrder => {
    const port = substitutesOf(each).at(choice) ?? substitutesOf(each).at(0);
    return port === undefined ? omit(each) : { action: 'divert', call: each.id, port };
  };
  const later = after
    .slice(0, MOST_OF_A_KIND)
    .filter((each) => !each.call.isFixed)
    .map((each) => each.call.id);
  const candidates: ChoiceDraft[] = [
    waits,
    ...otherWays.slice(0, MOST_OF_A_KIND).map((via): ChoiceDraft => ({ kind: 'detour', orders: byWay(via) })),
    ...substitutesOf(call)
      .slice(0, MOST_OF_A_KIND)
      .map((_, choice): ChoiceDraft => ({ kind: 'divert', orders: behind.map((each) => divert(each, choice)) })),
    ...(call.isFixed ? [] : [{ kind: 'omit' as const, orders: behind.map(omit) }]),
    ...(call.isFixed || queue ? [] : later).map((_, last): ChoiceDraft => ({
      kind: 'swap',
      orders: [{ action: 'reorder', calls: [...later.slice(0, last + 1), call.id] }],
    })),
  ];
  const name = callName(call);
  const lateHours = lateCallHours(call, spot.berthHours);
  const words = queue
    ? `It would queue ${duration(queue.hours)} at ${passageName(queue.passage)} on its way to ${name}.`
    : heldHours(spot) > SLIP_HOURS
      ? `It would be held up ${duration(heldHours(spot))} at ${name}.`
      : lateHours > SLIP_HOURS
        ? `It would be ${duration(lateHours)} late at ${name}.`
        : `Its plan changes the call at ${name}.`;
  const waiting = queue
    ? `wait for ${passageName(queue.passage)}`
    : `keep the ${kept.length > 1 && !otherWays.length ? `calls at ${listed(kept.map((each) => callName(each.call)))}` : `call at ${name}`}`;
  return { words, waiting, inForce: heldTo(plan, call, queue !== undefined) ?? waits, candidates };
}

function kindAt({ calls }: VesselPlan, { id, vessel, ordinal }: Call): Choice['kind'] {
  const place = calls.findIndex((call) => call.id === id);
  if (place < 0) return 'omit';
  if (calls[place].divertedFrom) return 'divert';
  if (calls[place].detour) return 'detour';
  const ordinalOf = (other: string): number => vessel.calls.findIndex((call) => call.id === other);
  return calls.some((other, at) => at < place !== ordinalOf(other.id) < ordinal) ? 'swap' : 'wait';
}

/** Undefined if the plan waits. At a passage, a plan that goes round is that, whichever call it makes first beyond. */
function heldTo(plan: VesselPlan, call: Call, isAtPassage: boolean): ChoiceDraft | undefined {
  const { vessel, ordinal, id } = call;
  const beyond = plan.calls.find((each) => vessel.calls.findIndex((own) => own.id === each.id) >= ordinal);
  const planned = plan.calls.find((each) => each.id === id);
  const round = isAtPassage && beyond?.detour ? beyond : planned?.detour && planned;
  const kind = isAtPassage && round ? 'detour' : kindAt(plan, call);
  if (kind === 'detour' && round)
    return { kind, orders: [{ action: 'detour', call: round.id, via: netVia(round.via ?? []) }] };
  if (kind === 'omit') return { kind, orders: [{ action: 'omit', call: id }] };
  if (kind === 'divert') return { kind, orders: [{ action: 'divert', call: id, port: planned!.port }] };
  if (kind !== 'swap' || isAtPassage) return undefined;
  const place = plan.calls.indexOf(planned!);
  const crossed = plan.calls.filter(
    (other, at) => other === planned || at < place !== vessel.calls.findIndex((own) => own.id === other.id) < ordinal,
  );
  return { kind, orders: [{ action: 'reorder', calls: crossed.map((each) => each.id) }] };
}
