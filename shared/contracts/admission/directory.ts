import { cached } from '../../base/cached.js';
import type { Network, Port, Vessel } from '../../core/model/network.js';

/** A schedule, by the names that feeds use. */
export interface FeedDirectory {
  /** By code as written, and by code and alias in capitals. */
  ports: Map<string, Port>;
  byMmsi: Map<string, Vessel>;
}

const directories = new WeakMap<Network, FeedDirectory>();

export function directoryOf(network: Network): FeedDirectory {
  return cached(directories, network, () => {
    const ports = [...network.ports.values()];
    const vessels = [...network.vessels.values()];
    return {
      // Later entries win, so an alias never hides a code.
      ports: new Map([
        ...ports.flatMap((port) => (port.aliases ?? []).map((alias) => [alias.toUpperCase(), port] as const)),
        ...ports.map((port) => [port.code.toUpperCase(), port] as const),
        ...network.ports,
      ]),
      byMmsi: new Map(vessels.flatMap((vessel) => (vessel.mmsi ? [[vessel.mmsi, vessel] as const] : []))),
    };
  });
}

export function portNamed(network: Network, name: string): Port | undefined {
  const { ports } = directoryOf(network);
  return ports.get(name) ?? ports.get(name.toUpperCase());
}
