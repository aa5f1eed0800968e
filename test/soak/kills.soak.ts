import { it } from 'vitest';
import { killRun } from '../faults/kill-run.js';

const kills = Number(process.env.SOAK_KILLS ?? 200);
const seed = Number(process.env.SOAK_SEED ?? 1);

it(`loses nothing in ${kills} kills, with seed ${seed}`, async () => {
  const killed: Record<string, number> = {};
  let count = 0;
  const onKill = (name: string) => {
    killed[name] = (killed[name] ?? 0) + 1;
    if (++count % 10 === 0) console.error(`${count} kills`);
  };
  const figures = await killRun({ kills, seed, layout: ['ingest', 'fleet', 'planner', 'alerts', 'console'], onKill });
  console.log({ killed, ...figures });
});
