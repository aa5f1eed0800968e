import { readdirSync } from 'node:fs';
import { connect } from '@nats-io/transport-node';
import { describe, expect, it } from 'vitest';
import { STORIES } from '../../services/simulator/story.js';
import { placeCodeOf } from '../../shared/core/model/formats/scenario.js';
import { readScenario } from '../../shared/platform/importers/read-scenario.js';
import { example, fairlead, scratchDir, startFairlead } from '../support/cli.js';

const FREE_PORTS = ['--nats-port', '0', '--http-port', '0'];

describe('fairlead demo', () => {
  it('shows waiting at Yingkou, then skipping, swapping and speeding up, with no false alert', async () => {
    const { status, stdout, stderr } = await fairlead([
      'demo',
      'china-coast',
      '--pace',
      'max',
      '--exit',
      ...FREE_PORTS,
    ]);
    expect([status, stderr]).toEqual([0, '']);
    const [, yingkou, ...later] = stdout.split('\n== ');
    expect(yingkou).toMatch(/plan +Vessel G .* late/);
    expect(yingkou).toMatch(/plan +Vessel H .* late/);
    expect(yingkou).not.toMatch(/omits|speeds up|calls \w+ before/);
    for (const decision of [/Vessel \w omits /, /calls \w+ before /, /speeds up to/])
      expect(later.join()).toMatch(decision);
    expect(later.at(-1)).toContain('The voyages are over');
    expect(stdout).not.toMatch(
      /REJECTED|present speed|stopped at sea|no position|is still|is calling at|inferred|No recovery/,
    );
  }, 300_000);

  it('has a story that calls for a detour, a substitute port and lorries', async () => {
    const { file, chapters } = STORIES['asia-europe'];
    const closures = chapters.flatMap(({ at, notices }) => notices.map((notice) => ({ from: at, ...notice })));
    // As things stand before the canal reopens: the last word on each place.
    const latest = new Map(closures.filter(({ status }) => status === 'closed').map((one) => [placeCodeOf(one), one]));
    const scenario = { ...(await readScenario(example(file))), disruptions: [...latest.values()] };
    const { stdout } = await fairlead(['solve', '-', '--json'], { input: JSON.stringify(scenario) });
    const { vessels, cargo } = JSON.parse(stdout);
    const calls = vessels.flatMap((vessel) => vessel.calls);
    expect(calls).toContainEqual(expect.objectContaining({ detour: true, via: [] }));
    expect(calls).toContainEqual(expect.objectContaining({ port: 'BEANR', divertedFrom: 'NLRTM' }));
    expect(cargo.flatMap(({ legs }) => legs)).toContainEqual({ land: true, from: 'BEANR', to: 'NLRTM' });
  });

  it('plans for the typhoon, serves the console, and leaves nothing behind at Ctrl-C', async () => {
    const temporary = scratchDir();
    const { child, output, exited } = startFairlead(['demo', '--pace', 'max', ...FREE_PORTS], {
      env: { TMPDIR: temporary },
    });
    await expect.poll(() => output.stdout).toMatch(/A typhoon will close[^]* plan +\w+ .* over published/);
    const [natsUrl, httpUrl] = [/nats:\S+/, /http:\S+/].map((pattern) => pattern.exec(output.stdout)![0]);
    expect((await fetch(`${httpUrl}/api/v1/plan`)).status).toBe(200);
    child.kill('SIGINT');
    expect([await exited, output.stderr, readdirSync(temporary)]).toEqual([0, '', []]);
    await expect(connect({ servers: natsUrl })).rejects.toThrow();
  });
});
