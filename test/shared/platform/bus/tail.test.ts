import { cpSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { publishAll } from '../../../../shared/platform/bus/publish.js';
import { STREAMS } from '../../../../shared/platform/bus/streams.js';
import { storedMsOf, tail } from '../../../../shared/platform/bus/tail.js';
import { scratchDir } from '../../../support/cli.js';
import { inBackground, startNats } from '../../../support/nats.js';

const positions = (...payloads: string[]) =>
  payloads.map((payload) => ({ subject: 'fairlead.in.position.1', payload }));

function read(bus, place = { afterSeq: 0, afterStoredMs: 0 }) {
  const payloads: string[] = [];
  const { stop } = inBackground((signal) =>
    tail(bus, { stream: STREAMS.positions, ...place, signal }, (message) => {
      payloads.push(message.json());
      Object.assign(place, { afterSeq: message.seq, afterStoredMs: storedMsOf(message) });
    }),
  );
  return { payloads, place, stop };
}

describe('reading a stream whose end the server has lost', () => {
  it('skips none of the messages that reuse its sequences, and repeats none', async () => {
    const first = await startNats();
    const again = { dataDir: first.dataDir, port: first.server.port };
    const [store, older] = [join(first.dataDir, 'jetstream'), scratchDir()];
    const [running, stopped] = [read(first.bus), read(first.bus)];
    await publishAll(first.bus, positions('kept'));
    await first.server.stop();
    cpSync(store, older, { recursive: true });

    const second = await startNats(again);
    await publishAll(second.bus, positions('lost 1', 'lost 2'));
    await expect.poll(() => [running.payloads.length, stopped.payloads.length]).toEqual([3, 3]);
    await stopped.stop();
    await second.server.stop();
    rmSync(store, { recursive: true });
    cpSync(older, store, { recursive: true });

    const { bus } = await startNats(again);
    await publishAll(bus, positions('new 1', 'new 2', 'new 3'));
    await expect.poll(() => running.payloads).toEqual(['kept', 'lost 1', 'lost 2', 'new 1', 'new 2', 'new 3']);
    const resumed = read(bus, stopped.place);
    await expect.poll(() => resumed.payloads).toEqual(['new 1', 'new 2', 'new 3']);
  });
});
