import { AckPolicy, type ConsumerMessages, DeliverPolicy, type JsMsg } from '@nats-io/jetstream';
import { backoffMs, pause } from '../async.js';
import { messageOf } from '../errors.js';
import type { Logger } from '../log.js';
import type { Bus } from './connect.js';

export interface TailOptions {
  stream: string;
  subject?: string;
  /** The last sequence that has been handled: 0 for all. */
  afterSeq: number;
  signal: AbortSignal;
  /** The most that is held in memory unhandled. */
  batch?: number;
  log?: Logger;
}

const FETCH_MS = 3000;
const ABANDONED_NS = 30e9;

class HandlerFailed extends Error {}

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
  let { afterSeq } = options;
  let fetching: ConsumerMessages | undefined;
  let failures = 0;
  const interrupt = (): void => fetching?.stop();
  const stopListening = bus.onConnectionChange(interrupt);
  signal.addEventListener('abort', interrupt);

  async function readUntilInDoubt(): Promise<void> {
    const info = await bus.manager.consumers.add(stream, {
      filter_subject: subject,
      deliver_policy: DeliverPolicy.StartSequence,
      opt_start_seq: afterSeq + 1,
      ack_policy: AckPolicy.None,
      inactive_threshold: ABANDONED_NS,
      mem_storage: true,
      num_replicas: 1,
    });
    const consumer = bus.jetstream.consumers.getConsumerFromInfo(info);
    let delivered = 0;
    try {
      while (!signal.aborted) {
        const full = delivered + batch;
        fetching = await consumer.fetch({ max_messages: batch, expires: FETCH_MS, idle_heartbeat: 1000 });
        if (signal.aborted) return;
        for await (const message of fetching) {
          if (signal.aborted || message.info.deliverySequence !== ++delivered) return;
          if (message.seq <= afterSeq) continue;
          try {
            const handling = handle(message);
            if (handling) await handling;
          } catch (cause) {
            throw new HandlerFailed('', { cause });
          }
          afterSeq = message.seq;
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
        if (failures === 3) log?.warn({ stream, error: messageOf(error) }, "can't read a stream; still trying");
        await pause(backoffMs(failures++), signal);
      }
    }
  } finally {
    stopListening();
    signal.removeEventListener('abort', interrupt);
  }
}
