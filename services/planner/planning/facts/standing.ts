import { round } from '../../../../shared/base/text.js';
import { hoursOf } from '../../../../shared/base/time.js';
import type { Visit } from '../../../../shared/contracts/state/fleet-state.js';
import type { PlanInForce } from '../../../../shared/contracts/state/plan-state.js';
import { delayedHours } from '../../../../shared/contracts/state/voyage-facts.js';
import { deadReckon, toGoNmi } from '../../../../shared/core/dead-reckoning.js';
import type { Step } from '../../../../shared/core/model/formats/plan.js';
import { isFixture } from '../../../../shared/core/model/freedom.js';
import type { Call, Port, Vessel } from '../../../../shared/core/model/network.js';
import type { MadeCall, Progress, VoyageState } from '../../../../shared/core/model/situation.js';
import type { Facts } from './facts.js';

/** Where a vessel stands, as a search needs it. */
export interface Standing extends Omit<VoyageState, 'role'> {
  inForce: Step[];
  reckoned?: PlanInForce['reckoned'];
}

type Reckoned = NonNullable<PlanInForce['reckoned']>;

/** As it was when the vessel was last planned, if nothing has happened to it since. Its times are those in force. */
export function plannedStanding(facts: Facts, vessel: Vessel): Standing {
  const record = facts.plans.plans.get(vessel.id);
  if (!record || facts.isOutdated(vessel)) return currentStanding(facts, vessel);
  const { progress, reckoned, plan } = record;
  return { vessel: vessel.id, progress, reckoned, inForce: plan.calls.map(({ id, speed }) => ({ id, speed })) };
}

/** From where the vessel really is. */
export function currentStanding(facts: Facts, vessel: Vessel): Standing {
  const visits = facts.fleet.voyages.get(vessel.id)?.visits ?? [];
  const made = madeCalls(facts, vessel, visits);
  const inForce = stepsInForce(facts, vessel, made);
  const { pinnedCalls, speedCap } = facts.plans.orders.get(vessel.id) ?? {};
  const standing = { vessel: vessel.id, inForce, orders: { pinnedCalls, speedCap } };
  const last = made.at(-1);
  if (!last) return { ...standing, progress: beforeFirstCall(facts, vessel, visits.at(-1)) };
  const hasLeft = visits.some(({ call, departure }) => call === last.id && departure);
  if (!hasLeft || inForce.length === made.length)
    return { ...standing, progress: { made, freeAtHours: last.departureHours } };
  return { ...standing, ...betweenCalls(facts, vessel, made, inForce[made.length], visits.at(-1)) };
}

function madeCalls(facts: Facts, vessel: Vessel, visits: readonly Visit[]): MadeCall[] {
  const made: MadeCall[] = [];
  for (const visit of visits) {
    const call = facts.network.calls.get(visit.call ?? '');
    if (call?.vessel !== vessel || !visit.berth) continue;
    const [arrivalHours, berthHours] = [hoursOf(visit.arrival), hoursOf(visit.berth)];
    const departureHours = visit.departure ? hoursOf(visit.departure) : expectedDepartureHours(facts, call, berthHours);
    const before = made.at(-1);
    const legNmi = before && facts.network.distanceNmi(facts.network.call(before.id).port, call.port);
    const speed = before && averageSpeed(vessel, legNmi ?? 0, arrivalHours - before.departureHours);
    made.push({ id: call.id, speed, arrivalHours, berthHours, departureHours });
  }
  return made;
}

/** Bounded, because fuel goes with its cube, and one wrong time in a report would swamp the costs. */
function averageSpeed(vessel: Vessel, nmi: number, hours: number): number {
  if (nmi <= 0 || hours <= 0) return vessel.economicSpeed;
  return round(Math.min(Math.max(nmi / hours, vessel.minSpeed / 2), vessel.maxSpeed * 1.25), 3);
}

/** A vessel alongside finishes its call. If that is overdue, it is taken to leave as soon as the port lets it. */
function expectedDepartureHours({ calendars, fleet, nowHours }: Facts, call: Call, berthHours: number): number {
  const calendar = calendars(call.port);
  const finishedHours = delayedHours(fleet, call.vessel, calendar.departureHours(berthHours, call.stayHours));
  return calendar.openHours(Math.max(nowHours, finishedHours));
}

/** The plan in force, brought into line with the calls made and with the schedule as it now is. */
function stepsInForce(
  { plans, network, scheduleVersion, config }: Facts,
  vessel: Vessel,
  made: readonly MadeCall[],
): Step[] {
  const past = made.map(({ id, speed }) => ({ id, speed }));
  const lastCall = vessel.calls[vessel.calls.length - 1];
  if (made.at(-1)?.id === lastCall.id) return past;
  const record = plans.plans.get(vessel.id);
  const planned = record?.plan.calls ?? [];
  // A call that the master has sailed past against the plan is out, and comes back if that pays. In review, people decide.
  const reached = planned.findLastIndex((call) => made.some(({ id }) => id === call.id));
  const bypassed = config.review ? [] : planned.slice(0, Math.max(0, reached)).map(({ id }) => id);
  const out = [...(record?.plan.omitted ?? []), ...bypassed];
  const open = vessel.calls.filter(
    (call) => !made.some(({ id }) => id === call.id) && (isFixture(call) || !out.includes(call.id)),
  );
  // A load may reorder the schedule, and then the old order is no swap to hold on to.
  if (record?.scheduleVersion === scheduleVersion || planned.some((call) => call.advanced)) {
    const order = planned
      .flatMap(({ id }) => network.calls.get(id) ?? [])
      .filter((call) => open.includes(call) && !isFixture(call));
    const swappable = new Set(order);
    open.forEach((call, index) => swappable.has(call) && (open[index] = order.shift()!));
  }
  const speedInto = (call: Call): number => planned.find(({ id }) => id === call.id)?.speed ?? vessel.economicSpeed;
  return [...past, ...open.map((call) => ({ id: call.id, speed: call.ordinal ? speedInto(call) : undefined }))];
}

function beforeFirstCall({ fleet, nowHours }: Facts, vessel: Vessel, visit: Visit | undefined): Progress | undefined {
  const [first] = vessel.calls;
  const delay = fleet.voyages.get(vessel.id)?.delay;
  if (visit?.port === first.port.code && !visit.departure) {
    const anchored = { port: visit.port, sinceHours: hoursOf(visit.arrival) };
    return {
      made: [],
      freeAtHours: Math.max(nowHours, anchored.sinceHours, delayedHours(fleet, vessel)),
      anchored,
    };
  }
  const eta = fleet.tracks.get(vessel.id)?.eta;
  if (!delay && eta?.call !== first.id) return undefined;
  const seenHours = eta?.call === first.id ? Math.max(nowHours, hoursOf(eta.at)) : -Infinity;
  return { made: [], freeAtHours: Math.max(vessel.startsAtHours + (delay?.hours ?? 0), seenHours) };
}

/** At sea or at anchor, where it can still divert. */
function betweenCalls(
  facts: Facts,
  vessel: Vessel,
  made: MadeCall[],
  next: Step,
  visit: Visit | undefined,
): Pick<Standing, 'progress' | 'reckoned'> {
  const { network, fleet } = facts;
  const left = made[made.length - 1];
  const origin = network.call(left.id).port;
  const nowHours = Math.max(facts.nowHours, left.departureHours);
  const delay = fleet.voyages.get(vessel.id)?.delay;
  const held = delay ? [hoursOf(delay.at), hoursOf(delay.at) + delay.hours] : [nowHours, nowHours];
  const freeAtHours = Math.max(nowHours, held[1]);
  const openPorts = vessel.calls.filter((call) => !made.some(({ id }) => id === call.id)).map((call) => call.port);
  const underway = (sailedNmi: number, untilHours: number, nmiTo: (port: Port) => number): Progress['underway'] => ({
    sailedNmi,
    speed: averageSpeed(vessel, sailedNmi, untilHours - left.departureHours),
    toGoNmi: Object.fromEntries(openPorts.map((port) => [port.code, nmiTo(port)])),
  });

  const anchorage = visit && !visit.departure ? openPorts.find((port) => port.code === visit.port) : undefined;
  if (visit && anchorage) {
    const anchored = { port: anchorage.code, sinceHours: hoursOf(visit.arrival) };
    const sailed = underway(network.distanceNmi(origin, anchorage), anchored.sinceHours, (port) =>
      network.distanceNmi(anchorage, port),
    );
    const reckoned = { lat: anchorage.lat, lon: anchorage.lon, atHours: nowHours, seenHours: anchored.sinceHours };
    return {
      progress: { made, freeAtHours: Math.max(freeAtHours, anchored.sinceHours), underway: sailed, anchored },
      reckoned,
    };
  }

  const fix = latestFix(facts, vessel, origin, left.departureHours);
  if (fix.atHours === left.departureHours && nowHours === left.departureHours)
    return { progress: { made, freeAtHours } };
  const heldHours = Math.max(0, Math.min(held[1], nowHours) - Math.max(held[0], fix.atHours));
  const isLyingElsewhere = visit !== undefined && !visit.departure;
  const sailingHours = isLyingElsewhere ? 0 : nowHours - fix.atHours - heldHours;
  const bound = network.call(next.id).port;
  const point = deadReckon(network, origin, fix, bound, sailingHours * (next.speed ?? vessel.economicSpeed));
  const sailedNmi = Math.max(0, network.distanceNmi(origin, bound) - toGoNmi(network, origin, point, bound));
  const sailed = underway(sailedNmi, nowHours, (port) => toGoNmi(network, origin, point, port));
  return {
    progress: { made, freeAtHours, underway: sailed },
    reckoned: { ...point, atHours: nowHours, seenHours: fix.seenHours },
  };
}

/** The last reckoning holds only until there is a real position or departure newer than the one that it began from. */
function latestFix({ fleet, plans }: Facts, vessel: Vessel, origin: Port, departureHours: number): Reckoned {
  const track = fleet.tracks.get(vessel.id);
  const seenHours = Math.max(departureHours, track ? hoursOf(track.at) : -Infinity);
  const reckoned = plans.plans.get(vessel.id)?.reckoned;
  if (reckoned && reckoned.seenHours >= seenHours) return reckoned;
  const { lat, lon } = track && seenHours > departureHours ? track : origin;
  return { lat, lon, atHours: seenHours, seenHours };
}
