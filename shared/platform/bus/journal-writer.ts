import { randomUUID } from 'node:crypto';
import { messageOf } from '../../base/errors.js';
import type { JournalSpec, Message, Table, Tables } from '../../contracts/state/table.js';
import type { Logger } from '../log.js';
import type { Bus } from './connect.js';
import { type Commit, encodeCommit, journalSubject, type Part } from './journal-format.js';
import { journalHead, JournalReader } from './journal-reader.js';
import { isConflict, persist, publishAll } from './publish.js';
import { STREAMS } from './streams.js';

/** Another instance has written to the journal, so what this one holds in memory is void. */
export class DeposedError extends Error {
  override readonly name = 'DeposedError';
}

// A snapshot replaces the history once that is twice its size, or this long. So reading takes time in proportion to the state.
const MIN_HISTORY_BYTES = 256 * 1024;
const MAX_HISTORY_COMMITS = 500;

/**
 * The one writer of a service's state. Edit `state`, add to `outbox`, and `commit`.
 *
 * A commit is stored by compare-and-set, so an instance that has been replaced can store nothing. Its outputs are
 * stored with it and published afterwards under fixed ids, so a crash can repeat one but never lose or alter one.
 */
export class JournalWriter<State extends Tables<State>> {
  /** Published, in order, once the next commit is stored. */
  readonly outbox: Message[] = [];
  /** When the step that is now being tried began, by `performance.now()`. */
  busySinceMs: number | undefined;
  private queue: Promise<void> = Promise.resolve();
  private history = { bytes: 0, commits: 0, snapshotBytes: 0 };

  private constructor(
    private readonly bus: Bus,
    private readonly name: string,
    readonly state: State,
    private seq: number,
    private readonly signal: AbortSignal,
    private readonly log?: Logger,
  ) {}

  /** Reads the journal, shuts out its last writer, and publishes what that one may have left unpublished. */
  static async open<State extends Tables<State>>(
    bus: Bus,
    spec: JournalSpec<State>,
    signal: AbortSignal,
    log?: Logger,
  ): Promise<JournalWriter<State>> {
    const writer = JournalWriter.after(bus, await new JournalReader(bus, spec, log).load(signal), signal, log);
    await writer.commit({ snapshot: true });
    return writer;
  }

  /** Carries on from a reader that has stopped. The first commit fails if the journal has moved since. */
  static after<State extends Tables<State>>(
    bus: Bus,
    reader: JournalReader<State>,
    signal: AbortSignal,
    log?: Logger,
  ): JournalWriter<State> {
    const writer = new JournalWriter(bus, reader.spec.name, reader.state, reader.seq, signal, log);
    writer.outbox.push(...reader.lastOutbox);
    return writer;
  }

  get isDirty(): boolean {
    return this.outbox.length > 0 || Object.values<Table<unknown>>(this.state).some((table) => table.changed.size);
  }

  /**
   * Stores all edits made so far as one step, then publishes the outbox. It outlasts an absent broker and a full
   * store. It rejects when the writer is deposed or stopped, and so does every commit after it.
   */
  commit({ snapshot = this.historyIsLong() } = {}): Promise<void> {
    if (!snapshot && !this.isDirty) return this.queue;
    const outbox = this.outbox.splice(0).map((message) => ({ ...message, id: message.id ?? randomUUID() }));
    const parts = encodeCommit({ snapshot, tables: this.takeChanges(snapshot), outbox });
    const bytes = parts.reduce((sum, part) => sum + part.data.length, 0);
    if (snapshot) this.history = { bytes: 0, commits: 0, snapshotBytes: bytes };
    else this.history = { ...this.history, bytes: this.history.bytes + bytes, commits: this.history.commits + 1 };
    return (this.queue = this.queue.then(async () => {
      const firstSeq = await this.store(parts);
      if (outbox.length) await this.relay(outbox);
      // A purge that fails leaves history for the next one. The server takes "up to sequence 1" to mean everything.
      if (snapshot && firstSeq > 1)
        await this.bus.manager.streams
          .purge(STREAMS.state, { filter: journalSubject(this.name), seq: firstSeq })
          .catch(() => undefined);
    }));
  }

  /** Rejects if another instance has written since this one did. */
  verify(): Promise<void> {
    return (this.queue = this.queue.then(() => this.retry(() => this.assertHead())));
  }

  private historyIsLong(): boolean {
    const { bytes, commits, snapshotBytes } = this.history;
    return commits >= MAX_HISTORY_COMMITS || bytes > Math.max(MIN_HISTORY_BYTES, 2 * snapshotBytes);
  }

  private takeChanges(snapshot: boolean): Commit['tables'] {
    const tables: Commit['tables'] = {};
    for (const [name, table] of Object.entries<Table<unknown>>(this.state)) {
      const keys = [...(snapshot ? table.keys() : table.changed)];
      if (keys.length) tables[name] = keys.map((key) => (table.has(key) ? [key, table.get(key)] : [key]));
      table.changed.clear();
    }
    return tables;
  }

  /** Returns the sequence of the first part. */
  private async store(parts: Part[]): Promise<number> {
    let firstSeq = 0;
    for (const part of parts) {
      const id = randomUUID();
      this.seq = await this.retry(() => this.append(part, id));
      firstSeq ||= this.seq;
    }
    return firstSeq;
  }

  private async append({ data, headers }: Part, msgID: string): Promise<number> {
    if (!this.bus.isConnected()) throw new Error('the connection to NATS is down');
    try {
      const options = { headers, msgID, expect: { lastSubjectSequence: this.seq }, timeout: 2000 };
      return (await this.bus.jetstream.publish(journalSubject(this.name), data, options)).seq;
    } catch (error) {
      if (!isConflict(error)) throw error;
      // An attempt that was stored but not acknowledged conflicts with its own retry.
      const head = await journalHead(this.bus, this.name);
      if (head.id === msgID) return head.seq;
      throw head.seq === this.seq ? error : this.deposed();
    }
  }

  private async relay(outbox: Message[]): Promise<void> {
    let attempts = 0;
    await this.retry(async () => {
      if (attempts++) await this.assertHead();
      await publishAll(this.bus, outbox);
    });
    // An empty commit tells the next writer that nothing is left to publish.
    await this.store(encodeCommit({ snapshot: false, tables: {}, outbox: [] }));
  }

  private async assertHead(): Promise<void> {
    if ((await journalHead(this.bus, this.name)).seq !== this.seq) throw this.deposed();
  }

  private deposed(): DeposedError {
    return new DeposedError(`another instance has taken over the ${this.name} state`);
  }

  private retry<Result>(attempt: () => Promise<Result>): Promise<Result> {
    this.busySinceMs = performance.now();
    return persist(attempt, {
      signal: this.signal,
      isFinal: (error) => error instanceof DeposedError,
      onTrouble: (error) =>
        this.log?.error({ error: messageOf(error) }, `can't store the ${this.name} state; still trying`),
    }).finally(() => (this.busySinceMs = undefined));
  }
}
