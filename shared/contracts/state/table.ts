/** What a service sends. JetStream drops a second message with the same id. */
export interface Message {
  subject: string;
  payload: unknown;
  id?: string;
}

/** A map that remembers which keys have changed. Values are plain JSON: replace one, or `set` it again after an edit. */
export class Table<Value> extends Map<string, Value> {
  readonly changed = new Set<string>();

  override set(key: string, value: Value): this {
    this.changed.add(key);
    return super.set(key, value);
  }

  override delete(key: string): boolean {
    const existed = super.delete(key);
    if (existed) this.changed.add(key);
    return existed;
  }

  override clear(): void {
    for (const key of this.keys()) this.delete(key);
  }
}

export type Tables<State> = { [Name in keyof State]: Table<unknown> };

/** The state of one service: who may write it, and what it is made of. */
export interface JournalSpec<State extends Tables<State>> {
  name: string;
  create: () => State;
}

/** The two share their values, which nobody may then edit. */
export function copyOf<State extends Tables<State>>(state: State): State {
  const copy = Object.create(Object.getPrototypeOf(state) as object) as Record<string, Table<unknown>>;
  for (const [name, table] of Object.entries<Table<unknown>>(state)) {
    copy[name] = new Table();
    for (const [key, value] of table) copy[name].set(key, value);
  }
  return copy as State;
}
