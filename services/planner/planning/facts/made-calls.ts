import { round } from '../../../../shared/base/text.js';
import { hoursOf } from '../../../../shared/base/time.js';
import type { Visit } from '../../../../shared/contracts/state/fleet-state.js';
import type { PlanInForce } from '../../../../shared/contracts/state/plan-state.js';
import { delayedHours } from '../../../../shared/contracts/state/voyage-facts.js';
import { sameVia } from '../../../../shared/core/model/formats/plan.js';
import type { Call, Network, Port, Vessel } from '../../../../shared/core/model/network.js';
import { stayHoursOf } from '../../../../shared/core/model/rules/call-times.js';
import { waysTo } from '../../../../shared/core/model/rules/sea-leg.js';
import type { MadeCall } from '../../../../shared/core/model/situation.js';
import { listedWay } from '../../../../shared/core/navigation/leg-line.js';
import type { Facts } from './facts.js';

type LegSailed = Pick<MadeCall, 'speed' | 'via' | 'nmi' | 'queuedHours'>;

/** Less than this between the miles reckoned and those of the table is the noise of positions. */
const NOISE_NMI = 25;

/** The calls at which a vessel has berthed, and how it came to each. */
export function madeCalls(facts: Facts, vessel: Vessel, visits: readonly Visit[]): MadeCall[] {
  const made: MadeCall[] = [];
  let [from, leftHours] = [vessel.calls[0].port, vessel.startsAtHours];
  for (const visit of visits) {
    const call = facts.network.calls.get(visit.call ?? '');
    if (call?.vessel !== vessel || !visit.berth) continue;
    const port = facts.network.port(visit.port);
    const [arrivalHours, berthHours] = [hoursOf(visit.arrival), hoursOf(visit.berth)];
    const departureHours = visit.departure
      ? hoursOf(visit.departure)
      : expectedDepartureHours(facts, call, port, berthHours);
    const startsHere = !made.length && (call.isFixed || port === from);
    const leg = startsHere
      ? {}
      : legSailed(facts, { call, from, port, place: made.length }, visit, arrivalHours - leftHours);
    made.push({
      id: call.id,
      ...(port !== call.port && { port: port.code }),
      ...leg,
      arrivalHours,
      berthHours,
      departureHours,
    });
    [from, leftHours] = [port, departureHours];
  }
  return made;
}

interface LegInto {
  call: Call;
  from: Port;
  port: Port;
  /** How many calls were made before it. */
  place: number;
}

function legSailed({ network, plans }: Facts, leg: LegInto, visit: Visit, hours: number): LegSailed {
  const { call, from, port } = leg;
  const usual = network.waysBetween(from, port, call.vessel).at(0);
  const listed = visit.via && listedWay(network, from, port, visit.via, call.vessel);
  const via = listed ? visit.via : usual?.via;
  const tableNmi = (listed ?? usual)?.nmi ?? 0;
  const record = network.passages.size ? plans.plans.get(call.vessel.id) : undefined;
  const reckoned = record ? asReckoned(network, record, leg, via) : {};
  const isOwnLength =
    !sameVia(via, (listed ?? usual)?.via) || Math.abs((reckoned.nmi ?? tableNmi) - tableNmi) > NOISE_NMI;
  const nmi = (isOwnLength && reckoned.nmi) || tableNmi;
  const sailingHours = hours - transitHoursVia(network, via);
  const mostHours = Math.max(0, sailingHours - nmi / call.vessel.maxSpeed);
  const queuedHours = Math.min(visit.queuedHours ?? reckoned.queuedHours ?? 0, mostHours);
  return {
    speed: averageSpeed(call.vessel, nmi, sailingHours - queuedHours),
    ...(!sameVia(via, usual?.via) && { via }),
    ...(isOwnLength && { nmi }),
    ...(queuedHours > 0 && { queuedHours }),
  };
}

/** What only the planner knows of a leg: the miles of a vessel that turned at sea, and the queues of one that is not tracked. */
function asReckoned(
  network: Network,
  { progress, plan }: PlanInForce,
  { call, from, port, place }: LegInto,
  via: string[] | undefined,
): Pick<MadeCall, 'nmi' | 'queuedHours'> {
  const known = progress?.made.find(({ id }) => id === call.id);
  if (known) return known;
  const underway = progress?.made.length === place ? progress.underway : undefined;
  const rest = underway && waysTo(network, call.vessel, from, port, underway).find((way) => sameVia(way.via, via));
  const queuedHours = (plan.calls.find(({ id }) => id === call.id)?.transits ?? []).reduce(
    (sum, { arrival, entry }) => sum + hoursOf(entry) - Math.max(hoursOf(arrival), progress?.freeAtHours ?? -Infinity),
    underway?.queuedHours ?? 0,
  );
  return { nmi: rest && underway.sailedNmi + rest.nmi, queuedHours: round(queuedHours, 3) };
}

export function transitHoursVia(network: Network, via: readonly string[] = []): number {
  return via.reduce((hours, id) => hours + network.passage(id).transitHours, 0);
}

/** Bounded, because fuel goes with its cube, and one wrong time in a report would swamp the costs. */
export function averageSpeed(vessel: Vessel, nmi: number, hours: number): number {
  if (nmi <= 0 || hours <= 0) return vessel.economicSpeed;
  return round(Math.min(Math.max(nmi / hours, vessel.minSpeed / 2), vessel.maxSpeed * 1.25), 3);
}

/** A vessel alongside finishes the work planned. If that is overdue, it is taken to leave as soon as the port lets it. */
function expectedDepartureHours(facts: Facts, call: Call, port: Port, berthHours: number): number {
  const { calendars, fleet, plans, nowHours } = facts;
  const extraTeu = plans.plans.get(call.vessel.id)?.plan.calls.find(({ id }) => id === call.id)?.extraTeu ?? 0;
  const workedHours = calendars(port).departureHours(berthHours, stayHoursOf(call, port, extraTeu));
  return calendars(port).openHours(Math.max(nowHours, delayedHours(fleet, call.vessel, workedHours)));
}
