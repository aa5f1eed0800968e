import type { FleetConfig } from '../../../../shared/contracts/config/fleet.js';
import type { Port } from '../../../../shared/core/model/network.js';
import { greatCircleNmi, type Point } from '../../../../shared/geo/sphere.js';

export function isAtBerths(port: Port, point: Point, config: FleetConfig): boolean {
  return isWithin(port, point, port.berthAreas, port.berthRadiusNmi, config.berthRadiusNmi);
}

/** The anchorage takes in the berths. */
export function isInAnchorage(port: Port, point: Point, config: FleetConfig): boolean {
  return (
    isWithin(port, point, port.anchorageAreas, port.anchorageRadiusNmi, config.anchorageRadiusNmi) ||
    isAtBerths(port, point, config)
  );
}

/** Near enough to be on the way between the port's anchorage and its berths. */
export function isInApproaches(port: Port, point: Point, config: FleetConfig): boolean {
  const corners = [...(port.anchorageAreas ?? []), ...(port.berthAreas ?? [])].flat();
  const reachNmi = corners.reduce(
    (most, corner) => Math.max(most, greatCircleNmi(port, corner)),
    Math.max(port.anchorageRadiusNmi ?? config.anchorageRadiusNmi, port.berthRadiusNmi ?? 0),
  );
  return greatCircleNmi(port, point) <= reachNmi;
}

export function isInAreas(areas: Point[][] | undefined, point: Point): boolean {
  return areas?.some((corners) => isInPolygon(corners, point)) ?? false;
}

export function nearest(ports: readonly Port[], point: Point): Port | undefined {
  return ports.toSorted((a, b) => greatCircleNmi(a, point) - greatCircleNmi(b, point)).at(0);
}

function isWithin(
  port: Port,
  point: Point,
  areas: Point[][] | undefined,
  radiusNmi: number | undefined,
  defaultNmi: number,
): boolean {
  const reachNmi = radiusNmi ?? (areas?.length ? -1 : defaultNmi);
  return isInAreas(areas, point) || greatCircleNmi(port, point) <= reachNmi;
}

/** Longitudes are taken from the first corner's, so a polygon may straddle the antimeridian. */
function isInPolygon(corners: Point[], point: Point): boolean {
  const east = ({ lon }: Point): number => ((lon - corners[0].lon + 540) % 360) - 180;
  let isInside = false;
  corners.forEach((a, index) => {
    const b = corners[(index + 1) % corners.length];
    if (a.lat > point.lat === b.lat > point.lat) return;
    if (east(point) < east(a) + ((point.lat - a.lat) / (b.lat - a.lat)) * (east(b) - east(a))) isInside = !isInside;
  });
  return isInside;
}
