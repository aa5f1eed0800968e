import { pointAlong, seaDistanceNmi, seaRoute } from '../geo/sea-route.js';
import { greatCircleNmi, type Point } from '../geo/sphere.js';
import type { Network, Port } from './model/network.js';

/** Where the chart knows no way, the great circle. */
export const bySeaNmi = (from: Point, to: Point): number => seaDistanceNmi(from, to) ?? greatCircleNmi(from, to);

/**
 * The way from a point at sea to a port, in the miles of the user's table. Where table and sea route disagree on the
 * leg from `origin`, the difference shrinks in step with the way left, so the figure is the table's on leaving and 0 on
 * arriving.
 */
export function toGoNmi(network: Network, origin: Port, point: Point, port: Port): number {
  const leftNmi = bySeaNmi(point, port);
  if (origin === port) return leftNmi;
  const legNmi = bySeaNmi(origin, port);
  const share = leftNmi < legNmi ? leftNmi / legNmi : 1;
  return Math.max(0, leftNmi + (network.distanceNmi(origin, port) - legNmi) * share);
}

/** Dead reckoning: where a vessel is after that many of the table's miles toward a port. */
export function deadReckon(network: Network, origin: Port, point: Point, port: Port, sailedNmi: number): Point {
  const { lat, lon } = point;
  const leftNmi = toGoNmi(network, origin, point, port);
  // Less than this moves no arrival by more than seconds, and is not worth a route.
  if (sailedNmi < 0.1) return { lat, lon };
  if (sailedNmi >= leftNmi) return { lat: port.lat, lon: port.lon };
  const route = seaRoute(point, port);
  return route ? pointAlong(route, sailedNmi / leftNmi) : { lat, lon };
}
