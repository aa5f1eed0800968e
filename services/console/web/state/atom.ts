import { useSyncExternalStore } from 'react';

/** A value that lives outside React, and renders again whatever reads it. */
export class Atom<Value> {
  private readonly listeners = new Set<() => void>();

  constructor(private value: Value) {}

  get = (): Value => this.value;

  set(value: Value): void {
    this.value = value;
    for (const listener of this.listeners) listener();
  }

  subscribe = (listener: () => void): (() => void) => {
    this.listeners.add(listener);
    return () => this.listeners.delete(listener);
  };
}

export function useAtom<Value>(atom: Atom<Value>): Value {
  return useSyncExternalStore(atom.subscribe, atom.get);
}

/** Renders again only when the part changes, so `pick` must give a primitive or an object that the atom holds. */
export function usePart<Value, Part>(atom: Atom<Value>, pick: (value: Value) => Part): Part {
  return useSyncExternalStore(atom.subscribe, () => pick(atom.get()));
}
