import { grown } from './grown.js';

/** The partial voyages of the speed programme. Each has left a place at some time, for some cost. */
export class Labels {
  count = 0;
  hours = new Float64Array(1024);
  cost = new Float64Array(1024);
  /** Its cost, plus a lower bound on the rest. */
  promise = new Float64Array(1024);
  parent = new Int32Array(1024);
  speed = new Int32Array(1024);

  /** The labels that are still worth extending, by time. */
  front = new Int32Array(1024);
  frontSize = 0;
  private bucketEnd = new Int32Array(1024);

  add(hours: number, cost: number, promise: number, parent: number, speed: number): void {
    const label = this.count++;
    if (label === this.hours.length) {
      this.hours = grown(this.hours, this.count);
      this.cost = grown(this.cost, this.count);
      this.promise = grown(this.promise, this.count);
      this.parent = grown(this.parent, this.count);
      this.speed = grown(this.speed, this.count);
    }
    this.hours[label] = hours;
    this.cost[label] = cost;
    this.promise[label] = promise;
    this.parent[label] = parent;
    this.speed[label] = speed;
  }

  /** Makes the labels from `first` on the front. If `earlierIsBetter`, one that is later and no cheaper is dropped. */
  advance(first: number, earlierIsBetter: boolean): void {
    const size = this.sortByTime(first);
    const { front, hours, cost } = this;
    let kept = 0;
    for (let index = 0; index < size; index++) {
      const label = front[index];
      if (kept) {
        const previous = front[kept - 1];
        const sameTime = hours[label] === hours[previous];
        if ((earlierIsBetter || sameTime) && cost[label] >= cost[previous]) continue;
        if (sameTime) kept--;
      }
      front[kept++] = label;
    }
    this.frontSize = kept;
  }

  /** Keeps the most promising label in each of `width` equal spans of time. */
  thin(width: number): void {
    const { front, hours, promise, frontSize } = this;
    const firstHours = hours[front[0]];
    const scale = (width - 1) / (hours[front[frontSize - 1]] - firstHours);
    let kept = 0;
    for (let index = 0, lastSpan = -1; index < frontSize; index++) {
      const label = front[index];
      const span = Math.ceil((hours[label] - firstHours) * scale);
      if (span !== lastSpan) front[kept++] = label;
      else if (promise[label] < promise[front[kept - 1]]) front[kept - 1] = label;
      lastSpan = span;
    }
    this.frontSize = kept;
  }

  /** A bucket sort, finished by insertion. */
  private sortByTime(first: number): number {
    const { hours, count } = this;
    const size = count - first;
    const front = (this.front = grown(this.front, size));
    const bucketEnd = (this.bucketEnd = grown(this.bucketEnd, size + 1));
    let low = Infinity;
    let high = -Infinity;
    for (let label = first; label < count; label++) {
      low = Math.min(low, hours[label]);
      high = Math.max(high, hours[label]);
    }
    const scale = high > low ? (size - 1) / (high - low) : 0;
    for (let bucket = 0; bucket <= size; bucket++) bucketEnd[bucket] = 0;
    for (let label = first; label < count; label++) bucketEnd[(((hours[label] - low) * scale) | 0) + 1]++;
    for (let bucket = 1; bucket < size; bucket++) bucketEnd[bucket] += bucketEnd[bucket - 1];
    for (let label = first; label < count; label++) front[bucketEnd[((hours[label] - low) * scale) | 0]++] = label;
    for (let index = 1; index < size; index++) {
      const label = front[index];
      let slot = index;
      for (; slot > 0 && hours[front[slot - 1]] > hours[label]; slot--) front[slot] = front[slot - 1];
      front[slot] = label;
    }
    return size;
  }
}
