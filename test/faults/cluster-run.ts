import { expect } from 'vitest';
import { STREAMS } from '../../shared/platform/bus/streams.js';
import { fairlead } from '../support/cli.js';
import { expectNothingLost } from './promises.js';
import { PATIENT, startRig } from './rig.js';
import { traffic } from './traffic.js';

/**
 * For each stream in turn, kills the node that leads it while events flow, and carries on with two nodes. Returns the
 * seconds from each kill until all that was sent meanwhile had been planned for.
 */
export async function clusterRun(streams: string[]) {
  const rig = await startRig({ size: 3 });
  const rounds = traffic(rig.scenario, Math.max(16, 2 * streams.length), 5).slice(0, 2 * streams.length);
  const clusterOf = async (stream: string) =>
    (await rig.bus.manager.streams.info(stream).catch(() => undefined))?.cluster;
  const isWhole = async () =>
    (await Promise.all(Object.values(STREAMS).map(clusterOf))).every(
      (cluster) => cluster?.leader && cluster.replicas?.filter(({ current }) => current).length === 2,
    );
  const seconds: number[] = [];
  for (const [n, stream] of streams.entries()) {
    await expect.poll(isWhole, { ...PATIENT, interval: 250 }).toBe(true);
    const { leader } = await rig.patiently(async () => (await rig.bus.manager.streams.info(stream)).cluster);
    const node = rig.nodes[Number(leader.at(-1))];
    await rig.send(rounds[2 * n]);
    const killedMs = performance.now();
    await Promise.all([node.kill(), rig.send(rounds[2 * n + 1])]);
    await rig.settled();
    seconds.push((performance.now() - killedMs) / 1000);
    if (n === 0) {
      const status = async () => (await fairlead(['status', '--config', rig.configFile])).stdout;
      await expect.poll(status, PATIENT).toContain(`The NATS node ${leader} is down`);
    }
    if (n < streams.length - 1) await node.start();
  }
  await expectNothingLost(rig, rounds.flat());
  const positions = rounds.flat().filter(({ payload }) => payload.mmsi);
  expect((await rig.stateOf(STREAMS.positions)).messages).toBeGreaterThanOrEqual(positions.length);
  return seconds;
}
