import { readdirSync } from 'node:fs';
import { connect } from '@nats-io/transport-node';
import { describe, expect, it } from 'vitest';
import { fairlead, scratchDir, startFairlead } from '../support/cli.js';

const FREE_PORTS = ['--nats-port', '0', '--http-port', '0'];

describe('fairlead demo', () => {
  it('shows waiting at Yingkou, then skipping, swapping and speeding up, with no false alert', async () => {
    const { status, stdout, stderr } = await fairlead(['demo', '--pace', 'max', '--exit', ...FREE_PORTS]);
    expect([status, stderr]).toEqual([0, '']);
    const [, yingkou, ...later] = stdout.split('\n== ');
    expect(yingkou).toMatch(/Vessel G .*Waiting costs least/);
    expect(yingkou).toMatch(/Vessel H .*Waiting costs least/);
    expect(yingkou).not.toMatch(/omits|speeds up|advanced/);
    for (const decision of [/ omitted +Vessel/, / advanced +Vessel/, /speeds up to/])
      expect(later.join()).toMatch(decision);
    expect(later.at(-1)).toContain('The voyages are over');
    expect(stdout).not.toMatch(
      /REJECTED|present speed|stopped at sea|no position|is still|is calling at|inferred|No recovery/,
    );
  }, 300_000);

  it('serves the console, and leaves nothing behind at Ctrl-C', async () => {
    const temporary = scratchDir();
    const { child, output, exited } = startFairlead(['demo', ...FREE_PORTS], { env: { TMPDIR: temporary } });
    await expect.poll(() => output.stdout).toContain('Yingkou');
    const [natsUrl, httpUrl] = [/nats:\S+/, /http:\S+/].map((pattern) => pattern.exec(output.stdout)![0]);
    expect((await fetch(`${httpUrl}/api/v1/plan`)).status).toBe(200);
    child.kill('SIGINT');
    expect([await exited, output.stderr, readdirSync(temporary)]).toEqual([0, '', []]);
    await expect(connect({ servers: natsUrl })).rejects.toThrow();
  });
});
