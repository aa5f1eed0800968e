import type { PlaceRef } from '../../../../shared/contracts/state/fleet-state.js';
import { withQuery } from './api.js';
import { Atom, useAtom, usePart } from './atom.js';

/** What the page shows is all in the address, as in `#/vessel?id=G`, so that any view can be shared. */
interface PageAddress {
  page: string;
  query: Partial<Record<string, string>>;
}

function readAddress(): PageAddress {
  const [, page, query] = /^#?\/?([^?]*)\??(.*)$/s.exec(location.hash)!;
  return { page, query: Object.fromEntries(new URLSearchParams(query)) };
}

const address = new Atom(readAddress());
addEventListener('hashchange', () => address.set(readAddress()));

export const useAddress = (): PageAddress => useAtom(address);

export const hrefOf = (page: string, query: PageAddress['query'] = {}): string => withQuery(`#/${page}`, query);
export const vesselHref = (id: string): string => hrefOf('vessel', { id });
export const portHref = (code: string): string => hrefOf('port', { code });
export const passageHref = (id: string): string => hrefOf('passage', { id });
export const noticeHref = ({ port, passage, id }: PlaceRef & { id: string }): string =>
  hrefOf('disruption', { port, passage, id });

export function go(href: string): void {
  location.hash = href;
}

/** A filter that lives in the address. Setting it adds nothing to the browser's history. */
export function useParameter(name: string): { value: string; onChange: (value: string) => void } {
  function onChange(value: string): void {
    const { page, query } = address.get();
    history.replaceState(null, '', hrefOf(page, { ...query, [name]: value }));
    address.set(readAddress());
  }
  return { value: usePart(address, ({ query }) => query[name] ?? ''), onChange };
}
