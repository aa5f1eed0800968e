// Turns detailed land outlines into the coast that routes keep off: fewer points, a little to seaward, and with every
// strait still open.
import { type Arc, arcAt, findCrossed, indexArcs, planesBetween } from '../../shared/geo/arc-index.js';
import { HAIR, inSight } from '../../shared/geo/coast.js';
import { arcNmi, dot, nearestOnArc, NMI, portSide, shifted, type Vector } from '../../shared/geo/vector.js';

/** A closed outline with land on its port side. The first point is not repeated. */
export type Ring = Vector[];

/** How far off a headland routes pass, where there is room. */
const OFFING_NMI = 2;
/** An island shorter than this and the tolerance together is left off: going round it adds next to nothing. */
const ISLET_NMI = 3.5;
const MAX_REPAIRS = 8;

export const arcsOf = (ring: Ring): Arc[] => ring.map((point, i) => [point, ring[(i + 1) % ring.length]]);

/** The direction to seaward at a point of a ring, if it is a headland and not the head of a bay. */
export function seaward(ring: Ring, i: number): Vector | undefined {
  const [before, point, after] = [ring.at(i - 1)!, ring[i], ring[(i + 1) % ring.length]];
  if (dot(portSide(before, point), after) <= 0) return undefined;
  return shifted(portSide(point, before), portSide(after, point), 1);
}

/** For each ring, the arcs that cross another arc, by the point at which they start. */
function tangles(rings: Ring[]): Set<number>[] {
  const owners = rings.flatMap((ring, r) => ring.map((_, i) => [r, i]));
  const arcs = rings.flatMap(arcsOf);
  const index = indexArcs(arcs);
  const found = rings.map(() => new Set<number>());
  index.ids.forEach((id, arc) => {
    const isApart = (other: number): boolean => !arcs[index.ids[other]].some((end) => arcs[id].includes(end));
    if (findCrossed(index, planesBetween(...arcAt(index, arc)), isApart) >= 0) found[owners[id][0]].add(owners[id][1]);
  });
  return found;
}

/** The point between two of a ring's that strays farthest from the arc that joins them. */
function farthest(ring: Ring, first: number, last: number): { at: number; nmi: number } {
  const worst = { at: first, nmi: 0 };
  for (let at = first + 1; at < last; at++) {
    const nmi = arcNmi(ring[at], nearestOnArc(ring[at], ring[first], ring[last % ring.length]));
    if (nmi > worst.nmi) Object.assign(worst, { at, nmi });
  }
  return worst;
}

/** Douglas and Peucker's simplification, with points put back wherever it would close a strait. Islets are dropped. */
export function simplify(rings: Ring[], toleranceNmi: (p: Vector) => number): Ring[] {
  const keep = (ring: Ring, first: number, last: number, forcedSplits: number): number[] => {
    const { at, nmi } = farthest(ring, first, last);
    if (nmi <= (forcedSplits > 0 ? 0 : toleranceNmi(ring[at]))) return [first];
    return [...keep(ring, first, at, forcedSplits - 1), ...keep(ring, at, last, forcedSplits - 1)];
  };
  const islands = rings.filter((ring) => farthest(ring, 0, ring.length).nmi > ISLET_NMI + toleranceNmi(ring[0]));
  let kept = islands.map((ring) => keep(ring, 0, ring.length, 2));
  const outlines = (): Ring[] => kept.map((points, r) => points.map((at) => islands[r][at]));
  for (let repair = 0; repair < MAX_REPAIRS; repair++) {
    const tangled = tangles(outlines());
    const repaired = kept.map((points, r) =>
      points.flatMap((at, i) => (tangled[r].has(i) ? keep(islands[r], at, points[i + 1] ?? islands[r].length, 1) : at)),
    );
    if (repaired.every((points, r) => points.length === kept[r].length)) break;
    kept = repaired;
  }
  return outlines().filter((ring) => ring.length > 2);
}

/** Moves each headland to seaward by the offing, or by less in narrow waters. */
export function standOff(rings: Ring[]): Ring[] {
  const coast = indexArcs(rings.flatMap(arcsOf));
  const moves = rings.map((ring) =>
    ring.map((point, i) => {
      const direction = seaward(ring, i);
      if (!direction) return { direction: point, nmi: 0 };
      const hasRoom = (nmi: number): boolean =>
        inSight(coast, shifted(point, direction, HAIR), shifted(point, direction, 4 * nmi * NMI));
      return { direction, nmi: [1, 0.5, 0.25].map((share) => share * OFFING_NMI).find(hasRoom) ?? 0 };
    }),
  );
  for (let repair = 0; ; repair++) {
    const moved = rings.map((ring, r) => ring.map((p, i) => shifted(p, moves[r][i].direction, moves[r][i].nmi * NMI)));
    const culprits = tangles(moved)
      .flatMap((starts, r) => [...starts].flatMap((i) => [moves[r][i], moves[r][(i + 1) % rings[r].length]]))
      .filter(({ nmi }) => nmi > 0);
    if (culprits.length === 0) return moved;
    for (const move of new Set(culprits)) move.nmi = repair === 0 ? move.nmi / 3 : 0;
  }
}
