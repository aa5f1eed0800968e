// The line that a sea leg follows on the chart, for the passages that it takes.
import { cached } from '../../base/cached.js';
import type { Narrows } from '../../geo/narrows.js';
import { routeThrough, type RouteThrough, type Within } from '../../geo/route-through.js';
import { seaDistanceNmi, type SeaRoute } from '../../geo/sea-route.js';
import { greatCircleNmi, type Point } from '../../geo/sphere.js';
import { sameVia } from '../model/formats/plan.js';
import type { Network, Port, Vessel } from '../model/network.js';
import { type Way, netVia } from '../model/ways.js';
import { chartedPassages } from './passage-sites.js';

/** A way of the user's table, on the chart. */
export interface ChartedLeg {
  route: RouteThrough;
  /** What it keeps out of, apart from its own transits. */
  closed: readonly Narrows[];
}

/** A route that is longer than its way by more than this share may not be the one that the table means. */
const DOUBTFUL = 0.25;

/** Where the chart knows no way, the great circle. */
export const bySeaNmi = (from: Point, to: Point): number => seaDistanceNmi(from, to) ?? greatCircleNmi(from, to);

/** The way of the table that a leg's passages amount to. */
export function listedWay(
  network: Network,
  from: Port,
  to: Port,
  via: readonly string[],
  vessel?: Vessel,
): Way | undefined {
  return network.waysBetween(from, to, vessel).find((way) => sameVia(way.via, netVia(via)));
}

/** Through those of the passages that are on the chart. Undefined if there is no way by sea. */
export function routeVia(
  network: Network,
  from: Point | Within,
  to: Point,
  via: readonly string[],
  closed: readonly Narrows[] = [...chartedPassages(network).values()],
): RouteThrough | undefined {
  const through = via.flatMap((id) => chartedPassages(network).get(id) ?? []);
  return routeThrough(from, to, through, closed) ?? (closed.length ? routeThrough(from, to, through, []) : undefined);
}

const legs = new WeakMap<Way, ChartedLeg | undefined>();

/** It avoids the passages that the way does not name, unless its length shows that the table has only left them out. */
export function chartedLeg(network: Network, from: Port, to: Port, way: Way): ChartedLeg | undefined {
  return cached(legs, way, () => {
    const closed = [...chartedPassages(network).values()];
    const route = routeVia(network, from, to, way.via, closed);
    if (!route || !closed.length || route.nmi <= way.nmi * (1 + DOUBTFUL)) return route && { route, closed };
    const open = routeVia(network, from, to, way.via, []);
    const isCloser = open && Math.abs(open.nmi - way.nmi) < route.nmi - way.nmi - 1;
    return isCloser ? { route: open, closed: [] } : { route, closed };
  });
}

/**
 * The line of a leg that takes these passages and none of the scenario's others. From a position at sea, `via` has
 * those still ahead. Undefined if there is no way by sea.
 */
export function legLine(network: Network, from: Port | Point, to: Port, via: readonly string[]): SeaRoute | undefined {
  const way = 'code' in from ? listedWay(network, from, to, via) : undefined;
  if ('code' in from && way) return chartedLeg(network, from, to, way)?.route.draw();
  return routeVia(network, from, to, via)?.draw();
}
