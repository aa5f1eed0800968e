// Questions about the coast: closed rings of arcs, each with land on its port side. Rings may overlap.
import { type ArcIndex, cuts, findCrossed, planesBetween } from './arc-index.js';
import { dot, NMI, portSide, shifted, toVector, type Vector } from './vector.js';

/** How far off the coast a turning point lies, so that rounding never puts it ashore. */
export const HAIR = 0.002 * NMI;

const MID_ATLANTIC = toVector({ lat: 10.123, lon: -40.456 });
const MID_PACIFIC = toVector({ lat: 25.123, lon: 165.456 });
const BEARINGS = 512;
const LOOKOUT_RANGES = [60 * NMI, 600 * NMI, Infinity];

export function isAfloat(coast: ArcIndex, p: Vector): boolean {
  const openSea = dot(p, MID_ATLANTIC) > dot(p, MID_PACIFIC) ? MID_ATLANTIC : MID_PACIFIC;
  let ringsEntered = 0;
  findCrossed(coast, planesBetween(openSea, p), (_, sign) => {
    ringsEntered += sign;
    return false;
  });
  return ringsEntered <= 0;
}

export function inSight(coast: ArcIndex, from: Vector, to: Vector): boolean {
  return findCrossed(coast, planesBetween(from, to)) < 0;
}

/**
 * Finds an arc of coast that hides a target from `from`, or -1, for many targets. What hid the last target on a bearing
 * usually hides the next, so it is tried first.
 */
export function lookoutAt(coast: ArcIndex, from: Vector): (to: Vector) => number {
  const east = portSide({ x: 0, y: 0, z: 1 }, from);
  const north = portSide(from, east);
  const obstacles = new Int32Array(BEARINGS);
  return (to) => {
    const northing = dot(to, north);
    const easting = dot(to, east);
    const quarters = 1 + easting / (Math.abs(easting) + Math.abs(northing) || 1);
    const bearing = (((northing > 0 ? quarters : 4 - quarters) * BEARINGS) / 4) & (BEARINGS - 1);
    if (cuts(coast, obstacles[bearing], from, to)) return obstacles[bearing];
    // The nearer an obstacle, the more it hides, so the track is searched a stretch at a time.
    const planes = planesBetween(from, to);
    const stretch = { ...planes };
    for (const range of LOOKOUT_RANGES) {
      const isLast = range === Infinity || dot(to, from) * range >= dot(to, planes.pastStart);
      stretch.beforeEnd = isLast ? planes.beforeEnd : portSide(shifted(from, planes.pastStart, range), planes.port);
      const obstacle = findCrossed(coast, stretch);
      if (obstacle >= 0) return (obstacles[bearing] = obstacle);
      if (isLast) break;
    }
    return -1;
  };
}
