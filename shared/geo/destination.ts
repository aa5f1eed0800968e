// The shortest ways to one place: from every mark, and from there for any position.
import FlatQueue from 'flatqueue';
import { binarySearch } from '../base/binary-search.js';
import type { Access } from './access.js';
import { type Arc, cuts, findCrossed, planesBetween } from './arc-index.js';
import { isBarred } from './barriers.js';
import { type Chart, isInChannel, marksInSight, sideFacing } from './chart.js';
import { lookoutAt } from './coast.js';
import { arcNmi, dot, dotAt, NMI, portSide, type Vector, vectorAt } from './vector.js';

/** Stands for the destination's gate where a mark is expected. */
export const GATE = -1;

/** The first mark to steer for, and the whole distance to the destination's gate. */
export interface FirstMark {
  mark: number;
  nmi: number;
}

/** The marks that may come first on the way, for positions near `centre` and in sight of it. */
export interface Shortlist {
  centre: Vector;
  marks: number[];
  /** For each mark, the arc of coast that last hid it. */
  obstacles: number[];
}

const ROUNDING = 0.01 * NMI;

export class Destination {
  /** The distance to go from each mark. */
  private readonly toGoNmi: Float32Array;
  private readonly nextMarks: Int32Array;
  /** 1 or -1 for a headland that the way onward leaves to port or to starboard, and 0 in a channel. */
  private readonly turns: Int8Array;

  constructor(
    private readonly chart: Chart,
    readonly access: Access,
    readonly barriers: readonly Arc[],
  ) {
    const count = chart.marks.positions.length / 3;
    this.toGoNmi = new Float32Array(count).fill(Infinity);
    this.nextMarks = new Int32Array(count).fill(GATE);
    this.turns = new Int8Array(count);
    this.spread(this.lastMarks());
  }

  /** The marks from which a ship can make straight for the gate, nearest first. */
  private lastMarks(): FlatQueue<number> {
    const { coast, marks } = this.chart;
    const { gate, afloat, reach } = this.access;
    const queue = new FlatQueue<number>();
    const add = (mark: number, side: number): void => {
      if (this.isBarred(gate, mark)) return;
      this.toGoNmi[mark] = arcNmi(gate, vectorAt(marks.positions, mark));
      queue.push(side, this.toGoNmi[mark]);
    };
    for (const mark of reach) add(mark, 2 * mark);
    for (const mark of afloat ? marksInSight(coast, marks, gate) : []) add(mark, sideFacing(marks, mark, gate));
    return queue;
  }

  /** Dijkstra's algorithm. A way that reaches a headland on one side goes on from the other. */
  private spread(queue: FlatQueue<number>): void {
    const { toGoNmi, nextMarks, turns } = this;
    const { firsts, arrivals, nmi } = this.chart.sightlines;
    while (queue.length > 0) {
      const soFarNmi = queue.peekValue()!;
      const side = queue.pop()!;
      const mark = side >> 1;
      if (soFarNmi > toGoNmi[mark]) continue;
      if (!isInChannel(this.chart.marks, mark)) turns[mark] = side & 1 ? 1 : -1;
      const onward = turns[mark] === 0 ? side : side ^ 1;
      for (let line = firsts[onward], end = this.endOfTautSightlines(onward); line < end; line++) {
        const totalNmi = Math.fround(soFarNmi + nmi[line]);
        const reached = arrivals[line] >> 1;
        if (totalNmi >= toGoNmi[reached]) continue;
        if (this.barriers.length && this.isBarred(this.positionOf(mark), reached)) continue;
        toGoNmi[reached] = totalNmi;
        nextMarks[reached] = mark;
        queue.push(arrivals[line], totalNmi);
      }
    }
  }

  /** A sightline that bends away from the headland could be cut short, so no shortest way takes it or any listed after it. */
  private endOfTautSightlines(side: number): number {
    const { sightlines, marks } = this.chart;
    const turn = this.turns[side >> 1];
    const port = this.portOnward(side >> 1);
    const isTaut = (line: number): boolean =>
      turn * dotAt(marks.positions, sightlines.arrivals[line] >> 1, port) >= -ROUNDING;
    return binarySearch(sightlines.firsts[side], sightlines.firsts[side + 1], isTaut);
  }

  private portOnward(mark: number): Vector {
    return portSide(vectorAt(this.chart.marks.positions, mark), this.positionOf(this.nextMarks[mark]));
  }

  private positionOf(mark: number): Vector {
    return mark === GATE ? this.access.gate : vectorAt(this.chart.marks.positions, mark);
  }

  isBarred(from: Vector, mark: number): boolean {
    return this.barriers.length > 0 && isBarred(this.barriers, from, this.positionOf(mark));
  }

  nmiVia(from: Vector, mark: number): number {
    return arcNmi(from, this.positionOf(mark)) + (mark === GATE ? 0 : this.toGoNmi[mark]);
  }

  /** The turning points from a mark on, ending with the gate. */
  wayFrom(first: number): Vector[] {
    const way: Vector[] = [];
    for (let mark = first; mark !== GATE; mark = this.nextMarks[mark]) way.push(this.positionOf(mark));
    return [...way, this.access.gate];
  }

  /** Whether a ship within `slack` of `from` may have to round this mark to take the way onward from it. */
  private mayRound(from: Vector, mark: number, slack: number): boolean {
    const turn = this.turns[mark];
    if (turn === 0) return this.toGoNmi[mark] < Infinity;
    const { shores } = this.chart.marks;
    if (turn * dotAt(shores, 2 * mark, from) > slack || turn * dotAt(shores, 2 * mark + 1, from) < -slack) return false;
    return turn * dot(from, this.portOnward(mark)) >= -slack;
  }

  /** Looks at every mark, and lists those that may come first from within `radiusNmi` of the position. */
  shortlistAt(centre: Vector, radiusNmi: number): Shortlist | undefined {
    const candidates = this.access.afloat ? [GATE] : [];
    const slack = radiusNmi * NMI;
    for (let mark = 0, count = this.turns.length; mark < count; mark++) {
      if (this.mayRound(centre, mark, slack)) candidates.push(mark);
    }
    const distancesNmi = candidates.map((mark) => this.nmiVia(centre, mark));
    const obstacleTo = lookoutAt(this.chart.coast, centre);
    const queue = this.ranked(centre, candidates, (i) => distancesNmi[i]);
    while (queue.length > 0) {
      const best = queue.pop()!;
      if (this.isBarred(centre, candidates[best]) || obstacleTo(this.positionOf(candidates[best])) >= 0) continue;
      // A move in clear water changes the distance to go, and that by any one mark, by no more than its own length.
      const marks = candidates.filter((_, i) => Math.abs(distancesNmi[i] - distancesNmi[best]) <= 2 * radiusNmi);
      return { centre, marks, obstacles: marks.map(() => 0) };
    }
    return undefined;
  }

  /** The best mark of a shortlist that is in sight. */
  firstMarkFrom(from: Vector, { marks, obstacles }: Shortlist): FirstMark | undefined {
    const { coast } = this.chart;
    const queue = this.ranked(from, marks, (i) => this.nmiVia(from, marks[i]));
    while (queue.length > 0) {
      const nmi = queue.peekValue()!;
      const i = queue.pop()!;
      const target = this.positionOf(marks[i]);
      if (cuts(coast, obstacles[i], from, target) || this.isBarred(from, marks[i])) continue;
      const obstacle = findCrossed(coast, planesBetween(from, target));
      if (obstacle < 0) return { mark: marks[i], nmi };
      obstacles[i] = obstacle;
    }
    return undefined;
  }

  /** The places in a list of the marks that a ship at `from` would round, shortest way first. */
  private ranked(from: Vector, marks: number[], nmiOf: (i: number) => number): FlatQueue<number> {
    const queue = new FlatQueue<number>();
    for (let i = 0; i < marks.length; i++) {
      if (marks[i] === GATE || this.mayRound(from, marks[i], ROUNDING)) queue.push(i, nmiOf(i));
    }
    return queue;
  }
}
