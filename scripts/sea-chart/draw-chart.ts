// Derives the chart from land outlines. A shortest route turns only at headlands and runs tangent to them, so the
// chart lists each pair of headlands with such a tangent in clear water: a reduced visibility graph on the sphere.
import { type Arc, type ArcIndex, indexArcs } from '../../shared/geo/arc-index.js';
import {
  type Chart,
  isInChannel,
  type Marks,
  marksInSight,
  sideFacing,
  type Sightlines,
} from '../../shared/geo/chart.js';
import { HAIR, inSight, isAfloat } from '../../shared/geo/coast.js';
import { type PointList, pointsOf } from '../../shared/geo/known-narrows.js';
import {
  arcNmi,
  dot,
  pack,
  portSide,
  shifted,
  toPoint,
  toVector,
  type Vector,
  vectorAt,
} from '../../shared/geo/vector.js';
import { arcsOf, type Ring, seaward, simplify, standOff } from './outline.js';
import { tangentsEastward } from './sweep.js';
import { BACKWATERS, CHANNELS, ICE, SHOALS } from './waterways.js';

/** A ring of GeoJSON: longitude and latitude, with the first point repeated at the end. */
type GeoJsonRing = [lon: number, lat: number][];

const TOLERANCE_NMI = { inIce: 25, inBackwaters: 5, elsewhere: 1.5 };
const MAX_ARC_NMI = 60;
const MOUTH_NMI = 0.1;
const NOWHERE: Vector = { x: 0, y: 0, z: 0 };

const toVectors = (line: PointList): Vector[] => pointsOf(line).map(toVector);

/** Orders a ring that encloses neither pole so that its inside is to port. */
function anticlockwise(ring: Ring): Ring {
  const area = arcsOf(ring).reduce(
    (sum, [a, b]) => sum - Math.atan2(a.x * b.y - a.y * b.x, a.x * b.x + a.y * b.y) * (a.z + b.z),
    0,
  );
  return area > 0 ? ring : ring.toReversed();
}

/** One long arc would swell every ball of the index that holds it. */
function shortened([a, b]: Arc): Arc[] {
  if (arcNmi(a, b) <= MAX_ARC_NMI) return [[a, b]];
  const middle = shifted(a, b, 1);
  return [...shortened([a, middle]), ...shortened([middle, b])];
}

function coastOf(land: GeoJsonRing[]): Ring[] {
  const ice = Object.values(ICE).map(toVectors);
  const iceEdge = indexArcs(ice.flatMap(arcsOf));
  const rings = land
    .map((ring) => ring.slice(1).map(([lon, lat]) => toVector({ lat, lon })))
    .filter((ring) => ring.length > 2 && ring.some((point) => isAfloat(iceEdge, point)))
    .map(anticlockwise);
  const toleranceNmi = (p: Vector): number => {
    if (!isAfloat(iceEdge, p)) return TOLERANCE_NMI.inIce;
    const { lat, lon } = toPoint(p);
    const isBackwater = BACKWATERS.some(
      (box) => lat > box.south && lat < box.north && lon > box.west && lon < box.east,
    );
    return isBackwater ? TOLERANCE_NMI.inBackwaters : TOLERANCE_NMI.elsewhere;
  };
  const shoals = Object.values(SHOALS).map((line) => anticlockwise(toVectors(line)));
  return [...standOff(simplify(rings, toleranceNmi)), ...shoals, ...ice];
}

/** Adds a point wherever a channel meets open water, since a ship may leave it there. */
function withMouths(coast: ArcIndex, channel: Vector[]): Vector[] {
  const mouthsBetween = (a: Vector, b: Vector): Vector[] => {
    if (inSight(coast, a, b)) return [];
    if (arcNmi(a, b) < MOUTH_NMI) return [a, b].filter((end) => isAfloat(coast, end));
    const middle = shifted(a, b, 1);
    return [...mouthsBetween(a, middle), ...mouthsBetween(middle, b)];
  };
  return [
    ...new Set(channel.flatMap((point, i) => (i === 0 ? point : [...mouthsBetween(channel[i - 1], point), point]))),
  ];
}

function sightlinesBetween(coast: ArcIndex, marks: Marks, markOfArc: Int32Array, reachStarts: number[]): Sightlines {
  const positions = Array.from({ length: marks.positions.length / 3 }, (_, mark) => vectorAt(marks.positions, mark));
  const bySide = Array.from({ length: 2 * positions.length }, (): number[] => []);
  const join = (a: number, b: number): void => {
    if (a < 0 || b < 0) return;
    bySide[a].push(b);
    bySide[b].push(a);
  };
  const neighboursOf = (mark: number): number[] => {
    if (!isInChannel(marks, mark)) return tangentsEastward(coast, marks, markOfArc, mark);
    if (!isAfloat(coast, positions[mark])) return [];
    return marksInSight(coast, marks, positions[mark]).filter((other) => other > mark);
  };
  for (const start of reachStarts) join(2 * start, 2 * (start + 1));
  positions.forEach((position, mark) => {
    for (const other of neighboursOf(mark)) {
      join(sideFacing(marks, mark, positions[other]), sideFacing(marks, other, position));
    }
  });
  bySide.forEach((arrivals, side) => {
    const shore = vectorAt(marks.shores, side);
    const hugging = (to: number): number =>
      (side & 1 ? 1 : -1) * dot(shore, portSide(positions[side >> 1], positions[to >> 1]));
    const ranked = arrivals.map((to) => ({ to, rank: hugging(to) })).sort((a, b) => b.rank - a.rank);
    bySide[side] = ranked.map(({ to }) => to);
  });
  const firsts = new Int32Array(bySide.length + 1);
  bySide.forEach((arrivals, side) => (firsts[side + 1] = firsts[side] + arrivals.length));
  const sightlines = {
    firsts,
    arrivals: new Int32Array(firsts[bySide.length]),
    nmi: new Float32Array(firsts[bySide.length]),
  };
  bySide.forEach((arrivals, side) => {
    sightlines.arrivals.set(arrivals, firsts[side]);
    arrivals.forEach((to, i) => (sightlines.nmi[firsts[side] + i] = arcNmi(positions[side >> 1], positions[to >> 1])));
  });
  return sightlines;
}

export function drawChart(land: GeoJsonRing[]): Chart {
  const rings = coastOf(land);
  const arcs = rings.flatMap(arcsOf).flatMap(shortened);
  const coast = indexArcs(arcs);
  const markAt = new Map<Vector, number>();
  const [positions, shores]: Vector[][] = [[], []];
  const reachStarts: number[] = [];
  for (const line of Object.values(CHANNELS)) {
    withMouths(coast, toVectors(line)).forEach((point, i) => {
      if (i > 0) reachStarts.push(positions.length - 1);
      positions.push(point);
      shores.push(NOWHERE, NOWHERE);
    });
  }
  for (const ring of rings) {
    ring.forEach((point, i) => {
      const direction = seaward(ring, i);
      const headland = direction && shifted(point, direction, HAIR);
      if (!headland || !isAfloat(coast, headland)) return;
      markAt.set(point, positions.push(headland) - 1);
      shores.push(portSide(ring.at(i - 1)!, headland), portSide(headland, ring[(i + 1) % ring.length]));
    });
  }
  const marks = { positions: pack(positions), shores: pack(shores) };
  const markOfArc = coast.ids.map((id) => markAt.get(arcs[id][0]) ?? -1);
  const reaches = indexArcs(reachStarts.map((start): Arc => [positions[start], positions[start + 1]]));
  return {
    coast,
    channels: { ...reaches, reachStarts: Int32Array.from(reachStarts) },
    marks,
    sightlines: sightlinesBetween(coast, marks, markOfArc, reachStarts),
  };
}
