// Lines from shore to shore that close a canal or a strait. They add no headland, so the chart serves as it is.
import type { Arc } from './arc-index.js';
import { arcsCross, type Vector } from './vector.js';

export function isBarred(barriers: readonly Arc[], from: Vector, to: Vector): boolean {
  for (const [a, b] of barriers) if (arcsCross(a, b, from, to)) return true;
  return false;
}
