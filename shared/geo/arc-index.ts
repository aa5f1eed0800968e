// Great-circle arcs in a tree of bounding balls: which of them does a track cross, and which is nearest to a point?
import { arcsCross, chord, dot, dotAt, nearestOnArc, pack, portSide, type Vector, vectorAt } from './vector.js';

export interface ArcIndex {
  /** Two packed vectors for each arc, in the order of the tree's leaves. */
  ends: Float64Array;
  /** Where each arc stood in the list that was indexed. */
  ids: Int32Array;
  /** The balls, depth first. */
  centres: Float64Array;
  radii: Float64Array;
  /** The first ball that is not within this one. */
  skips: Int32Array;
  /** A ball holds the arcs from its own entry to the next ball's, so only leaves hold any. */
  firstArcs: Int32Array;
}

export type Arc = [Vector, Vector];

/** An arc as three planes: the one it lies in, and those that cut it off at either end. */
export interface ArcPlanes {
  port: Vector;
  pastStart: Vector;
  beforeEnd: Vector;
}

const ARCS_PER_LEAF = 4;
const AXES = ['x', 'y', 'z'] as const;

export function indexArcs(arcs: Arc[]): ArcIndex {
  const middles = pack(arcs.map(([a, b]) => ({ x: (a.x + b.x) / 2, y: (a.y + b.y) / 2, z: (a.z + b.z) / 2 })));
  const halfChords = Float64Array.from(arcs, ([a, b]) => chord(a, b) / 2);
  const [ids, radii, skips, firstArcs]: number[][] = [[], [], [], []];
  const centres: Vector[] = [];

  function addBall(members: number[]): void {
    const [low, high] = [AXES.map(() => Infinity), AXES.map(() => -Infinity)];
    for (const id of members) {
      for (let axis = 0; axis < 3; axis++) {
        low[axis] = Math.min(low[axis], middles[3 * id + axis]);
        high[axis] = Math.max(high[axis], middles[3 * id + axis]);
      }
    }
    const centre = { x: (low[0] + high[0]) / 2, y: (low[1] + high[1]) / 2, z: (low[2] + high[2]) / 2 };
    const ball = centres.push(centre) - 1;
    radii.push(members.reduce((most, id) => Math.max(most, chord(centre, vectorAt(middles, id)) + halfChords[id]), 0));
    firstArcs.push(ids.length);
    skips.push(0);
    const widths = AXES.map((_, axis) => high[axis] - low[axis]);
    const widest = widths.indexOf(Math.max(...widths));
    if (members.length <= ARCS_PER_LEAF || widths[widest] < 1e-12) ids.push(...members);
    else {
      const cut = centre[AXES[widest]];
      addBall(members.filter((id) => middles[3 * id + widest] < cut));
      addBall(members.filter((id) => middles[3 * id + widest] >= cut));
    }
    skips[ball] = centres.length;
  }

  addBall(arcs.map((_, id) => id));
  return {
    ends: pack(ids.flatMap((id) => arcs[id])),
    ids: Int32Array.from(ids),
    centres: pack(centres),
    radii: Float64Array.from(radii),
    skips: Int32Array.from(skips),
    firstArcs: Int32Array.from([...firstArcs, ids.length]),
  };
}

export function arcAt({ ends }: ArcIndex, arc: number): Arc {
  return [vectorAt(ends, 2 * arc), vectorAt(ends, 2 * arc + 1)];
}

export function planesBetween(from: Vector, to: Vector): ArcPlanes {
  const port = portSide(from, to);
  return { port, pastStart: portSide(port, from), beforeEnd: portSide(to, port) };
}

/** 1 if the track crosses to the arc's port side, -1 if to its starboard side, and 0 if it does not cross. */
export function crossing({ ends }: ArcIndex, arc: number, { port, pastStart, beforeEnd }: ArcPlanes): number {
  const start = dotAt(ends, 2 * arc, port);
  const end = dotAt(ends, 2 * arc + 1, port);
  if (start > 0 === end > 0) return 0;
  const sign = start > 0 ? 1 : -1;
  // The arc meets the track's plane at |end| × its start + |start| × its end.
  if (sign * (start * dotAt(ends, 2 * arc + 1, pastStart) - end * dotAt(ends, 2 * arc, pastStart)) < 0) return 0;
  if (sign * (start * dotAt(ends, 2 * arc + 1, beforeEnd) - end * dotAt(ends, 2 * arc, beforeEnd)) < 0) return 0;
  return sign;
}

/** Whether an arc crosses the track between two points. Quicker than `crossing` where the track serves only once. */
export function cuts({ ends }: ArcIndex, arc: number, from: Vector, to: Vector): boolean {
  return arcsCross(vectorAt(ends, 2 * arc), vectorAt(ends, 2 * arc + 1), from, to);
}

/** An arc that the track crosses and that `accept` takes, or -1. */
export function findCrossed(
  index: ArcIndex,
  planes: ArcPlanes,
  accept?: (arc: number, sign: number) => boolean,
): number {
  const { centres, radii, skips, firstArcs } = index;
  const { port, pastStart, beforeEnd } = planes;
  // A track that goes nowhere has no plane, and so would rule out no ball.
  if (dot(port, port) === 0) return -1;
  for (let ball = 0; ball < radii.length;) {
    const radius = radii[ball];
    if (
      Math.abs(dotAt(centres, ball, port)) > radius ||
      dotAt(centres, ball, pastStart) < -radius ||
      dotAt(centres, ball, beforeEnd) < -radius
    ) {
      ball = skips[ball];
      continue;
    }
    for (let arc = firstArcs[ball]; arc < firstArcs[ball + 1]; arc++) {
      const sign = crossing(index, arc, planes);
      if (sign !== 0 && (!accept || accept(arc, sign))) return arc;
    }
    ball++;
  }
  return -1;
}

export interface Foot {
  arc: number;
  at: Vector;
  gap: number;
}

/** The nearest point of each arc within `reach` (on the unit sphere) of `p`, nearest first. */
export function feetWithin(index: ArcIndex, p: Vector, reach: number): Foot[] {
  const { centres, radii, skips, firstArcs } = index;
  const feet: Foot[] = [];
  for (let ball = 0; ball < radii.length;) {
    if (chord(p, vectorAt(centres, ball)) > radii[ball] + reach) {
      ball = skips[ball];
      continue;
    }
    for (let arc = firstArcs[ball]; arc < firstArcs[ball + 1]; arc++) {
      const at = nearestOnArc(p, ...arcAt(index, arc));
      const gap = chord(p, at);
      if (gap <= reach) feet.push({ arc, at, gap });
    }
    ball++;
  }
  return feet.sort((a, b) => a.gap - b.gap);
}
