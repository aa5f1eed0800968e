// Where a vessel will be at a later time, if it keeps to a plan.
import { formatNumber } from '../../base/text.js';
import type { Network, Port } from '../model/network.js';
import type { Calendars } from '../model/rules/calendar.js';
import type { Progress, Underway } from '../model/situation.js';
import type { SailedCall, SailedVoyage } from '../model/voyage.js';
import { deadReckon, transitOverHours } from '../navigation/dead-reckoning.js';
import { placeInWords } from '../navigation/landmarks.js';
import { logOf, queuedHoursBy, type SeaPosition } from '../navigation/sea-position.js';
import { type ChartedWay, waysAhead, waysToGo, wayTaken } from '../navigation/ways-ahead.js';
import { madeCallOf } from './follow.js';

const NEAR_NMI = 20;

/** A voyage, and the point from which it was planned. */
export interface PlannedSailing {
  network: Network;
  calendars: Calendars;
  voyage: SailedVoyage;
  start: Progress;
  /** Where it is at the start, if at sea. */
  position: SeaPosition | undefined;
}

/** The calls made by some time, and the leg that it is on if it has set out again. */
interface Reached {
  left: Progress;
  origin: Port;
  leg?: SailedCall & { speed: number };
}

function reachedBy({ voyage, start }: PlannedSailing, atHours: number): Reached {
  const berthed = voyage.calls.filter((call) => call.made || call.berthHours <= atHours);
  const made = [...start.made, ...berthed.slice(start.made.length).map(madeCallOf)];
  const left = made.length === start.made.length ? start : { made, freeAtHours: made[made.length - 1].departureHours };
  const next = voyage.calls.at(made.length);
  const leg = next?.speed && atHours > left.freeAtHours ? { ...next, speed: next.speed } : undefined;
  return { left, origin: berthed.at(-1)?.port ?? voyage.vessel.calls[0].port, leg };
}

/** By dead reckoning on the chart. */
function reckon(
  { network, calendars, voyage, position }: PlannedSailing,
  { left, origin, leg }: Required<Reached>,
  atHours: number,
): { at: SeaPosition; way?: ChartedWay } {
  const known = (left.underway && position) || { lat: origin.lat, lon: origin.lon };
  // Its progress starts from when it is through any canal that it is in.
  const from = { ...known, inside: known.inside && { ...known.inside, share: 1 } };
  const way = wayTaken(network, voyage.vessel, origin, from, leg.port, leg.way.via);
  if (!way) return { at: from };
  const at = deadReckon(network, from, way, {
    fromHours: left.freeAtHours,
    untilHours: atHours,
    knots: leg.speed,
    entryHoursAt: (passage, arrivalHours, reachedHours) =>
      calendars(passage).berthHours(arrivalHours, reachedHours, passage.transitHours),
  });
  return { at, way };
}

/** As in "at Singapore", "off Sri Lanka" or "150 nmi short of Xiamen". */
export function placeAt(sailing: PlannedSailing, atHours: number): string {
  const { network, voyage, position } = sailing;
  const { left, origin, leg } = reachedBy(sailing, atHours);
  if (!leg && !left.underway) {
    const relation = left.made.length ? 'at' : atHours < left.freeAtHours ? 'before it reaches' : 'off';
    return `${relation} ${origin.name || origin.code}`;
  }
  if (network.passages.size)
    return placeInWords(network, leg ? reckon(sailing, { left, origin, leg }, atHours).at : (position ?? origin));
  // Without passages the table says all there is to know, and a route on the chart would take longer than the plan.
  const {
    port,
    way,
    speed = 0,
  } = voyage.calls.at(left.made.length) ?? { ...voyage.closingLeg!, port: voyage.vessel.calls.at(-1)!.port };
  const toGoNmi = way.nmi - Math.max(0, atHours - left.freeAtHours) * speed;
  return `${toGoNmi < NEAR_NMI ? 'off' : `${formatNumber(Math.round(toGoNmi / 10) * 10)} nmi short of`} ${port.name || port.code}`;
}

/** Where it stands then. `portsWanted` gives the ports that it may turn for, from the ids of the calls made. */
export function progressAt(
  sailing: PlannedSailing,
  atHours: number,
  portsWanted: (made: string[]) => Port[],
): Progress {
  const { left, origin, leg } = reachedBy(sailing, atHours);
  if (!leg) return left;
  const ports = [...new Set([leg.port, ...portsWanted(left.made.map(({ id }) => id))])];
  const sailOn = sailing.network.passages.size ? byChart : byTable;
  return {
    made: left.made,
    ...sailOn(sailing, { left, origin, leg }, atHours, ports),
    ...(atHours >= leg.arrivalHours && { anchored: { port: leg.port.code, sinceHours: leg.arrivalHours } }),
  };
}

type OnLeg = { freeAtHours: number; underway: Underway };

function byChart(sailing: PlannedSailing, reached: Required<Reached>, atHours: number, ports: Port[]): OnLeg {
  const { network, voyage } = sailing;
  const { left, origin, leg } = reached;
  const { at, way } = reckon(sailing, reached, atHours);
  const waysTo = (port: Port): ChartedWay[] =>
    waysAhead(network, voyage.vessel, origin, at, port, port === leg.port ? way?.listed : undefined);
  const restNmi = wayTaken(network, voyage.vessel, origin, at, leg.port, way?.listed.via)?.nmi ?? 0;
  return {
    freeAtHours: transitOverHours(network, at, atHours),
    underway: {
      sailedNmi: (left.underway?.sailedNmi ?? 0) + Math.max(0, leg.way.nmi - restNmi),
      speed: leg.speed,
      ...logOf({ passed: at.passed, queuedHours: queuedHoursBy(at, atHours) }),
      ...waysToGo(network, ports, waysTo),
    },
  };
}

function byTable(
  { network }: PlannedSailing,
  { left, origin, leg }: Required<Reached>,
  atHours: number,
  ports: Port[],
): OnLeg {
  const fromStartNmi = (port: Port): number => left.underway?.toGoNmi[port.code] ?? network.distanceNmi(origin, port);
  const legNmi = fromStartNmi(leg.port);
  const share = Math.min(1, ((atHours - left.freeAtHours) * leg.speed) / legNmi);
  // Stewart's theorem: the table gives the triangle's sides, and the vessel is somewhere along one of them.
  const toGoNmi = (port: Port): number => {
    const [before, after] = [fromStartNmi(port), network.distanceNmi(leg.port, port)];
    const squared = (1 - share) * before ** 2 + share * after ** 2 - share * (1 - share) * legNmi ** 2;
    return Math.sqrt(Math.max(0, squared));
  };
  return {
    freeAtHours: atHours,
    underway: {
      sailedNmi: (left.underway?.sailedNmi ?? 0) + share * legNmi,
      speed: leg.speed,
      toGoNmi: Object.fromEntries(ports.map((port) => [port.code, toGoNmi(port)])),
    },
  };
}
