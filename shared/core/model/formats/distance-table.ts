import type { Scenario } from './scenario.js';

export type DistanceTable = Scenario['distances'];

function entry(table: DistanceTable, from: string, to: string): number | undefined {
  return Object.hasOwn(table, from) && Object.hasOwn(table[from], to) ? table[from][to] : undefined;
}

/** One direction serves both unless both are given. */
export function tableDistanceNmi(table: DistanceTable, from: string, to: string): number | undefined {
  return from === to ? 0 : (entry(table, from, to) ?? entry(table, to, from));
}
