import { groupBy } from './group-by.js';

/** Splits items into groups such that any two with a link in common are in the same group. Order is kept. */
export function linkedGroups<Item>(items: readonly Item[], linksOf: (item: Item) => Iterable<unknown>): Item[][] {
  const parent = items.map((_, index) => index);
  const rootOf = (index: number): number => {
    while (parent[index] !== index) index = parent[index] = parent[parent[index]];
    return index;
  };
  const firstWith = new Map<unknown, number>();
  items.forEach((item, index) => {
    for (const link of linksOf(item)) {
      const other = firstWith.get(link);
      if (other === undefined) firstWith.set(link, index);
      else parent[rootOf(index)] = rootOf(other);
    }
  });
  return [...groupBy(items, (_, index) => rootOf(index)).values()];
}
