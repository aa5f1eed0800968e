import { DiscardPolicy } from '@nats-io/jetstream';
import { describe, expect, it } from 'vitest';
import { publish } from '../../shared/platform/bus/publish.js';
import { STREAMS } from '../../shared/platform/bus/streams.js';
import { fairlead, startFairlead } from '../support/cli.js';
import { brokerAway } from './broker-away.js';
import { expectNothingLost } from './promises.js';
import { PATIENT, startRig } from './rig.js';
import { traffic } from './traffic.js';

describe('nothing acknowledged is lost', { timeout: 600_000 }, () => {
  it('while the broker is away, or hangs', () => brokerAway(1500));

  it('to deleted consumers, a subscriber that has stopped reading, or a full store', async () => {
    const rig = await startRig();
    const { streams, consumers } = rig.bus.manager;
    const [first, second, third] = traffic(rig.scenario, 8, 3);
    const slow = startFairlead(['watch', '--json', '--history', '--nats-url', rig.url]);
    await expect.poll(() => slow.output.stdout).toContain('itinerary');
    slow.child.kill('SIGSTOP');

    await rig.send(first);
    let deleted = 0;
    for (const stream of Object.values(STREAMS)) {
      for (const { name } of await consumers.list(stream).next())
        deleted += Number(await consumers.delete(stream, name).catch(() => false));
    }
    expect(deleted).toBeGreaterThan(5);
    await rig.send(second);
    await rig.settled();

    // A store with no room refuses what is new, and that is all that a client sees of it.
    const fill = (stream: string) => streams.update(stream, { discard: DiscardPolicy.New, max_msg_size: 1 });
    await fill(STREAMS.state);
    await rig.send(third);
    await expect.poll(() => rig.processes[0].log).toContain("can't store the fleet state");
    await streams.update(STREAMS.events, { max_bytes: (await rig.stateOf(STREAMS.events)).bytes + 1 });
    await expect(publish(rig.bus, first[0])).rejects.toThrow(/was not stored: maximum bytes exceeded/);
    await streams.update(STREAMS.state, { max_msg_size: -1 });
    await expectNothingLost(rig, [...first, ...second, ...third]);

    slow.child.kill('SIGCONT');
    const seen = () => slow.output.stdout.split('\n').filter((line) => line.includes('"fairlead.out.itinerary.'));
    await expect.poll(() => seen().length - rig.on('itinerary').length, PATIENT).toBe(0);
    expect(new Set(seen()).size).toBe(seen().length);
  });

  it('after a stream is deleted, and the loss of the state is never passed over', async () => {
    const rig = await startRig();
    const [first, second] = traffic(rig.scenario, 8, 4);
    await rig.send(first);
    await expectNothingLost(rig, first);
    const ids = rig.on('alert').map(({ eventId }) => eventId);
    for (const stream of [STREAMS.events, STREAMS.positions, STREAMS.outputs])
      await rig.bus.manager.streams.delete(stream);
    await rig.send(second);
    await expectNothingLost(rig, [...first, ...second]);
    expect(rig.processes[0].log).toContain('a stream was deleted, and has been made again');
    expect(ids).not.toContain(rig.on('alert').find(({ notices }) => notices?.[0] === 'notice-1').eventId);

    await rig.bus.manager.streams.delete(STREAMS.state);
    await expect.poll(() => rig.processes[0].log).toContain('FAIRLEAD_STATE has been deleted');
    const restarted = await fairlead(['up', '--config', rig.configFile]);
    expect(restarted).toMatchObject({ status: 2, stderr: expect.stringContaining('fairlead restore') });
  });
});
