import { type ChildProcess, spawn } from 'node:child_process';
import { randomInt } from 'node:crypto';
import { once } from 'node:events';
import { writeFileSync } from 'node:fs';
import { createServer } from 'node:net';
import { join } from 'node:path';
import { onTestFinished } from 'vitest';
import { natsServerBinary } from '../../services/cli/nats/embedded-server.js';
import { MAIN, scratchDir } from './cli.js';

/** A real process that can be killed and started again. It is killed when the test ends. */
export class Killable {
  child!: ChildProcess;
  /** Both of its outputs, over all its lives. */
  log = '';
  /** The same, in this life. */
  output = '';
  private closed: Promise<unknown> = Promise.resolve();

  constructor(
    private readonly command: string[],
    private readonly readyText: string,
    private readonly env = {},
  ) {
    onTestFinished(() => this.kill());
  }

  /** Resolves once it says that it is ready. */
  start() {
    const [program, ...args] = this.command;
    const child = (this.child = spawn(program, args, { env: { ...process.env, ...this.env } }));
    this.closed = once(child, 'close');
    this.output = '';
    return new Promise<this>((resolve, reject) => {
      const hear = (text: string) => {
        this.log += text;
        this.output += text;
        if (this.output.includes(this.readyText)) resolve(this);
      };
      for (const stream of [child.stdout, child.stderr]) stream.setEncoding('utf8').on('data', hear);
      this.closed.then(() => reject(new Error(`${args.join(' ')} ended early: ${this.output}`)), reject);
    });
  }

  async kill() {
    this.child?.kill('SIGKILL');
    await this.closed;
  }
}

/** Below the range that the system hands out, so that nothing takes it while its server is down. */
export async function steadyPort(): Promise<number> {
  const port = randomInt(12_000, 30_000);
  const probe = createServer().listen(port, '127.0.0.1');
  const isFree = await once(probe, 'listening').then(Boolean, () => false);
  await new Promise((resolve) => probe.close(resolve));
  return isFree ? port : steadyPort();
}

export const natsServer = (args: string[], env = {}) =>
  new Killable([natsServerBinary(), ...args], 'Server is ready', env);

/** One server or a cluster on loopback, syncing as deploy/nats does. Node `n` is named `nats-n`. */
export async function startCluster(size = 1, settings = {}, storeDir = scratchDir()) {
  const ports = () => Promise.all(Array.from({ length: size }, steadyPort));
  const [clientPorts, routePorts] = [await ports(), await ports()];
  const routes = routePorts.map((port) => `nats://127.0.0.1:${port}`);
  const nodes = clientPorts.map((port, n) => {
    const dir = scratchDir();
    const config = {
      server_name: `nats-${n}`,
      listen: `127.0.0.1:${port}`,
      jetstream: { store_dir: join(storeDir, String(n)), sync_interval: 'always', max_file_store: 2 ** 36 },
      ...(size > 1 && { cluster: { name: 'fairlead', listen: `127.0.0.1:${routePorts[n]}`, routes } }),
      ...settings,
    };
    writeFileSync(join(dir, 'nats.conf'), JSON.stringify(config));
    return natsServer(['-c', join(dir, 'nats.conf')]);
  });
  await Promise.all(nodes.map((node) => node.start()));
  return { nodes, url: clientPorts.map((port) => `nats://127.0.0.1:${port}`).join() };
}

/** `fairlead up` for some of the services, not yet started. */
export const services = (only: string, configFile: string, env = {}) =>
  new Killable([process.execPath, MAIN, 'up', '--only', only, '--config', configFile], 'Fairlead is watching', env);
