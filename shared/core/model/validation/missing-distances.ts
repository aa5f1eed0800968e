import { indexCalls, type Outline } from './check-scenario.js';
import { type DistanceTable, tableDistanceNmi } from '../formats/distance-table.js';

export interface MissingDistance {
  from: string;
  to: string;
  neededBy: string;
}

/**
 * The pairs that a recovery may need and the table lacks: any two ports of one vessel, since calls can be swapped or
 * skipped, and from any port of a carrying vessel to a lot's destination, for a charter.
 */
export function missingDistances(outline: Outline, table: DistanceTable): MissingDistance[] {
  const known = new Set(outline.ports.map((port) => port.code));
  const missing = new Map<string, MissingDistance>();
  const need = (from: string, to: string, neededBy: string): void => {
    if (tableDistanceNmi(table, from, to) !== undefined || !known.has(from) || !known.has(to)) return;
    const pair = JSON.stringify([from, to].sort());
    if (!missing.has(pair)) missing.set(pair, { from, to, neededBy });
  };
  const portsOf = outline.vessels.map((vessel) => [...new Set(vessel.calls.map((call) => call.port))]);
  portsOf.forEach((ports, v) =>
    ports.forEach((from, p) => ports.slice(p + 1).forEach((to) => need(from, to, `vessel "${outline.vessels[v].id}"`))),
  );
  const calls = indexCalls(outline);
  for (const lot of outline.cargo) {
    if (lot.legs.length < 2) continue;
    const destination = calls.get(lot.legs[lot.legs.length - 1].discharge)?.port;
    for (const leg of lot.legs) {
      const vessel = calls.get(leg.discharge)?.vessel;
      if (destination && vessel !== undefined)
        for (const from of portsOf[vessel]) need(from, destination, `cargo "${lot.id}"`);
    }
  }
  return [...missing.values()];
}
