import type { Reports } from './reports.js';

/** One sentence of a message that needs several. Its labels are hashes, and 0 where the sentence has none. */
export interface Fragment {
  count: number;
  number: number;
  sequence: number;
  channel: number;
  talker: number;
  station: number;
  group: number;
  atMs: number | undefined;
  line: number;
  payload: string;
}

// Sequence ids run from 0 to 9 and are soon reused, so an old fragment must not wait for a stranger's other half.
const MAX_WAIT_LINES = 200;
const MAX_WAIT_MS = 10_000;

const differ = (a: number, b: number): boolean => a !== 0 && b !== 0 && a !== b;

function sameMessage(a: Fragment, b: Fragment): boolean {
  if (a.count !== b.count || a.sequence !== b.sequence || differ(a.station, b.station)) return false;
  return a.group && b.group ? a.group === b.group : a.channel === b.channel;
}

/** Joins fragments, which a feed that merges several receivers interleaves. */
export class FragmentJoiner {
  /** Oldest first. Each holds the payload so far, and the number of its latest fragment. */
  private readonly waiting: Fragment[] = [];

  constructor(private readonly reports: Reports) {}

  /** Returns the whole message once its last fragment has come. */
  add(fragment: Fragment): Fragment | undefined {
    while (this.waiting.length && fragment.line - this.waiting[0].line > MAX_WAIT_LINES) this.abandon(0);
    if (fragment.number === 1) {
      const reused = this.waiting.findIndex((old) => old.talker === fragment.talker && sameMessage(old, fragment));
      if (reused >= 0) this.abandon(reused);
      this.waiting.push(fragment);
      return undefined;
    }
    const index = this.indexOfStart(fragment);
    if (index < 0) {
      this.reports.fault('a fragment came without the one before it');
      return undefined;
    }
    const message = this.waiting[index];
    message.payload += fragment.payload;
    message.number = fragment.number;
    message.atMs ??= fragment.atMs;
    return message.number === message.count ? this.waiting.splice(index, 1)[0] : undefined;
  }

  end(): void {
    while (this.waiting.length) this.abandon(0);
  }

  /** Some relays change the talker between fragments, so it only decides between candidates. */
  private indexOfStart(next: Fragment): number {
    let found = -1;
    for (let index = this.waiting.length - 1; index >= 0; index--) {
      const start = this.waiting[index];
      if (start.number + 1 !== next.number || !sameMessage(start, next)) continue;
      if (Math.abs((next.atMs ?? NaN) - (start.atMs ?? NaN)) > MAX_WAIT_MS) continue;
      if (start.talker === next.talker) return index;
      if (found < 0) found = index;
    }
    return found;
  }

  private abandon(index: number): void {
    this.reports.fault('the rest of this message never came', this.waiting.splice(index, 1)[0].line);
  }
}
