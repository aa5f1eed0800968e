import { expect, it } from 'vitest';
import { longRun, peaks } from './long-run.js';

it('keeps its state level through rolling loads, so a restart has no more to read', { timeout: 600_000 }, async () => {
  const samples = await longRun({ weeks: 12, vessels: 4, keepDays: 7 });
  for (const journal of ['schedule', 'fleet', 'planner']) {
    const [, second, , fourth] = peaks(samples, journal);
    expect(fourth / second, journal).toBeLessThan(1.25);
  }
});
