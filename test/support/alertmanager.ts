import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { createInterface } from 'node:readline';
import { onTestFinished, type TestContext } from 'vitest';
import { scratchDir, scratchFile } from './cli.js';
import { toolOrSkip } from './tools.js';

export interface ActiveAlert {
  labels: Record<string, string>;
  annotations: Record<string, string>;
  startsAt: string;
  endsAt: string;
}

/** A real Alertmanager on loopback, without clustering, that passes all it gets on to `webhookUrl`. */
export async function startAlertmanager(context: TestContext, webhookUrl: string, port = 0) {
  const binary = toolOrSkip(context, ['prometheus-alertmanager', 'alertmanager']);
  // JSON is YAML.
  const configFile = scratchFile('alertmanager.yml', {
    route: { receiver: 'test', group_wait: '0s', group_interval: '200ms' },
    receivers: [{ name: 'test', webhook_configs: [{ url: webhookUrl, send_resolved: true }] }],
  });
  const flags = [
    `--config.file=${configFile}`,
    `--storage.path=${scratchDir()}`,
    `--web.listen-address=127.0.0.1:${port}`,
    '--cluster.listen-address=',
  ];
  const child = spawn(binary, flags, { stdio: ['ignore', 'ignore', 'pipe'] });
  const exited = once(child, 'close');
  const stop = async () => {
    child.kill('SIGKILL');
    await exited;
  };
  onTestFinished(stop);
  const boundPort = await new Promise<number>((resolve, reject) => {
    let lastLine = '';
    createInterface({ input: child.stderr }).on('line', (line) => {
      const match = /Listening on.*address=127\.0\.0\.1:(\d+)/.exec((lastLine = line));
      if (match) resolve(Number(match[1]));
    });
    exited.then(() => reject(new Error(`Alertmanager did not start: ${lastLine}`)), reject);
  });
  const url = `http://127.0.0.1:${boundPort}`;
  const active = async () => (await (await fetch(`${url}/api/v2/alerts`)).json()) as ActiveAlert[];
  return { url, port: boundPort, active, stop };
}
