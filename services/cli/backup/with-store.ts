import { type Command, Option } from '@commander-js/extra-typings';
import type { Config } from '../../../shared/contracts/config/config.js';
import { type Bus, connectBus } from '../../../shared/platform/bus/connect.js';
import { busCommand, type BusFlags, configFrom, withBus } from '../bus-options.js';
import { startEmbeddedServer } from '../nats/embedded-server.js';

type StoreFlags = BusFlags & { dataDir?: string };

export function storeCommand(name: string, dataDirMeaning: string): Command<[], StoreFlags> {
  return busCommand(name).addOption(new Option('--data-dir <dir>', dataDirMeaning).conflicts('natsUrl'));
}

/** Works on a running server or, with --data-dir, on one that is started for the purpose. */
export async function withStore(flags: StoreFlags, work: (bus: Bus, config: Config) => Promise<void>): Promise<void> {
  if (flags.dataDir === undefined) return withBus(flags, work);
  const config = await configFrom(flags);
  const server = await startEmbeddedServer({ dataDir: flags.dataDir, port: 0, serverBinary: config.nats.serverBinary });
  try {
    const bus = await connectBus({ ...config.nats, url: server.url, tls: undefined }, 'fairlead-cli');
    await work(bus, config).finally(bus.close);
  } finally {
    await server.stop();
  }
}
