import type { FleetConfig } from '../../../../shared/contracts/config/fleet.js';
import type { Network, Port } from '../../../../shared/core/model/network.js';
import { chartedPassages } from '../../../../shared/core/navigation/passage-sites.js';
import { BUILT_IN, isInWatersOf, type Narrows } from '../../../../shared/geo/narrows.js';
import { encloses } from '../../../../shared/geo/polygon.js';
import { greatCircleNmi, type Point } from '../../../../shared/geo/sphere.js';

export const STOPPED_KNOTS = 1.5;

const CANALS = [...BUILT_IN.values()].filter(({ inlandNmi }) => inlandNmi);

/** The passages that a position is in, or is waiting for. A canal counts whether or not the schedule names it. */
export function narrowsAround(network: Network, point: Point): Narrows[] {
  return [...CANALS, ...chartedPassages(network).values()].filter((narrows) => isInWatersOf(narrows, point));
}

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
  return areas?.some((corners) => encloses(corners, point)) ?? false;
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
