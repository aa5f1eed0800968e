import { round } from '../../../shared/base/text.js';
import type { Network } from '../../../shared/core/model/network.js';
import { seaRoute } from '../../../shared/geo/sea-route.js';
import type { Point } from '../../../shared/geo/sphere.js';
import { laneKey } from './plan-terms.js';
import type { Line } from './protocol.js';

/** About a mile, which is finer than the coast that the page draws. */
const TOLERANCE_DEGREES = 0.02;
/** Keeps each segment of a line short, so that it is plain which way round the world it goes. */
const MAX_SEGMENT_DEGREES = 10;

function liesOnSegment([x, y]: Line[number], [x0, y0]: Line[number], [x1, y1]: Line[number]): boolean {
  const length = Math.hypot(x1 - x0, y1 - y0);
  const offset = Math.abs((x - x0) * (y1 - y0) - (y - y0) * (x1 - x0)) / length;
  return length <= MAX_SEGMENT_DEGREES && offset <= TOLERANCE_DEGREES;
}

/** The way by sea, with no more points than a drawing needs. Empty if there is none. */
export function seaLine(from: Point, to: Point): Line {
  const points: Line = seaRoute(from, to)?.path.map(({ lon, lat }) => [round(lon, 3), round(lat, 3)]) ?? [];
  let kept = 0;
  return points.filter((_point, index) => {
    const next = points.at(index + 1);
    const needless =
      index > 0 && next && points.slice(kept + 1, index + 1).every((point) => liesOnSegment(point, points[kept], next));
    if (!needless) kept = index;
    return !needless;
  });
}

/** The lines between the ports of one schedule. They are worked out a few at a time, so that no re-plan waits. */
export class Lanes {
  readonly lines = new Map<string, Line>();
  private readonly wanted = new Map<string, string[]>();
  private readonly seen = new WeakSet<object>();

  constructor(readonly network: Network) {
    this.wantFor(network.scenario.vessels);
  }

  wantFor(voyages: Iterable<{ calls: readonly { port: string }[] }>): void {
    for (const { calls } of voyages) {
      if (this.seen.has(calls)) continue;
      this.seen.add(calls);
      for (let index = 1; index < calls.length; index++) {
        const ends = [calls[index - 1].port, calls[index].port].sort();
        const key = laneKey(ends[0], ends[1]);
        if (!this.lines.has(key)) this.wanted.set(key, ends);
      }
    }
  }

  /** True if it added any. */
  work(budgetMs: number): boolean {
    const endMs = performance.now() + budgetMs;
    const before = this.lines.size;
    for (const [key, ends] of this.wanted) {
      const [from, to] = ends.map((code) => this.network.ports.get(code));
      this.lines.set(key, from && to ? seaLine(from, to) : []);
      this.wanted.delete(key);
      if (performance.now() >= endMs) break;
    }
    return this.lines.size > before;
  }
}
