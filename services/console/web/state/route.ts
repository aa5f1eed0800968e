import { withQuery } from './api.js';
import { Atom, useAtom, usePart } from './atom.js';

/** What the page shows is all in the address, as in `#/vessel?id=G`, so that any view can be shared. */
export interface Route {
  page: string;
  query: Partial<Record<string, string>>;
}

function readRoute(): Route {
  const [, page, query] = /^#?\/?([^?]*)\??(.*)$/s.exec(location.hash)!;
  return { page, query: Object.fromEntries(new URLSearchParams(query)) };
}

const route = new Atom(readRoute());
addEventListener('hashchange', () => route.set(readRoute()));

export const useRoute = (): Route => useAtom(route);

export const hrefOf = (page: string, query: Route['query'] = {}): string => withQuery(`#/${page}`, query);
export const vesselHref = (id: string): string => hrefOf('vessel', { id });
export const portHref = (code: string): string => hrefOf('port', { code });
export const noticeHref = ({ port, id }: { port: string; id: string }): string => hrefOf('disruption', { port, id });

export function go(href: string): void {
  location.hash = href;
}

/** A filter that lives in the address. Setting it adds no step to the browser's history. */
export function useParameter(name: string): [string, (value: string) => void] {
  function set(value: string): void {
    const { page, query } = route.get();
    history.replaceState(null, '', hrefOf(page, { ...query, [name]: value }));
    route.set(readRoute());
  }
  return [usePart(route, ({ query }) => query[name] ?? ''), set];
}
