export function mean(values: readonly number[]): number {
  return values.reduce((sum, value) => sum + value, 0) / values.length;
}

/** The paper's "gap": how far `value` lies above `base`, in percent of it. */
export function percentAbove(value: number, base: number): number {
  return base ? (100 * (value - base)) / base : 0;
}
