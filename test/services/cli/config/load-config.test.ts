import { dirname, join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { loadConfig } from '../../../../services/cli/config/load-config.js';
import { listSettings } from '../../../../services/cli/config/settings.js';
import { fairlead, scratchFile } from '../../../support/cli.js';

describe('the configuration', () => {
  it('takes flags over the environment over the file', async () => {
    const file = scratchFile('fairlead.json', {
      scenario: 'fleet.xlsx',
      planner: { seed: 1, threads: 1, minCallSaving: 1 },
    });
    const env = {
      FAIRLEAD_PLANNER_THREADS: '2',
      FAIRLEAD_PLANNER_MIN_CALL_SAVING: '2',
      FAIRLEAD_ONLY: 'fleet, planner',
    };
    const config = await loadConfig({ file, env, flags: { 'planner.minCallSaving': '3' } });
    expect(config).toMatchObject({
      scenario: join(dirname(file), 'fleet.xlsx'),
      only: ['fleet', 'planner'],
      planner: { seed: 1, threads: 2, minCallSaving: 3 },
    });
  });

  it('counts paths in a file from that file', async () => {
    const file = scratchFile('fairlead.json', { sources: ['ais.nmea', { url: 'aisstream.io', keyFile: 'key' }] });
    const beside = (name: string) => join(dirname(file), name);
    expect((await loadConfig({ file, env: {} })).sources).toMatchObject([
      { url: beside('ais.nmea') },
      { url: 'aisstream.io', keyFile: beside('key') },
    ]);
  });

  it('reads a secret from the file that a variable names, as text', async () => {
    const config = await loadConfig({ env: { FAIRLEAD_NATS_PASSWORD_FILE: scratchFile('password', '12345\n') } });
    expect(config.nats.password).toBe('12345');
  });

  it('lists every problem, and misspelt names too', async () => {
    const file = scratchFile('fairlead.json', { planer: {}, nats: { port: 70000 } });
    await expect(loadConfig({ file, env: {} })).rejects.toThrow(/nats\.port: .*65535[^]*"planer"/);
    await expect(loadConfig({ env: {}, flags: { 'planner.revew': 'true' } })).rejects.toThrow(
      'no setting "planner.revew"',
    );
  });

  it('gives each setting a variable of its own', () => {
    const variables = listSettings().flatMap(({ variable }) => [variable, `${variable}_FILE`]);
    expect(new Set(variables).size).toBe(variables.length);
  });

  it('never prints a secret', async () => {
    const env = { FAIRLEAD_NATS_URL: 'nats://user:hunter2@127.0.0.1:1', FAIRLEAD_NATS_TOKEN: 'hunter2' };
    const broken = scratchFile('broken.json', '{"nats":{"password":hunter2}}');
    const runs = await Promise.all(
      [['config'], ['watch'], ['config', '--config', broken]].map((args) => fairlead(args, { env })),
    );
    expect(runs.map(({ status }) => status)).toEqual([0, 1, 2]);
    expect(JSON.stringify(runs)).not.toContain('hunter2');
  });
});
