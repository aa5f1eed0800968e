import { describe, expect, it } from 'vitest';
import { STREAMS } from '../../shared/platform/bus/streams.js';
import { clusterRun } from './cluster-run.js';
import { expectNothingLost } from './promises.js';
import { PATIENT, startRig } from './rig.js';
import { depose, ROLES } from './takeover.js';
import { traffic } from './traffic.js';

describe('scaled out', { timeout: 600_000 }, () => {
  it('loses nothing with the node that leads the state, of three', () => clusterRun([STREAMS.state]));

  it('hands over from a paused instance, which overwrites nothing when it wakes, and from a dead one', async () => {
    const rig = await startRig({ layout: [ROLES.join(), ROLES.join()] });
    const rounds = traffic(rig.scenario, 10, 6).slice(0, 4);
    await rig.send(rounds[0]);
    const { leader: paused } = await depose(rig, 'planner', 'SIGSTOP');
    await rig.send(rounds[1]);
    await expectNothingLost(rig, rounds.slice(0, 2).flat());

    paused.child.kill('SIGCONT');
    await rig.send(rounds[2]);
    await expect.poll(() => paused.log, PATIENT).toContain('another instance has taken over the planner state');
    await depose(rig, 'planner', 'SIGKILL');
    await rig.send(rounds[3]);
    await expectNothingLost(rig, rounds.flat());
  });
});
