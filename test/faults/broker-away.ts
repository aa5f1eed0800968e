import { setTimeout } from 'node:timers/promises';
import { expect } from 'vitest';
import { expectNothingLost } from './promises.js';
import { startRig } from './rig.js';
import { traffic } from './traffic.js';

/** The server is dead for `awayMs`, and later frozen for as long, each time with work in hand and a sender waiting. */
export async function brokerAway(awayMs: number) {
  const rig = await startRig();
  const [server] = rig.nodes;
  const rounds = traffic(rig.scenario, 12, 2).slice(0, 4);
  await rig.send(rounds[0]);
  await server.kill();
  await Promise.all([rig.send(rounds[1]), setTimeout(awayMs).then(() => server.start())]);
  await rig.send(rounds[2]);
  server.child.kill('SIGSTOP');
  await Promise.all([rig.send(rounds[3]), setTimeout(awayMs).then(() => server.child.kill('SIGCONT'))]);
  await expectNothingLost(rig, rounds.flat());
  expect(rig.processes[0].log).toMatch(/lost the connection to NATS[^]*connected to NATS again/);
}
