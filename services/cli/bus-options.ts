import { Command } from '@commander-js/extra-typings';
import { InputError } from '../../shared/base/errors.js';
import type { Config } from '../../shared/contracts/config/config.js';
import { type Bus, connectBus } from '../../shared/platform/bus/connect.js';
import { loadConfig } from './config/load-config.js';
import { refuseSecrets } from './config/secret-flags.js';
import { repeated } from './flag-values.js';

export type BusFlags = {
  config?: string;
  natsUrl?: string;
  set?: string[];
};

/** A command that talks to a running system, with the options that all of those have. */
export function busCommand(name: string): Command<[], BusFlags> {
  return new Command(name)
    .option('--nats-url <url>', 'the NATS server (default: nats://127.0.0.1:4222)')
    .option('--config <file>', 'a JSON configuration file')
    .option('--set <name=value>', 'any setting; may be repeated', repeated);
}

/** `more` holds a command's own flags, by setting name. */
export function configFrom(
  { config, natsUrl, set = [] }: BusFlags,
  more: Record<string, string | undefined> = {},
): Promise<Config> {
  const flags: Record<string, string | undefined> = { 'nats.url': natsUrl, ...more };
  for (const pair of set) {
    const equals = pair.indexOf('=');
    if (equals < 1) throw new InputError('--set takes NAME=VALUE, as in --set planner.review=true.');
    flags[pair.slice(0, equals)] = pair.slice(equals + 1);
  }
  refuseSecrets(flags);
  return loadConfig({ file: config, flags });
}

/** Connects, runs the command's work, and disconnects. */
export async function withBus<Result>(
  flags: BusFlags,
  work: (bus: Bus, config: Config) => Promise<Result>,
): Promise<Result> {
  const config = await configFrom(flags);
  const bus = await connectBus(config.nats, 'fairlead-cli');
  return work(bus, config).finally(bus.close);
}
