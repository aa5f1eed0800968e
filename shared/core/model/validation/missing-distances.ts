import { type DistanceTable, tableDistanceNmi } from '../formats/distance-table.js';
import { pairOf } from '../ways.js';
import { indexCalls, type Outline } from './outline.js';

export interface MissingDistance {
  from: string;
  to: string;
  neededBy: string;
  /** Cargo gets to `from` only by land, so no ship need be able to. */
  mayBeInland: boolean;
}

/**
 * The pairs that a recovery may need and that have neither a distance nor a way. A vessel may sail between any two of
 * its ports and their alternates, since calls can be swapped, skipped or diverted. A charter may go to a lot's
 * destination from any port of a vessel that carries it, and from the far end of a land link there.
 */
export function missingDistances(outline: Outline, table: DistanceTable): MissingDistance[] {
  const ports = new Map(outline.ports.map((port) => [port.code, port]));
  const withWays = new Set(outline.ways.map(({ from, to }) => pairOf(from, to)));
  const missing = new Map<string, MissingDistance>();
  const need = (from: string, to: string, neededBy: string, mayBeInland = false): void => {
    if (tableDistanceNmi(table, from, to) !== undefined || !ports.has(from) || !ports.has(to)) return;
    const pair = pairOf(from, to);
    if (withWays.has(pair) || (missing.has(pair) && (mayBeInland || !missing.get(pair)!.mayBeInland))) return;
    missing.set(pair, { from, to, neededBy, mayBeInland });
  };
  const portsOf = outline.vessels.map(({ calls, capacityTeu }) => {
    const published = calls.map(({ port }) => port);
    const alternates = published.flatMap((code) => ports.get(code)?.alternates ?? []);
    return [
      ...new Set([...published, ...alternates.filter((code) => !(capacityTeu > (ports.get(code)?.maxTeu ?? NaN)))]),
    ];
  });
  portsOf.forEach((codes, v) =>
    codes.forEach((from, p) => codes.slice(p + 1).forEach((to) => need(from, to, `vessel "${outline.vessels[v].id}"`))),
  );
  const overLandOf = portsOf.map((codes) =>
    outline.landLinks.flatMap(({ from, to }) => (codes.includes(from) ? to : codes.includes(to) ? from : [])),
  );
  const calls = indexCalls(outline);
  for (const { id, legs } of outline.cargo) {
    const destination = calls.get(legs.at(-1)?.discharge ?? '')?.port;
    for (const leg of legs) {
      const vessel = calls.get(leg.discharge)?.vessel;
      if (!destination || vessel === undefined) continue;
      if (legs.length > 1) for (const from of portsOf[vessel]) need(from, destination, `cargo "${id}"`);
      for (const from of overLandOf[vessel]) need(from, destination, `cargo "${id}"`, true);
    }
  }
  return [...missing.values()];
}
