// The chart that routes are found on. The build derives it (see scripts/sea-chart/), and it is read on first use.
import { readFileSync } from 'node:fs';
import { packagePath } from '../base/package-path.js';
import type { ArcIndex } from './arc-index.js';
import { lookoutAt } from './coast.js';
import { dotAt, type Vector, vectorAt } from './vector.js';

/**
 * Where a shortest route may turn: first the points of the channels, then the headlands. A route passes a headland
 * from one of its sides to the other, so each mark has two: side `2 × mark` and side `2 × mark + 1`.
 */
export interface Marks {
  positions: Float64Array;
  /** For each side, the pole of the stretch of coast that lies there. Zero for a point of a channel. */
  shores: Float64Array;
}

/**
 * The straight lines in clear water between marks. Those that leave side `s` run from `firsts[s]` to `firsts[s + 1]`, starting with
 * the one that keeps closest to the shore.
 */
export interface Sightlines {
  firsts: Int32Array;
  /** The side of the mark at which each arrives. */
  arrivals: Int32Array;
  nmi: Float32Array;
}

export interface Chart {
  coast: ArcIndex;
  /** The reaches of canals and rivers. The one with id `n` joins the marks `reachStarts[n]` and the next. */
  channels: ArcIndex & { reachStarts: Int32Array };
  marks: Marks;
  sightlines: Sightlines;
}

/** The side of a mark on which `p` lies, or -1 if a track from `p` would run into the headland and not past it. */
export function sideFacing({ shores }: Marks, mark: number, p: Vector): number {
  const behind = dotAt(shores, 2 * mark, p);
  const ahead = dotAt(shores, 2 * mark + 1, p);
  return behind * ahead > 0 ? -1 : 2 * mark + (behind > ahead ? 1 : 0);
}

/** The marks that a ship afloat at `p` can make straight for, and pass. */
export function marksInSight(coast: ArcIndex, marks: Marks, p: Vector): number[] {
  const obstacleTo = lookoutAt(coast, p);
  const found: number[] = [];
  for (let mark = 0, count = marks.positions.length / 3; mark < count; mark++) {
    if (sideFacing(marks, mark, p) >= 0 && obstacleTo(vectorAt(marks.positions, mark)) < 0) found.push(mark);
  }
  return found;
}

export function isInChannel({ shores }: Marks, mark: number): boolean {
  return shores[6 * mark] === 0 && shores[6 * mark + 1] === 0 && shores[6 * mark + 2] === 0;
}

const ARRAY_TYPES = { Float64Array, Float32Array, Int32Array };
type NumberArray = Float64Array | Float32Array | Int32Array;
type ArrayHeader = [part: string, name: string, type: keyof typeof ARRAY_TYPES, length: number];
const aligned = (bytes: number): number => Math.ceil(bytes / 8) * 8;

/** A line of JSON that lists the arrays, then their bytes, so that loading copies and parses next to nothing. */
export function encodeChart(chart: Chart): Buffer {
  const columns = Object.entries(chart).flatMap(([part, arrays]) =>
    Object.entries(arrays as Record<string, NumberArray>).map(([name, array]) => ({ part, name, array })),
  );
  const headers = columns.map(({ part, name, array }) => [part, name, array.constructor.name, array.length]);
  const blocks = [
    Buffer.from(`${JSON.stringify(headers)}\n`),
    ...columns.map(({ array }) => Buffer.from(array.buffer, array.byteOffset, array.byteLength)),
  ];
  return Buffer.concat(blocks.map((block) => Buffer.concat([block], aligned(block.length))));
}

export function loadChart(): Chart {
  const file = readFileSync(packagePath('dist', 'sea-chart.bin'));
  const lineEnd = file.indexOf('\n');
  const chart: Record<string, Record<string, NumberArray>> = {};
  let offset = file.byteOffset + aligned(lineEnd + 1);
  for (const [part, name, type, length] of JSON.parse(file.toString('utf8', 0, lineEnd)) as ArrayHeader[]) {
    const array = new ARRAY_TYPES[type](file.buffer, offset, length);
    (chart[part] ??= {})[name] = array;
    offset += aligned(array.byteLength);
  }
  return chart as unknown as Chart;
}
