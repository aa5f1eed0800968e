// Sea routes that take some canals and straits, and keep out of others.
import { endOf, footOn, type Narrows, type NarrowsEnd, otherEnd, pointWithin } from './narrows.js';
import { seaDistanceNmi, type SeaRoute, seaRoute } from './sea-route.js';
import { greatCircleNmi, type Point } from './sphere.js';

/** Where a route meets one of them, in miles from its start. */
export interface NarrowsCrossing {
  entrance: NarrowsEnd;
  entryNmi: number;
  exitNmi: number;
}

/** A ship that has entered one, and must go on to its other end. */
export interface Within {
  narrows: Narrows;
  entrance: NarrowsEnd;
  share: number;
}

export interface RouteThrough {
  nmi: number;
  /** To the end of the one that it starts in, or 0. */
  clearNmi: number;
  crossings: NarrowsCrossing[];
  /** Drawing it takes longer than measuring it. */
  draw: () => SeaRoute;
}

/** The rest of a route from one point, and where it enters each passage. */
interface Onward {
  at: Point;
  nmi: number;
  entries: { entrance: NarrowsEnd; toGoNmi: number }[];
}

export const barriersOf = (closed: readonly Narrows[]): Point[][] =>
  closed.flatMap(({ barrier }) => (barrier ? [barrier] : []));

/**
 * The shortest route through these, in this order. Outside them it keeps out of all that are `closed`. Each stretch
 * ends at the destination or at an entrance, so the router has few destinations to remember.
 */
export function routeThrough(
  from: Point | Within,
  to: Point,
  through: readonly Narrows[],
  closed: readonly Narrows[],
): RouteThrough | undefined {
  const barriers = barriersOf(closed);
  const start = 'narrows' in from ? endOf(from.narrows, otherEnd(from.entrance)) : from;
  const clearNmi = 'narrows' in from ? from.narrows.nmi * (1 - from.share) : 0;
  // From the far end backwards, since those stretches are the same wherever the ship is, and rule out most entrances.
  let onward: Onward[] = [{ at: to, nmi: 0, entries: [] }];
  function shortestFrom(point: Point): Omit<Onward, 'at'> {
    const leastNmi = (next: Onward): number => greatCircleNmi(point, next.at) + next.nmi;
    let best: Omit<Onward, 'at'> = { nmi: Infinity, entries: [] };
    for (const next of onward.toSorted((a, b) => leastNmi(a) - leastNmi(b))) {
      const nmi =
        leastNmi(next) < best.nmi ? (seaDistanceNmi(point, next.at, barriers) ?? Infinity) + next.nmi : Infinity;
      if (nmi < best.nmi) best = { nmi, entries: next.entries };
    }
    return best;
  }
  for (const narrows of through.toReversed()) {
    onward = ([0, 1] as const).map((entrance) => {
      const rest = shortestFrom(endOf(narrows, otherEnd(entrance)));
      const toGoNmi = narrows.nmi + rest.nmi;
      return { at: endOf(narrows, entrance), nmi: toGoNmi, entries: [{ entrance, toGoNmi }, ...rest.entries] };
    });
  }
  const { nmi: openNmi, entries } = shortestFrom(start);
  const nmi = clearNmi + openNmi;
  const crossings = entries.map(({ entrance, toGoNmi }, index) => {
    const entryNmi = clearNmi + (openNmi - toGoNmi);
    return { entrance, entryNmi, exitNmi: entryNmi + through[index].nmi };
  });
  if (nmi === Infinity) return undefined;

  function draw(): SeaRoute {
    const path = 'narrows' in from ? restOf(from) : [{ lat: start.lat, lon: start.lon }];
    const sailTo = (end: Point): void => void path.push(...seaRoute(path.at(-1)!, end, barriers)!.path.slice(1));
    crossings.forEach(({ entrance }, index) => {
      sailTo(endOf(through[index], entrance));
      path.push(...restOf({ narrows: through[index], entrance, share: 0 }).slice(1));
    });
    sailTo(to);
    return { nmi, path };
  }
  return { nmi, clearNmi, crossings, draw };
}

function restOf({ narrows, entrance, share }: Within): Point[] {
  const line = { ...narrows, path: entrance ? narrows.path.toReversed() : narrows.path };
  const corners = line.path.slice(1, -1).filter((corner) => footOn(line, corner).alongNmi > share * narrows.nmi);
  return [pointWithin(narrows, entrance, share), ...corners, endOf(narrows, otherEnd(entrance))];
}
