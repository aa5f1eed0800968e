import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { gunzipSync, gzipSync } from 'node:zlib';
import { describe, expect, it } from 'vitest';
import { writeArchive } from '../../services/cli/backup/archive.js';
import { copyOut } from '../../services/cli/backup/copy-out.js';
import { publishAll } from '../../shared/platform/bus/publish.js';
import { STREAMS } from '../../shared/platform/bus/streams.js';
import { expectNothingLost, fleetFacts } from '../faults/promises.js';
import { startRig } from '../faults/rig.js';
import { traffic } from '../faults/traffic.js';
import { fairlead, scratchDir, scratchFile } from '../support/cli.js';
import { startNats } from '../support/nats.js';
import { calmCoast } from '../support/system.js';

describe('backup and restore', () => {
  it('carry a busy system over to another server, which ends where the first did', { timeout: 600_000 }, async () => {
    const first = await startRig();
    const messages = traffic(first.scenario, 60, 7).slice(0, 30).flat();
    const file = join(scratchDir(), 'busy.backup');
    await first.send(messages.slice(0, 200));
    await first.settled();
    const flowing = first.send(messages.slice(200), 2);
    await expect.poll(() => first.fleet.notices.size).toBeGreaterThan(12);
    await writeArchive(file, copyOut(first.bus, new AbortController().signal));
    await flowing;
    await expectNothingLost(first, messages);
    await first.processes[0].kill();

    const second = await startRig({
      prepare: async (url) => expect(await fairlead(['restore', file, '--nats-url', url])).toMatchObject({ status: 0 }),
      receiver: first.receiver,
    });
    await second.settled();
    expect(second.fleet.notices.size).toBeGreaterThan(12);
    // Each stream has what was sent before it was copied, so the senders go on from there.
    const stored = async (stream: string) => (await second.stateOf(stream)).last_seq;
    const [positions, events] = [true, false].map((is) =>
      messages.filter(({ payload }) => Boolean(payload.mmsi) === is),
    );
    const rest = new Set([
      ...positions.slice(await stored(STREAMS.positions)),
      ...events.slice(await stored(STREAMS.events)),
    ]);
    await second.send(messages.filter((message) => rest.has(message)));
    await expectNothingLost(second, messages, first.on('alert'));
    expect(fleetFacts(second)).toEqual(fleetFacts(first));
  });

  it('keep sequences across a gap, and refuse what is damaged, newer or in the way', async () => {
    const { bus, url, server, dataDir } = await startNats({ scenario: calmCoast() });
    await publishAll(
      bus,
      [1, 2, 3, 4].map((payload) => ({ subject: 'fairlead.in.port.X', payload })),
    );
    for (const seq of [1, 3]) await bus.manager.streams.deleteMessage(STREAMS.events, seq);
    const [file, restoredDir] = [join(scratchDir(), 'a.backup'), join(scratchDir(), 'new')];
    expect(await fairlead(['backup', file, '--nats-url', url])).toMatchObject({ status: 0 });

    const bytes = readFileSync(file);
    const edited = (from: string, to: string) => gzipSync(gunzipSync(bytes).toString().replace(from, to));
    const restore = (content: Buffer | string) => [
      'restore',
      scratchFile('b.backup', content),
      '--data-dir',
      restoredDir,
    ];
    const refusals = [
      [['backup', file, '--nats-url', url], /never replaces/],
      [['backup', `${file}2`, '--data-dir', dataDir], /in use by another/],
      [['restore', file, '--nats-url', url], /is there already/],
      [restore(bytes.subarray(0, -20)), /damaged/],
      [restore('{}'), /not a Fairlead backup/],
      [restore(edited('{"end":true}\n', '')), /its end is missing/],
      [restore(edited('"stateFormat":1', '"stateFormat":2')), /format 2, from a newer Fairlead/],
      [restore(edited('"fairleadBackup":1', '"fairleadBackup":2')), /format 2, from a newer Fairlead/],
    ] as const;
    expect(await Promise.all(refusals.map(([args]) => fairlead([...args])))).toMatchObject(
      refusals.map(([, words]) => ({ status: 2, stderr: expect.stringMatching(words) })),
    );
    expect(existsSync(restoredDir)).toBe(false);

    await server.stop();
    expect(await fairlead(['restore', file, '--data-dir', restoredDir])).toMatchObject({ status: 0 });
    const { streams } = (await startNats({ dataDir: restoredDir })).bus.manager;
    const stored = await Promise.all([1, 2, 3, 4].map((seq) => streams.getMessage(STREAMS.events, { seq })));
    expect(stored.map((message) => message?.json())).toEqual([undefined, 2, undefined, 4]);
  });
});
