import { cached } from '../../base/cached.js';
import type { Network, Place, Port, Vessel } from '../../core/model/network.js';
import type { Passage } from '../../core/model/ways.js';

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

/** By its id or its name, in any case. */
export function passageNamed({ passages }: Network, name: string): Passage | undefined {
  const isSame = (text: string): boolean => text.toUpperCase() === name.toUpperCase();
  const all = [...passages.values()];
  return passages.get(name) ?? all.find(({ code }) => isSame(code)) ?? all.find((passage) => isSame(passage.name));
}

export type PlaceKind = 'port' | 'passage';

export function placeNamed(network: Network, kind: PlaceKind, name: string): Place | undefined {
  return kind === 'port' ? portNamed(network, name) : passageNamed(network, name);
}

/** Why a name is not that of a port, or of a passage. */
export function unknownPlace(network: Network, kind: PlaceKind, name: string): string {
  const other = kind === 'port' ? 'passage' : 'port';
  return `unknown ${kind} "${name}"${placeNamed(network, other, name) ? `, which is a ${other}` : ''}`;
}

export function portNamed(network: Network, name: string): Port | undefined {
  const { ports } = directoryOf(network);
  return ports.get(name) ?? ports.get(name.toUpperCase());
}
