import { messageOf } from '../../../shared/base/errors.js';
import { pause } from '../../../shared/platform/async.js';
import type { ProcessContext } from '../../../shared/platform/bus/service.js';
import {
  addStream,
  ensureSubscribers,
  freshSequence,
  STATE_IS_GONE,
  streamInfo,
  STREAMS,
} from '../../../shared/platform/bus/streams.js';

const LOOK_EVERY_MS = 3000;

/** Reports how full the streams are, and replaces one that has been deleted, until the signal aborts. */
export async function watchStreams({ bus, config, log, metrics, signal }: ProcessContext): Promise<void> {
  const bytes = metrics.gauge('fairlead_stream_bytes', 'What a stream holds.', ['stream']);
  const limit = metrics.gauge('fairlead_stream_limit_bytes', 'The most that a stream may hold.', ['stream']);
  const missing = metrics.gauge('fairlead_state_missing', '1 while the stream of state is deleted.');
  const replaced = metrics.counter('fairlead_streams_replaced_total', 'Deleted streams that were made again.');
  let wasGone = false;

  async function look(): Promise<void> {
    const state = await streamInfo(bus, STREAMS.state);
    if (!state && !wasGone) log.error(STATE_IS_GONE);
    missing.set(Number((wasGone = !state)));
    if (!state) return;
    for (const stream of Object.values(STREAMS)) {
      const info = stream === STREAMS.state ? state : await streamInfo(bus, stream);
      if (info) {
        bytes.set({ stream }, info.state.bytes);
        if (info.config.max_bytes > 0) limit.set({ stream }, info.config.max_bytes);
        continue;
      }
      const replicas = Math.max(config.nats.replicas, state.config.num_replicas);
      await addStream(bus, { ...config.nats, replicas }, stream, freshSequence());
      replaced.inc();
      log.error({ stream }, 'a stream was deleted, and has been made again; what it held is lost');
    }
    await ensureSubscribers(bus, config.nats);
  }

  for (; !signal.aborted; await pause(LOOK_EVERY_MS, signal)) {
    if (bus.isConnected())
      await look().catch((error: unknown) => log.debug({ error: messageOf(error) }, "can't look at the streams"));
  }
}
