import type { Point } from './sphere.js';

const wrapped = (degrees: number): number => degrees - 360 * Math.round(degrees / 360);

/** Counts the edges that pass north of the point. Each goes the short way round, so it may cross the antimeridian. */
export function encloses(ring: readonly Point[], point: Point): boolean {
  let inside = false;
  ring.forEach((from, index) => {
    const to = ring[(index + 1) % ring.length];
    const start = wrapped(from.lon - point.lon);
    const end = wrapped(to.lon - point.lon);
    if (start > 0 === end > 0 || Math.abs(end - start) > 180) return;
    if (from.lat + ((to.lat - from.lat) * start) / (start - end) > point.lat) inside = !inside;
  });
  return inside;
}
