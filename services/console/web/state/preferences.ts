import { Atom } from './atom.js';

/** Kept in this browser. Where storage is forbidden, it lasts as long as the page. */
function remembered<Value extends string>(name: string, usual: Value, allowed?: Value[]): Atom<Value> {
  const key = `fairlead.${name}`;
  try {
    const stored = localStorage.getItem(key) as Value | null;
    const atom = new Atom(stored !== null && (allowed?.includes(stored) ?? true) ? stored : usual);
    atom.subscribe(() => localStorage.setItem(key, atom.get()));
    return atom;
  } catch {
    return new Atom(usual);
  }
}

const systemTheme = matchMedia('(prefers-color-scheme: dark)').matches ? 'dark' : 'light';

export const theme = remembered('theme', systemTheme, ['light', 'dark']);
export const timeMode = remembered('time', 'local', ['local', 'utc']);
/** For the record of actions, where nobody signs in. */
export const ownName = remembered<string>('name', '');

export const toggleTheme = (): void => theme.set(theme.get() === 'dark' ? 'light' : 'dark');
export const toggleTimeMode = (): void => timeMode.set(timeMode.get() === 'utc' ? 'local' : 'utc');
