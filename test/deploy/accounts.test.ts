import { jetstream } from '@nats-io/jetstream';
import { connect } from '@nats-io/transport-node';
import { describe, expect, it, onTestFinished } from 'vitest';
import { natsConfigSchema } from '../../shared/contracts/config/nats.js';
import { connectBus } from '../../shared/platform/bus/connect.js';
import { publish } from '../../shared/platform/bus/publish.js';
import { ensureStreams, lastSequence, STREAMS } from '../../shared/platform/bus/streams.js';
import { example, fairlead, scratchFile } from '../support/cli.js';
import { Killable, services, steadyPort } from '../support/cluster.js';
import { collect } from '../support/nats.js';
import { calmCoast, june } from '../support/system.js';
import { passwordOf, signedIn, startShippedNats } from './shipped-nats.js';

const NOTICE = { id: 'fog', at: june('01 08:00'), port: 'CNSHA', status: 'closed', until: june('11 08:00') };

async function connectAs(user: string, url: string) {
  const bus = await connectBus(natsConfigSchema.parse({ url, user, password: passwordOf(user) }));
  onTestFinished(() => bus.close());
  return bus;
}

const consumerOf = ({ connection }) =>
  jetstream(connection, { apiPrefix: 'fairlead.api' }).consumers.get(STREAMS.outputs, 'subscriber');

describe('the accounts in deploy/nats', () => {
  it('let a feed only send inputs, and a subscriber only read outputs', async () => {
    const url = await startShippedNats('single.conf');
    const [own, feed, subscriber] = await Promise.all(
      ['fairlead', 'feed', 'subscriber'].map((user) => connectAs(user, url)),
    );
    await ensureStreams(own, natsConfigSchema.parse({ subscribers: ['subscriber', 'another'] }));
    await expect(connect({ servers: url })).rejects.toThrow(/authoriz/i);

    const forbidden = [
      ...['out.alert.critical', 'action.approve', 'state.planner', 'ask.what-if', 'lead.fleet'].map(
        (rest) => `fairlead.${rest}`,
      ),
      ...['DELETE', 'PURGE', 'INFO', 'MSG.GET'].map((verb) => `$JS.API.STREAM.${verb}.FAIRLEAD_STATE`),
      '$JS.API.CONSUMER.CREATE.FAIRLEAD_STATE.mine',
      'fairlead.api.CONSUMER.CREATE.FAIRLEAD_OUTPUTS.subscriber',
      'fairlead.api.CONSUMER.DELETE.FAIRLEAD_OUTPUTS.another',
      'fairlead.api.CONSUMER.MSG.NEXT.FAIRLEAD_OUTPUTS.another',
      '$JS.ACK.FAIRLEAD_OUTPUTS.another.1.1.1.1.0',
      '_INBOX.fairlead.x',
    ];
    const hidden = ['>', '_INBOX.>', '_INBOX.fairlead.>', 'fairlead.state.*', 'fairlead.in.>', 'fairlead.action.>'];
    for (const [{ connection }, more] of [
      [feed, { publish: 'fairlead.api.CONSUMER.MSG.NEXT.FAIRLEAD_OUTPUTS.subscriber', read: 'fairlead.out.>' }],
      [subscriber, { publish: 'fairlead.in.port.CNSHA', read: '_INBOX.feed.>' }],
    ] as const) {
      for (const subject of [...forbidden, more.publish])
        await expect(connection.request(subject, '{}'), subject).rejects.toThrow(/Permissions Violation for Publish/);
      for (const subject of [...hidden, more.read])
        expect(String(await connection.subscribe(subject).closed), subject).toMatch(/Permissions Violation/);
    }

    // The server's answers stay in the asker's account, whatever reply subject it names.
    feed.connection.publish('fairlead.in.port.CNSHA', '{}', { reply: 'fairlead.state.planner' });
    subscriber.connection.publish('fairlead.api.CONSUMER.INFO.FAIRLEAD_OUTPUTS.subscriber', '', {
      reply: 'fairlead.action.pin',
    });
    const live = subscriber.connection.subscribe('fairlead.out.>');
    await subscriber.connection.flush();
    expect(await publish(feed, { subject: 'fairlead.in.port.CNSHA', payload: NOTICE })).toMatchObject({ seq: 2 });
    await publish(own, { subject: 'fairlead.out.alert.info', payload: 'news' });
    const consumer = await consumerOf(subscriber);
    const message = await consumer.next();
    expect([message.json(), await message.ackAck(), live.getReceived()]).toEqual(['news', true, 1]);
    expect([await lastSequence(own, STREAMS.state), await lastSequence(own, STREAMS.actions)]).toEqual([0, 0]);
  });

  it('run Fairlead, a feed and the example subscriber, and tell the other commands why not', async () => {
    const url = await startShippedNats('single.conf');
    const nats = { url, subscribers: ['subscriber'] };
    const settings = { scenario: scratchFile('coast.json', calmCoast()), clock: 'event', nats, logLevel: 'debug' };
    const up = await services('fleet,planner', scratchFile('fairlead.json', settings), signedIn('fairlead')).start();
    const position = { mmsi: calmCoast().vessels[0].mmsi, at: june('01 07:00'), lat: 38, lon: 122 };
    const events = scratchFile('events.jsonl', [position, NOTICE].map((event) => JSON.stringify(event)).join('\n'));
    const as = (user: string, ...args: string[]) => fairlead([...args, '--nats-url', url], { env: signedIn(user) });

    const runs = await Promise.all([
      as('feed', 'feed', events, '--all'),
      as('feed', 'feed', events),
      as('subscriber', 'watch'),
    ]);
    expect(runs).toMatchObject([
      { status: 0 },
      { status: 2, stderr: expect.stringContaining('Add --all') },
      { status: 2, stderr: expect.stringContaining('This NATS user may not') },
    ]);
    const env = { NATS_USER: 'subscriber', NATS_PASSWORD: passwordOf('subscriber') };
    const reader = await new Killable([process.execPath, example('subscriber.js'), 'CNSHA', url], '\n', env).start();
    expect(JSON.parse(reader.output.split('\n')[0])).toMatchObject({
      port: 'CNSHA',
      cause: expect.stringContaining('closed'),
    });
    expect(up.log + JSON.stringify(runs)).not.toContain('the-password');
  });

  it('hold in the cluster of three that the same files make', async () => {
    const ports = await Promise.all([0, 1, 2].map(steadyPort));
    const routes = ports.map((port, n) => [`NATS_ROUTE_${n}`, `"nats://route:secret@127.0.0.1:${port}"`]);
    const urls = await Promise.all(
      ports.map((port, n) => {
        const env = { NATS_NAME: `nats-${n}`, NATS_ROUTE_LISTEN: `"127.0.0.1:${port}"`, NATS_ROUTE_PASSWORD: 'secret' };
        return startShippedNats('cluster.conf', { env: { ...env, ...Object.fromEntries(routes) } });
      }),
    );
    const [own, feed, subscriber] = await Promise.all(
      ['fairlead', 'feed', 'subscriber'].map((user, n) => connectAs(user, urls[n])),
    );
    const config = natsConfigSchema.parse({ replicas: 3, subscribers: ['subscriber'] });
    await expect.poll(() => ensureStreams(own, config)).toBeUndefined();
    await expect
      .poll(() => publish(feed, { subject: 'fairlead.in.port.CNSHA', payload: NOTICE, id: 'fog' }))
      .toBeDefined();
    const stored = collect(own, 'fairlead.in.port.*', STREAMS.events);
    await expect.poll(() => stored).toEqual([NOTICE]);
    await publish(own, { subject: 'fairlead.out.alert.info', payload: 'news' });
    const consumer = await consumerOf(subscriber);
    expect((await consumer.next()).json()).toBe('news');
  });
});
