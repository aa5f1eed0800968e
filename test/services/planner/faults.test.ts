import { rmSync, writeFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { plannerService } from '../../../services/planner/service.js';
import { runService } from '../../support/nats.js';
import { calmCoast } from '../../support/system.js';
import { QUANZHOU_SHUT, startFaultyPlanner, startPlanner } from './support.js';

describe('the planner', () => {
  it.each(['crash', 'hang'])('alerts and waits while its solver threads %s, and recovers by itself', async (fault) => {
    const { file, system } = await startFaultyPlanner({ timeLimitMs: 1500 });
    writeFileSync(file, fault);
    await system.send(QUANZHOU_SHUT);
    rmSync(file);
    const [, waiting] = system.itineraries('E');
    expect(waiting).toMatchObject({ omitted: [], stopgap: true, summary: expect.stringMatching(/^Planning failed/) });
    expect(Date.parse(waiting.calls[2].berth)).toBeGreaterThan(Date.parse(QUANZHOU_SHUT.until));
    const failures = () => system.alerts('planning-failed').filter(({ vessel }) => vessel === 'E');
    await expect
      .poll(() => failures().map(({ state, severity }) => `${severity} ${state}`))
      .toEqual(['critical firing', 'critical resolved']);
    expect(system.latest('E').omitted).toEqual(['E-3']);
  });

  it("counts a search whose total is not the model's, and publishes the model's figures", async () => {
    const [{ file, system }, sound] = [await startFaultyPlanner(), await startPlanner()];
    writeFileSync(file, 'misprice');
    await Promise.all([system.send(QUANZHOU_SHUT), sound.send(QUANZHOU_SHUT)]);
    expect(await system.plannerRun.metrics.registry.metrics()).toMatch(/^fairlead_solver_mispredictions_total [1-9]/m);
    expect(await sound.plannerRun.metrics.registry.metrics()).toMatch(/^fairlead_solver_mispredictions_total 0/m);
    expect(system.latest('E')).toMatchObject({ omitted: ['E-3'], cost: sound.latest('E').cost });
  });

  it('shares independent searches with a standby', async () => {
    const coast = calmCoast();
    const copies = [0, 1, 2].map((copy) =>
      JSON.parse(JSON.stringify(coast).replace(/"([A-H](?:-\d)?|\d{1,2})"/g, `"${copy}/$1"`)),
    );
    const vessels = copies.flatMap((copy) => copy.vessels.map((vessel) => ({ ...vessel, mmsi: undefined })));
    const system = await startPlanner(
      {},
      { scenario: { ...coast, vessels, cargo: copies.flatMap(({ cargo }) => cargo) } },
    );
    const standby = await runService(plannerService, system.url, system.settings as never);
    await system.send({ ...QUANZHOU_SHUT, port: 'CNXMN' });
    expect(await standby.metrics.registry.metrics()).toMatch(/fairlead_solver_jobs_total\{kind="search"\} [1-9]/);
    expect(system.latest('2/C').cost).toEqual(system.latest('0/C').cost);
    expect(system.latest('2/C').revision).toBe(2);
  });
});
