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
  const groups = new Map<number, Item[]>();
  items.forEach((item, index) => {
    const group = groups.get(rootOf(index));
    if (group) group.push(item);
    else groups.set(rootOf(index), [item]);
  });
  return [...groups.values()];
}
