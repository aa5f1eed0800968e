import { cached } from '../../../../shared/base/cached.js';
import type { Line } from '../../view/protocol.js';

/** On a Mercator world one unit wide. `x` may lie outside 0 to 1, since the world repeats. */
export type Xy = [x: number, y: number];

export interface Box {
  left: number;
  top: number;
  right: number;
  bottom: number;
}

/** A line with no jump at the antimeridian, as x, y, x, y … */
export interface Shape extends Box {
  points: Float64Array;
}

/** A point is drawn at `xy × k + (x, y)`. */
export interface Camera {
  k: number;
  x: number;
  y: number;
  width: number;
  height: number;
}

const MAX_LATITUDE = 85;

export function project(lon: number, lat: number): Xy {
  const radians = (Math.max(-MAX_LATITUDE, Math.min(MAX_LATITUDE, lat)) * Math.PI) / 180;
  return [lon / 360 + 0.5, 0.5 - Math.asinh(Math.tan(radians)) / (2 * Math.PI)];
}

export function shapeOf(line: readonly (readonly number[])[]): Shape {
  const points = new Float64Array(2 * line.length);
  const box = { left: Infinity, top: Infinity, right: -Infinity, bottom: -Infinity };
  line.forEach(([lon, lat], index) => {
    const [wrapped, y] = project(lon, lat);
    const x = index ? wrapped + Math.round(points[2 * index - 2] - wrapped) : wrapped;
    points[2 * index] = x;
    points[2 * index + 1] = y;
    box.left = Math.min(box.left, x);
    box.right = Math.max(box.right, x);
    box.top = Math.min(box.top, y);
    box.bottom = Math.max(box.bottom, y);
  });
  return { points, ...box };
}

const shapes = new WeakMap<Line, Shape>();

export function cachedShape(line: Line): Shape {
  return cached(shapes, line, shapeOf);
}

export function xysOf({ points }: Shape): Xy[] {
  return Array.from({ length: points.length / 2 }, (_, index) => [points[2 * index], points[2 * index + 1]]);
}

/** The narrowest box round these points, which for a Pacific service lies across the antimeridian. */
export function boxAround(xys: readonly Xy[]): Box {
  const xs = xys.map(([x]) => x - Math.floor(x)).sort((a, b) => a - b);
  let [left, right] = [xs[0], xs[xs.length - 1]];
  for (let index = 1; index < xs.length; index++) {
    if (xs[index - 1] + 1 - xs[index] < right - left) [left, right] = [xs[index], xs[index - 1] + 1];
  }
  const ys = xys.map(([, y]) => y).sort((a, b) => a - b);
  return { left, right, top: ys[0], bottom: ys[ys.length - 1] };
}

const MARGIN = 20;

/** For each copy of the world in which the box can be seen, what to add to `x × k`. */
function visibleCopies(box: Box, { k, x, y, width, height }: Camera): number[] {
  if (box.bottom * k + y < -MARGIN || box.top * k + y > height + MARGIN) return [];
  const offsets = [];
  const first = Math.ceil((-MARGIN - x) / k - box.right);
  for (let copy = first; (box.left + copy) * k + x <= width + MARGIN; copy++) offsets.push(copy * k + x);
  return offsets;
}

export function onScreen([x, y]: Xy, camera: Camera): Xy[] {
  const offsets = visibleCopies({ left: x, right: x, top: y, bottom: y }, camera);
  return offsets.map((offset) => [x * camera.k + offset, y * camera.k + camera.y]);
}

/** Adds a shape to the path, less the points that are too close together to tell apart or run along out of sight. */
export function trace(path: CanvasPath, shape: Shape, camera: Camera): void {
  const { k, width, height } = camera;
  const { points } = shape;
  for (const offset of visibleCopies(shape, camera)) {
    let [lastX, lastY, lastSide] = [NaN, NaN, -1];
    let [heldX, heldY] = [NaN, NaN];
    for (let index = 0; index < points.length; index += 2) {
      const x = points[index] * k + offset;
      const y = points[index + 1] * k + camera.y;
      const side = (x < -MARGIN ? 1 : x > width + MARGIN ? 2 : 0) + (y < -MARGIN ? 4 : y > height + MARGIN ? 8 : 0);
      const needless = side === lastSide && (side > 0 || Math.abs(x - lastX) + Math.abs(y - lastY) < 1.5);
      if (needless && index < points.length - 2) {
        heldX = x;
        heldY = y;
        continue;
      }
      if (lastSide > 0 && !Number.isNaN(heldX)) path.lineTo(heldX, heldY);
      if (index) path.lineTo(x, y);
      else path.moveTo(x, y);
      [lastX, lastY, lastSide, heldX] = [x, y, side, NaN];
    }
  }
}
