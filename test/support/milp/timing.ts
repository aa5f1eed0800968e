import type { Call, Vessel } from '../../../shared/core/model/network.js';
import type { Calendars, Calendar } from '../../../shared/core/model/rules/calendar.js';
import { constant, minus, plus, type Programme, type Sum, times } from './programme.js';
import type { Rotation } from './rotation.js';

/** In hours from the vessel's start, and 0 at an omitted call. */
export interface Timing {
  arrival: Sum[];
  berth: Sum[];
  departure: Sum[];
  /** No plan leaves any call later. */
  horizon: number;
}

/** Stands for "strictly before". It must exceed HiGHS's integer tolerance times the horizon. */
const MARGIN_HOURS = 0.003;

/**
 * Time flows along the legs that are sailed, which relaxes far better than one big-M row for each leg. Lower limits are
 * enough for the times at a call, because being ready later never means leaving sooner or paying less.
 */
export function addTiming(model: Programme, calendars: Calendars, vessel: Vessel, rotation: Rotation): Timing {
  const { calls, startsAtHours: start } = vessel;
  const { legs, kept, advanced } = rotation;
  const horizon = latestEnd(calendars, vessel, rotation) - start;
  const leaving = legs.map(({ from, to, nmi, sailed }) => {
    const hours = model.real();
    const earliest = Math.max(0, calls[from].cargoOpensHours - start) + calls[from].stayHours;
    model.require(hours, '>=', times(earliest, sailed));
    model.require(hours, '<=', times(horizon - nmi / vessel.maxSpeed - calls[to].stayHours, sailed));
    return hours;
  });
  const timing: Timing = { arrival: [], berth: [], departure: [], horizon };
  calls.forEach((call, i) => {
    const arrival = legs.flatMap(({ to, nmi, speeds }, l) =>
      to === i ? plus(leaving[l], ...speeds.map(({ knots, chosen }) => times(nmi / knots, chosen))) : [],
    );
    const ready = model.real();
    const opens = Math.max(0, call.cargoOpensHours - start);
    const slot = Math.max(opens, call.earliestHours - start);
    model.require(ready, '>=', arrival);
    model.require(ready, '>=', minus(times(slot, kept[i]), times(slot - opens, advanced[i])));

    let [berth, stay] = [ready, times(call.stayHours, kept[i])];
    if (calendars(call.port).disrupted) {
      const spans = spansOf(calendars(call.port), call, start + opens, start + horizon);
      const chosen = spans.map(() => model.binary());
      const of = (hours: (span: Span) => number) => spans.flatMap((span, s) => times(hours(span), chosen[s]));
      const [until, queue] = [of((span) => span.until - start - MARGIN_HOURS), of((span) => span.queueHours)];
      const firstBerth = of((span) => span.firstBerth - start);
      berth = model.real();
      stay = of((span) => span.stayHours);
      model.require(plus(...chosen), '=', kept[i]);
      model.require(ready, '<=', until);
      model.require(berth, '>=', plus(ready, queue));
      model.require(berth, '>=', firstBerth);
    }
    const departure = plus(berth, stay);
    const onward = legs.flatMap(({ from }, l) => (from === i ? leaving[l] : []));
    if (i < calls.length - 1) model.require(onward, '=', departure);
    timing.arrival.push(i ? arrival : constant(0));
    timing.berth.push(berth);
    timing.departure.push(departure);
  });
  return timing;
}

/** Nothing holds a vessel after the last slot has opened and the last disruption has cleared. */
function latestEnd(calendars: Calendars, { calls, startsAtHours, minSpeed }: Vessel, { legs }: Rotation) {
  const holds = calls.flatMap(({ port, earliestHours, cargoOpensHours }) => [
    earliestHours,
    cargoOpensHours,
    ...calendars(port).closures.map(({ clearedHours }) => clearedHours),
    ...calendars(port).congestions.map(({ untilHours }) => untilHours),
  ]);
  const longestInto = (i: number) => Math.max(0, ...legs.filter(({ to }) => to === i).map(({ nmi }) => nmi / minSpeed));
  const workHours = calls.reduce((hours, { stayHours }, i) => hours + longestInto(i) + stayHours, 0);
  return Math.max(startsAtHours, ...holds) + workHours + 1;
}

/** Times of being ready over which the berth is either a fixed time or a fixed queue later, and the stay is fixed. */
interface Span {
  until: number;
  firstBerth: number;
  queueHours: number;
  stayHours: number;
}

function spansOf(calendar: Calendar, { stayHours }: Call, first: number, last: number): Span[] {
  const { closures, congestions } = calendar;
  const berthEdges = closures.flatMap(({ fromHours, clearedHours }, c) => {
    const edges = [fromHours, clearedHours, fromHours - stayHours];
    for (const earlier of closures.slice(0, c).reverse()) {
      edges.push(edges.at(-1)! - (earlier.untilHours - earlier.fromHours));
    }
    return edges;
  });
  const edges = [...berthEdges, ...congestions.flatMap(({ fromHours, untilHours }) => [fromHours, untilHours])];
  const queued = congestions.flatMap(({ waitHours }) => edges.map((edge) => edge - waitHours));
  const inside = [...edges, ...queued].filter((edge) => first < edge && edge < last);
  const cuts = [...new Set([first, ...inside, last])].sort((a, b) => a - b);
  const spans: Span[] = [];
  cuts.slice(1).forEach((until, s) => {
    const middle = (cuts[s] + until) / 2;
    const [firstBerth, berth] = [calendar.berthHours(cuts[s]), calendar.berthHours(middle)];
    const span = {
      until,
      firstBerth,
      queueHours: berth > firstBerth ? berth - middle : 0,
      stayHours: calendar.departureHours(berth, stayHours) - berth,
    };
    const previous = spans.at(-1);
    const continues =
      previous &&
      isSame(previous.stayHours, span.stayHours) &&
      isSame(previous.queueHours, span.queueHours) &&
      isSame(Math.max(previous.firstBerth, cuts[s] + span.queueHours), firstBerth);
    if (continues) previous.until = until;
    else spans.push(span);
  });
  return spans;
}

const isSame = (one: number, other: number) => Math.abs(one - other) < 1e-6;
