import { once } from 'node:events';
import { PassThrough } from 'node:stream';
import { FLEET_JOURNAL, type FleetClock } from '../../../shared/contracts/state/fleet-state.js';
import type { Bus } from '../../../shared/platform/bus/connect.js';
import { encodeCommit, journalSubject, type Part, STATE_FORMAT } from '../../../shared/platform/bus/journal-format.js';
import { lastSequence, type StreamName, STREAMS } from '../../../shared/platform/bus/streams.js';
import { tail } from '../../../shared/platform/bus/tail.js';
import { BACKUP_FORMAT, type Entry, type Head, type StoredMessage } from './archive.js';
import { takeCut } from './cut.js';

const STALL_MS = 60_000;

/** All that a backup holds. The inputs are copied after the cut, so they reach at least as far as any journal has read. */
export async function* copyOut(bus: Bus, signal: AbortSignal): AsyncIterable<Head | Entry> {
  const { journals, outputSeq } = await takeCut(bus, signal);
  const clock = journals.get(FLEET_JOURNAL.name)?.tables.clock?.[0]?.[1] as FleetClock | undefined;
  yield { fairleadBackup: BACKUP_FORMAT, stateFormat: STATE_FORMAT, at: new Date().toISOString() };
  // Events go first and reach further, so that after a restore no position moves an event clock past an unread notice.
  const positionSeq = await lastSequence(bus, STREAMS.positions);
  yield* copyStream(bus, STREAMS.events, signal);
  // Positions that the fleet state has taken in are of no more use, and are most of the store.
  yield* copyStream(bus, STREAMS.positions, signal, { afterSeq: clock?.positionSeq, throughSeq: positionSeq });
  yield* copyStream(bus, STREAMS.actions, signal);
  yield* copyStream(bus, STREAMS.outputs, signal, { throughSeq: outputSeq });
  // Last, so that Fairlead refuses to start on a restore that was cut short.
  yield { stream: STREAMS.state, firstSeq: 1 };
  let seq = 0;
  for (const [name, commit] of journals)
    for (const part of encodeCommit(commit)) yield entryOf(++seq, journalSubject(name), part);
  yield { end: true };
}

function entryOf(seq: number, subject: string, { headers, data }: Part): StoredMessage {
  return { seq, subject, headers: headers && Object.fromEntries(headers), data: Buffer.from(data).toString('base64') };
}

async function* copyStream(
  bus: Bus,
  stream: StreamName,
  stop: AbortSignal,
  { afterSeq = 0, throughSeq = Infinity } = {},
): AsyncIterable<Entry> {
  const { state } = await bus.manager.streams.info(stream);
  const lastSeq = Math.min(throughSeq, state.last_seq);
  if (!state.messages || Math.max(afterSeq + 1, state.first_seq) > lastSeq) {
    yield { stream, firstSeq: lastSeq + 1 };
    return;
  }

  const entries = new PassThrough({ objectMode: true, signal: stop });
  const done = new AbortController();
  const stall = setTimeout(
    () => entries.destroy(new Error(`No backup was written: ${stream} can't be read.`)),
    STALL_MS,
  );
  let isFirst = true;
  tail(bus, { stream, afterSeq, signal: done.signal }, async (message) => {
    const { seq, subject } = message;
    stall.refresh();
    // The oldest may have been dropped since the stream was measured.
    if (isFirst) entries.write({ stream, firstSeq: Math.min(seq, lastSeq + 1) });
    isFirst = false;
    if (seq <= lastSeq && !entries.write(entryOf(seq, subject, message)))
      await once(entries, 'drain', { signal: done.signal });
    if (seq < lastSeq && message.info.pending) return;
    done.abort();
    entries.end();
  }).catch((error: Error) => done.signal.aborted || entries.destroy(error));
  try {
    yield* entries as AsyncIterable<Entry>;
  } finally {
    done.abort();
    clearTimeout(stall);
  }
}
