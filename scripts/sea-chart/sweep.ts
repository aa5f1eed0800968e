// Finds the headlands in sight of a headland without trying them all. The search spreads outward over the coast's
// index, keeps the bearings that no coast has closed yet, and skips whatever lies on none of them.
import FlatQueue from 'flatqueue';
import { binarySearch } from '../../shared/base/binary-search.js';
import { type ArcIndex, crossing, planesBetween } from '../../shared/geo/arc-index.js';
import { type Marks, sideFacing } from '../../shared/geo/chart.js';
import { HAIR } from '../../shared/geo/coast.js';
import { chord, dotAt, portSide, type Vector, vectorAt } from '../../shared/geo/vector.js';

/** Ranges of bearings, in radians from north, as a sorted list of their bounds. */
class Bearings {
  constructor(private readonly bounds: number[]) {}

  /** How many bounds lie below a bearing. An odd count puts it inside a range. */
  private rank(bearing: number): number {
    return binarySearch(0, this.bounds.length, (index) => this.bounds[index] < bearing);
  }

  overlaps(from: number, to: number): boolean {
    const rank = this.rank(from);
    return rank % 2 === 1 || (rank < this.bounds.length && this.bounds[rank] <= to);
  }

  close(from: number, to: number): void {
    const first = this.rank(from);
    let last = first;
    while (last < this.bounds.length && this.bounds[last] <= to) last++;
    this.bounds.splice(first, last - first, ...(first % 2 ? [from] : []), ...(last % 2 ? [to] : []));
  }
}

// What the search meets, in the low bits of a queue entry.
const [BALL, ARC, MARK] = [0, 1, 2];

/**
 * The headlands to the east that share a tangent in clear water with this one. Those to the west find it in their turn.
 * `markOfArc` has the headland at the start of each arc, or -1.
 */
export function tangentsEastward(coast: ArcIndex, marks: Marks, markOfArc: Int32Array, mark: number): number[] {
  const { centres, radii, skips, firstArcs, ends } = coast;
  const from = vectorAt(marks.positions, mark);
  const east = portSide({ x: 0, y: 0, z: 1 }, from);
  const north = portSide(from, east);
  const rangeOf = (packed: Float64Array, i: number): number => chord(from, vectorAt(packed, i));
  // From west round to west, so that nothing on the eastern side is cut in two.
  const bearingOf = (packed: Float64Array, i: number): number =>
    Math.PI / 2 + Math.atan2(-dotAt(packed, i, north), dotAt(packed, i, east));

  const [ahead, behind] = [1, 0].map((side) => (bearingOf(marks.shores, 2 * mark + side) + 1.5 * Math.PI) % Math.PI);
  const open = new Bearings(ahead < behind ? [ahead, behind] : [0, behind, ahead, Math.PI]);
  const queue = new FlatQueue<number>();
  /** Arcs that the search has reached but not yet passed, with the bearings they cover. */
  const pending = new Map<number, [number, number]>();

  function meetBall(ball: number): void {
    queue.push(4 * ball + BALL, rangeOf(centres, ball) - radii[ball] - HAIR);
  }

  function isOpen(ball: number): boolean {
    const sine = (radii[ball] + HAIR) / Math.sqrt(dotAt(centres, ball, east) ** 2 + dotAt(centres, ball, north) ** 2);
    if (sine >= 1) return true;
    const bearing = bearingOf(centres, ball);
    const spread = Math.asin(sine);
    return open.overlaps(bearing - spread, bearing + spread);
  }

  function meetArc(arc: number): void {
    const other = markOfArc[arc];
    if (other >= 0 && other !== mark && sideFacing(marks, other, from) >= 0) {
      queue.push(4 * other + MARK, rangeOf(marks.positions, other));
    }
    const a = bearingOf(ends, 2 * arc);
    const b = bearingOf(ends, 2 * arc + 1);
    let [low, high] = [Math.min(a, b), Math.max(a, b)];
    if (high - low > Math.PI) [low, high] = low > 0 ? [-1, low] : [high, 2 * Math.PI];
    if (!open.overlaps(low, high)) return;
    pending.set(arc, [low, high]);
    queue.push(4 * arc + ARC, Math.max(rangeOf(ends, 2 * arc), rangeOf(ends, 2 * arc + 1)));
  }

  function isClear(to: Vector, bearing: number): boolean {
    if (!open.overlaps(bearing, bearing)) return false;
    const planes = planesBetween(from, to);
    for (const arc of pending.keys()) if (crossing(coast, arc, planes) !== 0) return false;
    return true;
  }

  const found: number[] = [];
  meetBall(0);
  while (queue.length > 0) {
    const entry = queue.pop()!;
    const id = entry >> 2;
    if (entry % 4 === ARC) {
      open.close(...pending.get(id)!);
      pending.delete(id);
    } else if (entry % 4 === MARK) {
      if (isClear(vectorAt(marks.positions, id), bearingOf(marks.positions, id))) found.push(id);
    } else if (isOpen(id)) {
      for (let arc = firstArcs[id]; arc < firstArcs[id + 1]; arc++) meetArc(arc);
      for (let child = id + 1; child < skips[id]; child = skips[child]) meetBall(child);
    }
  }
  return found;
}
