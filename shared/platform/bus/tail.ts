import {
  AckPolicy,
  type ConsumerInfo,
  type ConsumerMessages,
  DeliverPolicy,
  type JsMsg,
  PersistMode,
} from '@nats-io/jetstream';
import { messageOf } from '../../base/errors.js';
import { backoffMs, pause } from '../async.js';
import type { Logger } from '../log.js';
import type { Bus } from './connect.js';
import { denialOf } from './denial.js';

export interface TailOptions {
  stream: string;
  subject?: string;
  /** The last sequence that has been handled: 0 for all. */
  afterSeq: number;
  /** When that message was stored. Give it for a stream that does not wait for the disk. */
  afterStoredMs?: number;
  signal: AbortSignal;
  /** The most that is held in memory unhandled. */
  batch?: number;
  log?: Logger;
}

const FETCH_MS = 3000;
const ABANDONED_NS = 30e9;

class HandlerFailed extends Error {}

export const storedMsOf = (message: JsMsg): number => Math.floor(message.info.timestampNanos / 1e6);

/** A consumer that the server holds in memory, and drops once it is abandoned. It starts at a sequence or a time. */
export function addThrowaway(
  bus: Bus,
  stream: string,
  subject: string | string[] | undefined,
  from: number | Date,
): Promise<ConsumerInfo> {
  return bus.manager.consumers.add(stream, {
    ...(Array.isArray(subject) ? { filter_subjects: subject } : { filter_subject: subject }),
    ...(from instanceof Date
      ? { deliver_policy: DeliverPolicy.StartTime, opt_start_time: from.toISOString() }
      : { deliver_policy: DeliverPolicy.StartSequence, opt_start_seq: from }),
    ack_policy: AckPolicy.None,
    inactive_threshold: ABANDONED_NS,
    mem_storage: true,
    num_replicas: 1,
  });
}

/** A killed server loses what it had not yet written, and gives those sequences to new messages. */
async function wasRewound(bus: Bus, stream: string, seq: number, storedMs: number): Promise<boolean> {
  const { config, state } = await bus.manager.streams.info(stream);
  if (config.persist_mode !== PersistMode.Async || seq < state.first_seq) return false;
  if (seq > state.last_seq) return true;
  const message = await bus.manager.streams.getMessage(stream, { seq });
  // Nanoseconds since 1970 lose their last digits in a double, so the two may differ by a millisecond.
  return message !== null && message.time.getTime() > storedMs + 1;
}

/**
 * Hands over a stream's messages in order, each once, until the signal aborts or the handler throws.
 *
 * The reader keeps its own place, and stores it with its state. The server's consumer is a throwaway that is made
 * again after any doubt, so a deleted consumer, a restart or a new stream leader loses and repeats nothing. Batches
 * are fetched because `consume()` refills on receipt, and so buffers without bound behind a slow handler.
 */
export async function tail(
  bus: Bus,
  options: TailOptions,
  handle: (message: JsMsg) => void | Promise<void>,
): Promise<void> {
  const { stream, subject, signal, batch = 1000, log } = options;
  let { afterSeq, afterStoredMs } = options;
  let interruptions = 0;
  let fetching: ConsumerMessages | undefined;
  let failures = 0;
  const interrupt = (): void => (interruptions++, fetching?.stop());
  const stopListening = bus.onConnectionChange(interrupt);
  signal.addEventListener('abort', interrupt);

  async function readUntilInDoubt(): Promise<void> {
    const interruptionsBefore = interruptions;
    const sinceMs = afterStoredMs && (await wasRewound(bus, stream, afterSeq, afterStoredMs)) && afterStoredMs + 1;
    if (sinceMs) log?.warn({ stream }, 'the server lost the end of a stream in a crash; reading on by time');
    const info = await addThrowaway(bus, stream, subject, sinceMs ? new Date(sinceMs) : afterSeq + 1);
    const consumer = bus.jetstream.consumers.getConsumerFromInfo(info);
    let delivered = 0;
    try {
      while (!signal.aborted && interruptions === interruptionsBefore) {
        const full = delivered + batch;
        fetching = await consumer.fetch({ max_messages: batch, expires: FETCH_MS, idle_heartbeat: 1000 });
        if (signal.aborted) return;
        for await (const message of fetching) {
          if (signal.aborted || message.info.deliverySequence !== ++delivered) return;
          if (message.seq <= afterSeq && !sinceMs) continue;
          try {
            const handling = handle(message);
            if (handling) await handling;
          } catch (cause) {
            throw new HandlerFailed('', { cause });
          }
          afterSeq = message.seq;
          if (afterStoredMs !== undefined) afterStoredMs = storedMsOf(message);
        }
        if (signal.aborted || !bus.isConnected()) return;
        // A message that went astray shows as a gap only when another follows it.
        if (delivered < full && (await consumer.info()).delivered.consumer_seq !== delivered) return;
        failures = 0;
      }
    } finally {
      fetching?.stop();
      void consumer.delete().catch(() => undefined);
    }
  }

  try {
    while (!signal.aborted && !bus.connection.isClosed()) {
      try {
        if (bus.isConnected()) await readUntilInDoubt();
        else await pause(50, signal);
      } catch (error) {
        if (error instanceof HandlerFailed) throw error.cause;
        const denial = denialOf(error);
        if (denial) throw denial;
        if (failures === 3) log?.warn({ stream, error: messageOf(error) }, "can't read a stream; still trying");
        await pause(backoffMs(failures++), signal);
      }
    }
  } finally {
    stopListening();
    signal.removeEventListener('abort', interrupt);
  }
}
