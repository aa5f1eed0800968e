// A canal or a strait as it lies on the chart.
import { mapValues } from '../base/map-values.js';
import { KNOWN_NARROWS, type NarrowsSketch, pointsOf } from './known-narrows.js';
import { isSea, pointAlong, type SeaRoute } from './sea-route.js';
import { greatCircleNmi, type Point, RADIANS } from './sphere.js';
import { arcNmi, nearestOnArc, portSide, shifted, toPoint, toVector, towards } from './vector.js';

/** 0 is the start of its line, and 1 the end. */
export type NarrowsEnd = 0 | 1;

/** Its path runs from the waiting place at one end to that at the other. */
export interface Narrows extends SeaRoute {
  barrier?: Point[];
  waitingNmi: number;
  /** For a canal: from where to where along it there is no container port. */
  inlandNmi?: [number, number];
  locks: Point[];
}

/** Allows for a second lane, a lake in which convoys wait, and the roughness of the line. */
const CORRIDOR_NMI = 3;
const LOCK_NMI = 0.7;
const SURVEY = { bearings: 12, stepsNmi: [0.5, 1, 2, 3, 5, 8, 12, 18, 25, 35, 50, 70, 100], waitingNmi: 30 };

function lineThrough(path: Point[]): SeaRoute {
  return { path, nmi: path.slice(1).reduce((nmi, point, index) => nmi + greatCircleNmi(path[index], point), 0) };
}

function drawn({ line, barrier, waitingNmi, inland, locks }: NarrowsSketch): Narrows {
  const route = lineThrough(pointsOf(line));
  const ends = inland === undefined ? undefined : pointsOf(inland).map((point) => footOn(route, point).alongNmi);
  return {
    ...route,
    barrier: barrier === undefined ? undefined : pointsOf(barrier),
    waitingNmi,
    inlandNmi: ends && [ends[0], ends[1]],
    locks: locks === undefined ? [] : pointsOf(locks),
  };
}

/** By the id that a scenario gives it. */
export const BUILT_IN: ReadonlyMap<string, Narrows> = new Map(Object.entries(mapValues(KNOWN_NARROWS, drawn)));

/** How far along a line its nearest point lies, and how far off that is. */
export function footOn({ path }: SeaRoute, point: Point): { alongNmi: number; offNmi: number } {
  const [p, corners] = [toVector(point), path.map(toVector)];
  let [best, startNmi] = [{ alongNmi: 0, offNmi: Infinity }, 0];
  for (let index = 1; index < corners.length; index++) {
    const foot = nearestOnArc(p, corners[index - 1], corners[index]);
    const offNmi = arcNmi(p, foot);
    if (offNmi < best.offNmi) best = { alongNmi: startNmi + arcNmi(corners[index - 1], foot), offNmi };
    startNmi += arcNmi(corners[index - 1], corners[index]);
  }
  return best;
}

export const endOf = ({ path }: Narrows, end: NarrowsEnd): Point => path[end ? path.length - 1 : 0];

export const otherEnd = (end: NarrowsEnd): NarrowsEnd => (end ? 0 : 1);

/** Where a ship is that has come in at one end and done that share of the transit. */
export function pointWithin(narrows: Narrows, entrance: NarrowsEnd, share: number): Point {
  return pointAlong(narrows, entrance ? 1 - share : share);
}

/** How far along it a position lies, from the start of its line. Undefined outside it. */
export function nmiWithin(narrows: Narrows, point: Point): number | undefined {
  if (greatCircleNmi(narrows.path[0], point) > narrows.nmi + CORRIDOR_NMI) return undefined;
  const { alongNmi, offNmi } = footOn(narrows, point);
  return offNmi <= CORRIDOR_NMI && alongNmi > 0.01 && alongNmi < narrows.nmi - 0.01 ? alongNmi : undefined;
}

/** In a lock, or where a canal has no port. */
export function isInland(narrows: Narrows, point: Point): boolean {
  const { inlandNmi, locks } = narrows;
  const alongNmi = nmiWithin(narrows, point);
  if (!inlandNmi || alongNmi === undefined) return false;
  const isInLock = locks.some((lock) => greatCircleNmi(lock, point) <= LOCK_NMI);
  return isInLock || (inlandNmi[0] <= alongNmi && alongNmi <= inlandNmi[1]);
}

export function isWaitingAt(narrows: Narrows, end: NarrowsEnd, point: Point): boolean {
  return greatCircleNmi(endOf(narrows, end), point) <= narrows.waitingNmi;
}

/** In it, or where ships wait for it. */
export function isInWatersOf(narrows: Narrows, point: Point): boolean {
  return isWaitingAt(narrows, 0, point) || isWaitingAt(narrows, 1, point) || nmiWithin(narrows, point) !== undefined;
}

/**
 * Makes out the narrows at a position from the coast. Afloat it is a strait, which the shortest line from shore to
 * shore bars. Ashore it is a canal, which follows the shortest line from water to water.
 */
export function surveyAt(point: Point): Narrows | undefined {
  const centre = toVector(point);
  const isStrait = isSea(point);
  const east = portSide({ x: 0, y: 0, z: 1 }, centre);
  const north = portSide(centre, east);
  const toward = (degrees: number, nmi: number): Point => {
    const [sin, cos] = [Math.sin(degrees * RADIANS), Math.cos(degrees * RADIANS)];
    return toPoint(towards(centre, shifted(shifted(centre, north, 0.01 * cos), east, 0.01 * sin), nmi));
  };
  const reachNmi = (degrees: number): number =>
    SURVEY.stepsNmi.find((nmi) => isSea(toward(degrees, nmi)) !== isStrait) ?? Infinity;
  const [{ degrees, ahead, astern }] = Array.from({ length: SURVEY.bearings }, (_, index) => {
    const degrees = (180 * index) / SURVEY.bearings;
    return { degrees, ahead: reachNmi(degrees), astern: reachNmi(degrees + 180) };
  }).sort((a, b) => a.ahead + a.astern - b.ahead - b.astern || 0);
  if (ahead + astern === Infinity) return undefined;
  const across = [toward(degrees, ahead), toward(degrees + 180, astern)];
  const shape = { waitingNmi: SURVEY.waitingNmi, locks: [] };
  if (!isStrait) return { ...lineThrough(across), ...shape };
  return { ...lineThrough([toward(degrees + 90, 0.5), toward(degrees - 90, 0.5)]), barrier: across, ...shape };
}
