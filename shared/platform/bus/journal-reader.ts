import type { JsMsg } from '@nats-io/jetstream';
import { type JournalSpec, type Message, Table, type Tables } from '../../contracts/state/table.js';
import { Bell, together } from '../async.js';
import type { Logger } from '../log.js';
import type { Bus } from './connect.js';
import { type Commit, CommitAssembler, decodeCommit, journalSubject } from './journal-format.js';
import { persist } from './publish.js';
import { decodeOnce } from './shared-commits.js';
import { STREAMS } from './streams.js';
import { tail } from './tail.js';

/** By table, the keys that one commit set or deleted. */
export type Changes<State> = { [Name in keyof State]: ReadonlySet<string> };

/** A live copy of another service's state. It moves a whole commit at a time. */
export class JournalReader<State extends Tables<State>> {
  readonly state: State;
  /** The stream sequence of the last message read. */
  seq = 0;
  /** Held so that a follower which starts later can share it. */
  private lastCommit: Commit | undefined;
  private readonly listeners = new Set<(changes: Changes<State>) => void>();
  private readonly waiters = new Set<Bell>();
  private readonly assembler = new CommitAssembler();

  constructor(
    private readonly bus: Bus,
    readonly spec: JournalSpec<State>,
    private readonly log?: Logger,
  ) {
    this.state = spec.create();
  }

  /** The outputs of the last commit. Its writer may have died before it published them. */
  get lastOutbox(): Message[] {
    return this.lastCommit?.outbox ?? [];
  }

  /** Keeps the copy current until the signal aborts. Followers in one process share the values, so none may edit one. */
  follow(signal: AbortSignal): Promise<void> {
    return this.read(signal, (parts, last) => decodeOnce(this.bus, last, parts));
  }

  /** Reads what is stored now, without following. The values are this copy's own. */
  async load(signal: AbortSignal): Promise<this> {
    await together(
      signal,
      (scope) => this.read(scope, decodeCommit),
      (scope, stopAll) => this.caughtUp(scope).then(stopAll),
    );
    signal.throwIfAborted();
    return this;
  }

  /** While it follows: resolves once the copy has all that was stored when this was called. */
  async caughtUp(signal: AbortSignal): Promise<void> {
    for (;;) {
      const head = await persist(() => journalHead(this.bus, this.spec.name), { signal });
      await this.until(() => this.seq >= head.seq, signal);
      // That head may have been purged meanwhile, and then only the whole of the snapshot after it will do.
      if (this.seq === head.seq || !this.assembler.isPartway) return;
    }
  }

  /** While it follows: true once the condition holds, or false after `timeoutMs`. Rejects if the signal aborts. */
  async until(condition: (state: State) => boolean, signal: AbortSignal, timeoutMs?: number): Promise<boolean> {
    const bell = new Bell();
    const endMs = timeoutMs === undefined ? undefined : performance.now() + timeoutMs;
    this.waiters.add(bell);
    try {
      while (!condition(this.state)) {
        signal.throwIfAborted();
        if (endMs !== undefined && performance.now() >= endMs) return false;
        await bell.wait(signal, endMs && endMs - performance.now());
      }
      return true;
    } finally {
      this.waiters.delete(bell);
    }
  }

  /** Returns the way to stop listening. A snapshot names every key. */
  onChange(listener: (changes: Changes<State>) => void): () => void {
    this.listeners.add(listener);
    return () => this.listeners.delete(listener);
  }

  private read(signal: AbortSignal, decode: (parts: Uint8Array[], last: JsMsg) => Commit): Promise<void> {
    const place = { stream: STREAMS.state, subject: journalSubject(this.spec.name), afterSeq: this.seq };
    return tail(this.bus, { ...place, batch: 64, signal, log: this.log }, (message) => {
      const parts = this.assembler.add(message);
      this.seq = message.seq;
      if (parts) this.apply(decode(parts, message));
      for (const waiter of this.waiters) waiter.ring();
    });
  }

  private apply(commit: Commit): void {
    const { snapshot, tables } = commit;
    const changes: Record<string, ReadonlySet<string>> = {};
    // A table that a later release added is carried along, so that a backup or a rollback does not drop it.
    for (const name of Object.keys(tables)) (this.state as Record<string, Table<unknown>>)[name] ??= new Table();
    for (const [name, table] of Object.entries<Table<unknown>>(this.state)) {
      if (snapshot) table.clear();
      for (const [key, value] of tables[name] ?? []) {
        if (value === undefined) table.delete(key);
        else table.set(key, value);
      }
      changes[name] = new Set(table.changed);
      table.changed.clear();
    }
    this.lastCommit = commit;
    if (Object.values(changes).some((keys) => keys.size))
      for (const listener of this.listeners) listener(changes as Changes<State>);
  }
}

/** The last stored message of a journal. */
export async function journalHead(bus: Bus, name: string): Promise<{ seq: number; id?: string }> {
  const last = await bus.manager.streams.getMessage(STREAMS.state, { last_by_subj: journalSubject(name) });
  return { seq: last?.seq ?? 0, id: last?.header.get('Nats-Msg-Id') };
}
