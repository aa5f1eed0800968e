// Positions as unit vectors from the Earth's centre. Great circles are then planes, and the antimeridian is nowhere.
import { EARTH_RADIUS_NMI, type Point, RADIANS } from './sphere.js';

export interface Vector {
  x: number;
  y: number;
  z: number;
}

/** One nautical mile on the unit sphere. */
export const NMI = 1 / EARTH_RADIUS_NMI;

export function toVector({ lat, lon }: Point): Vector {
  const radius = Math.cos(lat * RADIANS);
  return { x: radius * Math.cos(lon * RADIANS), y: radius * Math.sin(lon * RADIANS), z: Math.sin(lat * RADIANS) };
}

export function toPoint({ x, y, z }: Vector): Point {
  return { lat: Math.atan2(z, Math.hypot(x, y)) / RADIANS, lon: Math.atan2(y, x) / RADIANS };
}

/** The `index`th vector of an array that holds x, y, z, x, y, z… */
export function vectorAt(packed: Float64Array, index: number): Vector {
  return { x: packed[3 * index], y: packed[3 * index + 1], z: packed[3 * index + 2] };
}

export function pack(vectors: Vector[]): Float64Array {
  const packed = new Float64Array(3 * vectors.length);
  vectors.forEach(({ x, y, z }, index) => {
    packed[3 * index] = x;
    packed[3 * index + 1] = y;
    packed[3 * index + 2] = z;
  });
  return packed;
}

export function dot(a: Vector, b: Vector): number {
  return a.x * b.x + a.y * b.y + a.z * b.z;
}

export function dotAt(packed: Float64Array, index: number, v: Vector): number {
  return packed[3 * index] * v.x + packed[3 * index + 1] * v.y + packed[3 * index + 2] * v.z;
}

function unit(x: number, y: number, z: number): Vector {
  const scale = 1 / (Math.sqrt(x * x + y * y + z * z) || 1);
  return { x: x * scale, y: y * scale, z: z * scale };
}

/** The pole of the great circle from `a` to `b`, on its port side. Zero if the two coincide. */
export function portSide(a: Vector, b: Vector): Vector {
  return unit(a.y * b.z - a.z * b.y, a.z * b.x - a.x * b.z, a.x * b.y - a.y * b.x);
}

/** Positive if `p` lies to port of the great circle from `a` to `b`: `dot(portSide(a, b), p)`, scaled by their gap. */
function leftOf(a: Vector, b: Vector, p: Vector): number {
  return p.x * (a.y * b.z - a.z * b.y) + p.y * (a.z * b.x - a.x * b.z) + p.z * (a.x * b.y - a.y * b.x);
}

/** Whether the arc from `a` to `b` crosses that from `from` to `to`. */
export function arcsCross(a: Vector, b: Vector, from: Vector, to: Vector): boolean {
  const side = leftOf(from, to, a);
  return side * leftOf(from, to, b) < 0 && side * leftOf(a, b, from) < 0 && side * leftOf(a, b, to) > 0;
}

/** `a + weight × b`, brought back to the sphere. */
export function shifted(a: Vector, b: Vector, weight: number): Vector {
  return unit(a.x + weight * b.x, a.y + weight * b.y, a.z + weight * b.z);
}

export function chord(a: Vector, b: Vector): number {
  return Math.sqrt((a.x - b.x) * (a.x - b.x) + (a.y - b.y) * (a.y - b.y) + (a.z - b.z) * (a.z - b.z));
}

export function arcNmi(a: Vector, b: Vector): number {
  return 2 * EARTH_RADIUS_NMI * Math.asin(Math.min(1, chord(a, b) / 2));
}

/** The point `nmi` from `a` on the great circle towards `b`. */
export function towards(a: Vector, b: Vector, nmi: number): Vector {
  const heading = portSide(portSide(a, b), a);
  const [cos, sin] = [Math.cos(nmi * NMI), Math.sin(nmi * NMI)];
  return unit(cos * a.x + sin * heading.x, cos * a.y + sin * heading.y, cos * a.z + sin * heading.z);
}

/** The point of the arc from `a` to `b` that is nearest to `p`. */
export function nearestOnArc(p: Vector, a: Vector, b: Vector): Vector {
  const pole = portSide(a, b);
  if (dot(p, portSide(pole, a)) > 0 && dot(p, portSide(b, pole)) > 0) return shifted(p, pole, -dot(p, pole));
  return dot(p, a) > dot(p, b) ? a : b;
}
