import { mapValues } from '../../../shared/base/map-values.js';
import { FLEET_JOURNAL } from '../../../shared/contracts/state/fleet-state.js';
import { PLAN_JOURNAL } from '../../../shared/contracts/state/plan-state.js';
import { SCHEDULE_JOURNAL } from '../../../shared/contracts/state/schedule-state.js';
import type { Table } from '../../../shared/contracts/state/table.js';
import { pause, together } from '../../../shared/platform/async.js';
import type { Bus } from '../../../shared/platform/bus/connect.js';
import { type Commit, journalSubject } from '../../../shared/platform/bus/journal-format.js';
import { JournalReader } from '../../../shared/platform/bus/journal-reader.js';
import { lastSequence, STREAMS } from '../../../shared/platform/bus/streams.js';

const PATIENCE_MS = 120_000;
/** Each is made from those after it, so they are copied in this order: none is then ahead of its source. */
const UPSTREAM = [PLAN_JOURNAL.name, FLEET_JOURNAL.name, SCHEDULE_JOURNAL.name];

type AnyState = Record<string, Table<unknown>>;

/** A moment that the system could have crashed at. */
export interface Cut {
  /** By name. Each is a snapshot, with the outputs that may not have been published yet. */
  journals: Map<string, Commit>;
  /** The outputs up to here are those of these journals: none is missing, and none comes from a later commit. */
  outputSeq: number;
}

/** Copies every journal while nothing is published. It stops no service: it tries until it meets such a moment. */
export async function takeCut(bus: Bus, stop: AbortSignal): Promise<Cut> {
  const { state } = await bus.manager.streams.info(STREAMS.state, { subjects_filter: journalSubject('*') });
  const stored = Object.keys(state.subjects ?? {}).map((subject) => subject.slice(journalSubject('').length));
  const names = [...stored.filter((name) => !UPSTREAM.includes(name)), ...UPSTREAM];
  const readers = names.map((name) => new JournalReader<AnyState>(bus, { name, create: () => ({}) }));
  let cut: Cut | undefined;

  async function keepTrying(signal: AbortSignal, stopAll: () => void): Promise<void> {
    for (; !signal.aborted; await pause(20, signal)) {
      const outputSeq = await lastSequence(bus, STREAMS.outputs);
      const journals = new Map<string, Commit>();
      for (const reader of readers) {
        await reader.caughtUp(signal);
        journals.set(reader.spec.name, snapshotOf(reader));
      }
      if (outputSeq !== (await lastSequence(bus, STREAMS.outputs))) continue;
      cut = { journals, outputSeq };
      stopAll();
    }
  }

  const following = readers.map((reader) => (signal: AbortSignal) => reader.follow(signal));
  await together(stop, keepTrying, ...following, (signal, stopAll) => pause(PATIENCE_MS, signal).then(stopAll));
  stop.throwIfAborted();
  if (!cut) throw new Error('No backup was written: for two minutes the outputs never paused. Try again later.');
  return cut;
}

/** A reader replaces its values and never edits them, so a shallow copy stays as it is. */
function snapshotOf({ state, lastOutbox }: JournalReader<AnyState>): Commit {
  const tables = mapValues(state, (table) => [...table]);
  return { snapshot: true, tables, outbox: lastOutbox };
}
