import { headers as noHeaders } from '@nats-io/transport-node';
import { InputError, messageOf } from '../../../shared/base/errors.js';
import type { NatsConfig } from '../../../shared/contracts/config/nats.js';
import type { Bus } from '../../../shared/platform/bus/connect.js';
import { addStream, ensureStreams, streamInfo, STREAMS } from '../../../shared/platform/bus/streams.js';
import type { Entry, Head, StoredMessage } from './archive.js';

const IN_FLIGHT = 128;
const STORE_MS = 30_000;
const ID_HEADER = 'Nats-Msg-Id';

/** Fills a server that has none of Fairlead's streams. If it fails, it leaves none. */
export async function copyIn(
  bus: Bus,
  config: NatsConfig,
  lines: AsyncIterable<Head | Entry>,
  signal: AbortSignal,
): Promise<void> {
  for (const stream of Object.values(STREAMS)) {
    if (await streamInfo(bus, stream))
      throw new InputError(
        `Nothing was restored: the stream ${stream} is there already. Restore into a new data directory, or stop Fairlead and delete its streams first.`,
      );
  }
  const added: string[] = [];
  let filler: StreamFiller | undefined;
  try {
    for await (const line of lines) {
      signal.throwIfAborted();
      if ('seq' in line) await filler?.add(line);
      else await filler?.flush();
      if (!('stream' in line)) continue;
      await addStream(bus, config, line.stream, line.firstSeq);
      added.push(line.stream);
      filler = new StreamFiller(bus, line.stream, line.firstSeq);
    }
    await ensureStreams(bus, config);
  } catch (cause) {
    await Promise.allSettled(added.map((stream) => bus.manager.streams.delete(stream)));
    throw new Error(`Nothing was restored: ${messageOf(cause)}`, { cause });
  }
}

/** Stores messages under the sequences that they had, since the journals' cursors and the event ids refer to those. */
class StreamFiller {
  private batch: StoredMessage[] = [];
  private readonly ids = new Set<string>();

  constructor(
    private readonly bus: Bus,
    private readonly stream: string,
    private nextSeq: number,
  ) {}

  async add(message: StoredMessage): Promise<void> {
    // Somebody deleted a message here, and its sequence must stay unused.
    for (; this.nextSeq < message.seq; this.nextSeq++) {
      await this.flush();
      await this.store({ seq: this.nextSeq, subject: message.subject, data: '' });
      await this.bus.manager.streams.deleteMessage(this.stream, this.nextSeq, false);
    }
    this.nextSeq++;
    if (this.batch.push(message) >= IN_FLIGHT) await this.flush();
  }

  async flush(): Promise<void> {
    await Promise.all(this.batch.splice(0).map((message) => this.store(message)));
  }

  private async store({ seq, subject, headers: stored = {}, data }: StoredMessage): Promise<void> {
    const headers = noHeaders();
    for (const [name, values] of Object.entries(stored)) {
      // Other headers of NATS are orders to the server. An id that was used twice, far apart, would now be a repeat.
      const isKept = name === ID_HEADER ? this.ids.size < this.ids.add(values[0]).size : !name.startsWith('Nats-');
      if (isKept) for (const value of values) headers.append(name, value);
    }
    const ack = await this.bus.jetstream.publish(subject, Buffer.from(data, 'base64'), { headers, timeout: STORE_MS });
    if (ack.stream !== this.stream || ack.seq !== seq)
      throw new Error(`something else is writing to ${this.stream}. Stop Fairlead and its feeds first.`);
  }
}
