import type { ScenarioPort } from '../../../shared/core/model/formats/scenario.js';
import { greatCircleNmi, type Point } from '../../../shared/geo/sphere.js';
import type { WarnedArea } from './weather-alert.js';

const KM_PER_NMI = 1.852;

export function covers({ zones, polygons, circles }: WarnedArea, port: ScenarioPort): boolean {
  return (
    (port.zones ?? []).some((zone) => zones.includes(zone.toUpperCase())) ||
    circles.some((circle) => greatCircleNmi(circle, port) * KM_PER_NMI <= circle.radiusKm) ||
    polygons.some(([outline = [], ...holes]) => encloses(outline, port) && !holes.some((hole) => encloses(hole, port)))
  );
}

export const isEmpty = ({ zones, polygons, circles }: WarnedArea): boolean =>
  zones.length + polygons.length + circles.length === 0;

const wrapped = (degrees: number): number => degrees - 360 * Math.round(degrees / 360);

/** Counts the edges that pass north of the point. Each goes the short way round, so it may cross the antimeridian. */
function encloses(ring: readonly Point[], point: Point): boolean {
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
