/** A triangular distribution: its least, likeliest and greatest value. */
export type Triangle = readonly [least: number, likely: number, most: number];

/** The chance of a value no greater than this. */
export function shareBelow([least, likely, most]: Triangle, value: number): number {
  if (value >= most) return 1;
  if (value <= least) return 0;
  return value < likely
    ? (value - least) ** 2 / ((most - least) * (likely - least))
    : 1 - (most - value) ** 2 / ((most - least) * (most - likely));
}

/** The value that this share of reopenings does not exceed, among those above `floor`. */
export function quantile(triangle: Triangle, share: number, floor = -Infinity): number {
  const [least, likely, most] = triangle;
  const past = shareBelow(triangle, floor);
  const below = past + share * (1 - past);
  return below * (most - least) < likely - least
    ? least + Math.sqrt(below * (most - least) * (likely - least))
    : most - Math.sqrt((1 - below) * (most - least) * (most - likely));
}
