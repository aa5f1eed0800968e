import type { ConsumerInfo, JsMsg } from '@nats-io/jetstream';
import type { Bus } from '../../shared/platform/bus/connect.js';
import { STREAMS } from '../../shared/platform/bus/streams.js';
import { addThrowaway } from '../../shared/platform/bus/tail.js';
import { HttpError, requireBus } from './http-error.js';

const BATCH = 256;
const FETCH_MS = 5000;

type Subjects = string | string[];

export interface Page<Item> {
  items: Item[];
  /** The cursor of the page of older items, if there are any. */
  next?: number;
}

/** A throwaway consumer. Its `num_pending` is the number of outputs on the subject from that sequence on. */
function openAt(bus: Bus, subject: Subjects, fromSeq: number): Promise<ConsumerInfo> {
  requireBus(bus);
  return addThrowaway(bus, STREAMS.outputs, subject, fromSeq);
}

function close(bus: Bus, { name }: ConsumerInfo): void {
  void bus.manager.consumers.delete(STREAMS.outputs, name).catch(() => undefined);
}

async function countFrom(bus: Bus, subject: Subjects, fromSeq: number): Promise<number> {
  const info = await openAt(bus, subject, fromSeq);
  close(bus, info);
  return info.num_pending;
}

/** The outputs that are stored now, oldest first, a batch at a time. It fails where a service would wait. */
export async function* readOutputs(bus: Bus, subject: Subjects, fromSeq = 1): AsyncGenerator<JsMsg> {
  const info = await openAt(bus, subject, fromSeq);
  const consumer = bus.jetstream.consumers.getConsumerFromInfo(info);
  try {
    for (let delivered = 0, left = info.num_pending; left > 0;) {
      const batch: JsMsg[] = [];
      for await (const message of await consumer.fetch({ max_messages: Math.min(left, BATCH), expires: FETCH_MS }))
        batch.push(message);
      delivered += batch.length;
      const last = batch.at(-1)?.info;
      if (last?.deliverySequence !== delivered)
        throw new HttpError(503, 'Reading the history was cut short. Try again.');
      left = Math.min(left - batch.length, last.pending);
      yield* batch;
    }
  } finally {
    close(bus, info);
  }
}

/**
 * A page of a subject's outputs, newest first. JetStream reads only forwards, so the page's start is found by bisection
 * on counts, and the work grows with the page and not with the history.
 */
export async function newestOutputs<Item>(
  bus: Bus,
  subject: Subjects,
  { limit, cursor }: { limit: number; cursor?: number },
): Promise<Page<Item>> {
  const newer = cursor ? await countFrom(bus, subject, cursor) : 0;
  let count = (await countFrom(bus, subject, 1)) - newer;
  const total = count;
  if (total <= 0) return { items: [] };
  const endSeq = (await bus.manager.streams.info(STREAMS.outputs)).state.last_seq + 1;
  const beforeSeq = Math.min(cursor ?? endSeq, endSeq);
  let fromSeq = 1;
  for (let tooLateSeq = beforeSeq; count > 2 * limit && tooLateSeq - fromSeq > 1;) {
    const middleSeq = Math.floor((fromSeq + tooLateSeq) / 2);
    const fromMiddle = (await countFrom(bus, subject, middleSeq)) - newer;
    if (fromMiddle < limit) tooLateSeq = middleSeq;
    else [fromSeq, count] = [middleSeq, fromMiddle];
  }
  const messages: JsMsg[] = [];
  for await (const message of readOutputs(bus, subject, fromSeq)) {
    if (message.seq >= beforeSeq) break;
    messages.push(message);
  }
  const page = messages.slice(-limit).reverse();
  const hasOlder = Math.max(total, messages.length) > page.length;
  return { items: page.map((message) => message.json<Item>()), next: hasOlder ? page.at(-1)?.seq : undefined };
}
