import { randomBytes } from 'node:crypto';
import { headers } from '@nats-io/transport-node';
import { describe, expect, it } from 'vitest';
import { Table } from '../../../../shared/contracts/state/table.js';
import { aborted } from '../../../../shared/platform/async.js';
import { encodeCommit } from '../../../../shared/platform/bus/journal-format.js';
import { JournalReader } from '../../../../shared/platform/bus/journal-reader.js';
import { DeposedError, JournalWriter } from '../../../../shared/platform/bus/journal-writer.js';
import { lead } from '../../../../shared/platform/bus/leadership.js';
import type { Service } from '../../../../shared/platform/bus/service.js';
import { STREAMS } from '../../../../shared/platform/bus/streams.js';
import { collect, follow, runService, startNats } from '../../../support/nats.js';

const SPEC = { name: 'notes', create: () => ({ notes: new Table<string>() }) };
const SUBJECT = 'fairlead.state.notes';
const signal = new AbortController().signal;
const noise = (bytes: number) => randomBytes(bytes).toString('base64');

describe('a journal', () => {
  it('carries a commit larger than a NATS payload, and deletions', async () => {
    const { bus } = await startNats();
    const writer = await JournalWriter.open(bus, SPEC, signal);
    const copy = follow(bus, SPEC);
    const large = noise(3_000_000);
    writer.state.notes.set('large', large).set('small', 'x');
    await writer.commit();
    await expect.poll(() => copy.notes.size).toBe(2);
    expect(copy.notes.get('large') === large).toBe(true);
    writer.state.notes.delete('large');
    await writer.commit();
    await expect.poll(() => [...copy.notes.keys()]).toEqual(['small']);
  });

  it('ignores a commit whose writer died before its last part', async () => {
    const { bus } = await startNats();
    const [first] = encodeCommit({ snapshot: false, tables: { notes: [['torn', noise(900_000)]] }, outbox: [] });
    await bus.jetstream.publish(SUBJECT, first.data, { headers: first.headers });
    const writer = await JournalWriter.open(bus, SPEC, signal);
    writer.state.notes.set('whole', 'x');
    await writer.commit();
    expect([...(await new JournalReader(bus, SPEC).load(signal)).state.notes.keys()]).toEqual(['whole']);
  });

  it('publishes what a dead writer stored but did not send, and only once', async () => {
    const { bus } = await startNats();
    const outbox = [{ subject: 'fairlead.out.note', payload: 'left behind', id: 'note-1' }];
    const [part] = encodeCommit({ snapshot: false, tables: {}, outbox });
    await bus.jetstream.publish(SUBJECT, part.data, { headers: part.headers });
    const heard = bus.connection.subscribe('fairlead.out.note');
    await JournalWriter.open(bus, SPEC, signal);
    await JournalWriter.open(bus, SPEC, signal);
    await bus.connection.flush();
    expect(heard.getReceived()).toBe(1);
  });

  it('lets a replaced writer neither store nor publish', async () => {
    const { bus } = await startNats();
    const old = await JournalWriter.open(bus, SPEC, signal);
    await JournalWriter.open(bus, SPEC, signal);
    old.state.notes.set('stale', 'x');
    old.outbox.push({ subject: 'fairlead.out.note', payload: 'stale' });
    await expect(old.commit()).rejects.toThrow(DeposedError);
    expect((await bus.manager.streams.info(STREAMS.outputs)).state.messages).toBe(0);
    expect((await new JournalReader(bus, SPEC).load(signal)).state.notes.size).toBe(0);
  });

  it('keeps no more history than a small multiple of its state', async () => {
    const { bus } = await startNats();
    const writer = await JournalWriter.open(bus, SPEC, signal);
    const copy = follow(bus, SPEC);
    for (let round = 0; round < 60; round++) {
      writer.state.notes.set('note', noise(50_000));
      await writer.commit();
    }
    expect((await bus.manager.streams.info(STREAMS.state)).state.bytes).toBeLessThan(500_000);
    await expect.poll(() => copy.notes.get('note') === writer.state.notes.get('note')).toBe(true);
  });

  it('finishes a commit that began while the server was away', async () => {
    const { bus, server, dataDir } = await startNats();
    const writer = await JournalWriter.open(bus, SPEC, signal);
    const [copy, notes] = [follow(bus, SPEC), collect(bus, 'fairlead.out.note')];
    await server.stop();
    writer.state.notes.set('patient', 'x');
    writer.outbox.push({ subject: 'fairlead.out.note', payload: 'sent' });
    const committed = writer.commit();
    await startNats({ dataDir, port: server.port });
    await committed;
    await expect.poll(() => [copy.notes.get('patient'), notes]).toEqual(['x', ['sent']]);
  });

  it('refuses data in a newer format', async () => {
    const { bus } = await startNats();
    const newer = headers();
    newer.set('Fairlead-Format', '2');
    await bus.jetstream.publish(SUBJECT, '?', { headers: newer });
    await expect(JournalWriter.open(bus, SPEC, signal)).rejects.toThrow(/format 2, from a newer Fairlead/);
  });

  it('has one leader, whose standby carries on from its state', async () => {
    const { url } = await startNats();
    const terms: string[][] = [];
    const instance =
      (name: string): Service =>
      (context) =>
        lead(context, SPEC, async (journal, term) => {
          journal.state.notes.set(name, 'led');
          await journal.commit();
          terms.push([...journal.state.notes.keys()]);
          await aborted(term);
        });
    const first = await runService(instance('first'), url);
    await runService(instance('second'), url);
    await expect.poll(() => terms).toEqual([['first']]);
    await first.stop();
    await expect.poll(() => terms).toEqual([['first'], ['first', 'second']]);
  });
});
