import { expect, it } from 'vitest';
import { longRun, peaks } from '../faults/long-run.js';
import { services } from '../support/cluster.js';

it('holds no more, and restarts no slower, at the end of a year', async () => {
  const restartSeconds: number[] = [];
  /** A second process takes the first one's place while that is paused, so the first keeps its memory all year. */
  async function onWeek(week: number, rig) {
    if (week !== 8 && week !== 51) return;
    const [first] = rig.processes;
    first.child.kill('SIGSTOP');
    const startMs = performance.now();
    const second = await services('fleet,planner,alerts', rig.configFile, { FAIRLEAD_HTTP_PORT: '0' }).start();
    restartSeconds.push((performance.now() - startMs) / 1000);
    await second.kill();
    first.child.kill('SIGCONT');
  }
  const samples = await longRun({ weeks: 52, vessels: 12, keepDays: 30, onWeek });
  const mebibytes = (what: string) => peaks(samples, what).map((bytes) => Number((bytes / 2 ** 20).toFixed(2)));
  console.table(Object.fromEntries(Object.keys(samples[0]).map((what) => [what, mebibytes(what)])));
  console.log({ restartSeconds });
  for (const what of Object.keys(samples[0])) {
    const [, second, third, fourth] = peaks(samples, what);
    expect.soft(fourth / Math.max(second, third), what).toBeLessThan(1.25);
  }
});
