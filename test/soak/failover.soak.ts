import { expect, it } from 'vitest';
import { STREAMS } from '../../shared/platform/bus/streams.js';
import { brokerAway } from '../faults/broker-away.js';
import { clusterRun } from '../faults/cluster-run.js';
import { expectNothingLost } from '../faults/promises.js';
import { startRig } from '../faults/rig.js';
import { depose, ROLES, untilUndisputed } from '../faults/takeover.js';
import { traffic } from '../faults/traffic.js';

const rounded = (seconds: number[]) => seconds.map((one) => one.toFixed(1)).join(' ');

it.for(['SIGKILL', 'SIGSTOP'] as const)('has a standby take over within 10 s of %s', async (signal) => {
  const rig = await startRig({ layout: [ROLES.join(), ROLES.join()], size: 3 });
  const rounds = traffic(rig.scenario, 9, 8);
  const times: number[] = [];
  for (const [n, round] of rounds.entries()) {
    const [{ leader, seconds }] = await Promise.all([depose(rig, ROLES[n % ROLES.length], signal), rig.send(round)]);
    times.push(seconds);
    await rig.settled();
    if (signal === 'SIGSTOP') leader.child.kill('SIGCONT');
    else await leader.kill().then(() => leader.start());
    await untilUndisputed(rig);
  }
  await expectNothingLost(rig, rounds.flat());
  console.log(`Seconds to take over after ${signal}: ${rounded(times)}`);
  expect(Math.max(...times)).toBeLessThan(10);
});

it('loses nothing with the node that leads any stream', async () => {
  const streams = [STREAMS.state, STREAMS.events, STREAMS.positions, STREAMS.outputs];
  console.log(`Seconds from a node's death to current plans: ${rounded(await clusterRun([...streams, ...streams]))}`);
});

it('loses nothing while the broker is dead for two minutes, and frozen for two', () => brokerAway(125_000));
