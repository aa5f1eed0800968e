import type { SystemHealth, Rows, PageTableName, Update } from '../../view/protocol.js';
import { Atom, usePart } from './atom.js';

export type PageTables = { readonly [Name in PageTableName]: ReadonlyMap<string, Rows[Name]> };

const noTables = (): PageTables => ({
  schedule: new Map(),
  itineraries: new Map(),
  costs: new Map(),
  figures: new Map(),
  orders: new Map(),
  tracks: new Map(),
  wakes: new Map(),
  lanes: new Map(),
  turns: new Map(),
  notices: new Map(),
  assessments: new Map(),
  noticeChanges: new Map(),
  withdrawals: new Map(),
  voyages: new Map(),
  proposals: new Map(),
  alerts: new Map(),
  silences: new Map(),
  feeds: new Map(),
  receivers: new Map(),
});

/** A table that changes is replaced, and its unchanged rows stay the same objects. */
export const tables = new Atom(noTables());
export const health = new Atom<SystemHealth>({
  nowMs: 0,
  wallMs: 0,
  clock: 'wall',
  natsUp: true,
  silent: [],
  newest: {},
  sources: [],
});

export function applyUpdate(update: Update): void {
  const next: Record<string, ReadonlyMap<string, unknown>> = update.snapshot ? noTables() : { ...tables.get() };
  for (const [name, entries] of Object.entries(update.patch)) {
    const table = new Map(next[name]);
    for (const [key, row] of entries) {
      if (row === undefined) table.delete(key);
      else table.set(key, row);
    }
    next[name] = table;
  }
  health.set(update.pulse);
  if (Object.keys(update.patch).length) tables.set(next as PageTables);
}

export function forgetTables(): void {
  tables.set(noTables());
}

export function useTable<Name extends PageTableName>(name: Name): PageTables[Name] {
  return usePart(tables, (all) => all[name]);
}

export function useRow<Name extends PageTableName>(name: Name, key: string): Rows[Name] | undefined {
  return usePart(tables, (all) => all[name].get(key));
}

const MINUTE_MS = 60_000;

/** The time that the services plan by, in whole steps. In a replay it is not the wall clock. */
export function useNowMs(stepMs = MINUTE_MS): number {
  return usePart(health, ({ nowMs }) => nowMs - (nowMs % stepMs));
}

/** The server's wall clock, to the second. */
export function useWallMs(): number {
  return usePart(health, ({ wallMs }) => wallMs - (wallMs % 1000));
}
