import { randomUUID } from 'node:crypto';
import { type FileHandle, open, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { binarySearch } from '../../shared/base/binary-search.js';
import type { Outgoing } from './ais/reports.js';

const RUN_EVENTS = 100_000;
const BLOCK_EVENTS = 250;

/** A sorted stretch of the input: the block in hand, last event first, and where the others lie on disk. */
interface Run {
  index: number;
  events: Outgoing[];
  blocks: { position: number; bytes: number }[];
}

const byTime = (a: Outgoing, b: Outgoing): number => a.atMs - b.atMs;

/** A stable external merge sort. It holds one run while reading, and one small block of each run while merging. */
export class TimeOrder {
  private held: Outgoing[] = [];
  private readonly runs: Run[] = [];
  private file: FileHandle | undefined;
  private fileBytes = 0;

  constructor(private readonly runEvents = RUN_EVENTS) {}

  add(event: Outgoing): void {
    this.held.push(event);
  }

  async spillIfFull(): Promise<void> {
    if (this.held.length < this.runEvents) return;
    this.file ??= await openScratchFile();
    const events = this.held.sort(byTime);
    this.held = [];
    const run: Run = { index: this.runs.length, events: [], blocks: [] };
    for (let start = 0; start < events.length; start += BLOCK_EVENTS) {
      const block = Buffer.from(JSON.stringify(events.slice(start, start + BLOCK_EVENTS).reverse()));
      await this.file.appendFile(block);
      run.blocks.unshift({ position: this.fileBytes, bytes: block.length });
      this.fileBytes += block.length;
    }
    this.runs.push(run);
  }

  /** Everything added, earliest first, in batches. */
  async *sorted(): AsyncGenerator<Outgoing[]> {
    const last: Run = { index: this.runs.length, events: this.held.sort(byTime).reverse(), blocks: [] };
    this.held = [];
    const queue: Run[] = [];
    for (const run of [...this.runs, last]) {
      if (run.blocks.length) await this.refill(run);
      enqueue(queue, run);
    }
    let batch: Outgoing[] = [];
    for (let run = queue.pop(); run; run = queue.pop()) {
      batch.push(run.events.pop() as Outgoing);
      if (!run.events.length) await this.refill(run);
      enqueue(queue, run);
      if (batch.length >= BLOCK_EVENTS || !queue.length) {
        yield batch;
        batch = [];
      }
    }
  }

  async close(): Promise<void> {
    await this.file?.close();
  }

  private async refill(run: Run): Promise<void> {
    const block = run.blocks.pop();
    if (!block || !this.file) return;
    const { buffer } = await this.file.read(Buffer.allocUnsafe(block.bytes), 0, block.bytes, block.position);
    run.events = JSON.parse(buffer.toString()) as Outgoing[];
  }
}

/** Keeps the run whose next event is earliest at the end of the queue. Of equal times, the earlier run goes first. */
function enqueue(queue: Run[], run: Run): void {
  if (!run.events.length) return;
  const next = ({ events }: Run): Outgoing => events[events.length - 1];
  const isLater = (other: Run): boolean => (byTime(next(other), next(run)) || other.index - run.index) > 0;
  const place = binarySearch(0, queue.length, (index) => isLater(queue[index]));
  queue.splice(place, 0, run);
}

/** The file loses its name at once, so that it is freed however the process ends. */
async function openScratchFile(): Promise<FileHandle> {
  const path = join(tmpdir(), `fairlead-sort-${randomUUID()}`);
  const file = await open(path, 'ax+', 0o600);
  await rm(path);
  return file;
}
