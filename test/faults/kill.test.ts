import { it } from 'vitest';
import { killRun } from './kill-run.js';

it('loses nothing when each service, the server and all of them are killed', { timeout: 600_000 }, async () => {
  await killRun({ kills: 5, seed: 1, layout: ['fleet', 'planner', 'alerts'] });
});
