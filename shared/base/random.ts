/** A seeded source of random numbers (Tommy Ettinger's Mulberry32), the same on every platform. */
export class Random {
  private state: number;

  /** Each `stream` of one seed is a sequence of its own, so one vessel's search does not shift another's. */
  constructor(seed: number, stream = 0) {
    const folded = (seed | 0) ^ Math.floor(seed / 2 ** 32);
    this.state = Math.imul(folded, 0x9e3779b1) ^ Math.imul(stream + 1, 0x85ebca6b);
  }

  /** In [0, 1). */
  next(): number {
    this.state = (this.state + 0x6d2b79f5) | 0;
    let bits = Math.imul(this.state ^ (this.state >>> 15), this.state | 1);
    bits ^= bits + Math.imul(bits ^ (bits >>> 7), bits | 61);
    return ((bits ^ (bits >>> 14)) >>> 0) / 2 ** 32;
  }

  /** A whole number in [0, limit). */
  below(limit: number): number {
    return Math.floor(this.next() * limit);
  }

  chance(probability: number): boolean {
    return this.next() < probability;
  }

  pick<Item>(items: ArrayLike<Item>): Item {
    return items[this.below(items.length)];
  }

  /** In place. */
  shuffle<Item>(items: Item[]): Item[] {
    for (let last = items.length - 1; last > 0; last--) {
      const other = this.below(last + 1);
      [items[last], items[other]] = [items[other], items[last]];
    }
    return items;
  }
}
