import { defineConfig } from 'vitest/config';

export default defineConfig({
  test: {
    include: ['test/**/*.test.ts'],
    // Worker threads and spawned commands run from dist/.
    globalSetup: ['test/support/build.ts'],
    // Only a bound on a hang: tests wait for conditions and assert no durations.
    testTimeout: 120_000,
    hookTimeout: 120_000,
    expect: { requireAssertions: true, poll: { timeout: 60_000, interval: 25 } },
    // Many tests wait on servers and disks, so a third worker pays even on two cores.
    maxWorkers: 3,
  },
});
