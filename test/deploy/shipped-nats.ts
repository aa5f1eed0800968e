import { join } from 'node:path';
import { ROOT, scratchDir } from '../support/cli.js';
import { natsServer, steadyPort } from '../support/cluster.js';

export const DEPLOY = join(ROOT, 'deploy');
export const passwordOf = (user: string) => `the-password-of-${user}`;
export const signedIn = (user: string) => ({ FAIRLEAD_NATS_USER: user, FAIRLEAD_NATS_PASSWORD: passwordOf(user) });

/** A server with one of the configurations in deploy/nats, on loopback. */
export async function startShippedNats(file: string, { args = [] as string[], env = {} } = {}) {
  const port = await steadyPort();
  await natsServer(['-c', join(DEPLOY, 'nats', file), ...args], {
    NATS_LISTEN: `"127.0.0.1:${port}"`,
    NATS_STORE_DIR: JSON.stringify(scratchDir()),
    NATS_FAIRLEAD_PASSWORD: passwordOf('fairlead'),
    NATS_FEED_PASSWORD: passwordOf('feed'),
    NATS_SUBSCRIBER_PASSWORD: passwordOf('subscriber'),
    ...env,
  }).start();
  return `nats://127.0.0.1:${port}`;
}
