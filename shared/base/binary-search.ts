/** The first index from `low` at which `isBefore` no longer holds, or else `high`. It must hold for no later one. */
export function binarySearch(low: number, high: number, isBefore: (index: number) => boolean): number {
  while (low < high) {
    const middle = (low + high) >> 1;
    if (isBefore(middle)) low = middle + 1;
    else high = middle;
  }
  return low;
}
