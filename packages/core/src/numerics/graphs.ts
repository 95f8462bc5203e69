/** The size of the largest matching of the rows from `first` on, by augmenting paths. */
function matchingSize(partners: readonly (readonly number[])[], first: number, taken: readonly number[]): number {
  const rowOf = new Map<number, number>();
  function augment(row: number, seen: Set<number>): boolean {
    return partners[row].some((partner) => {
      if (seen.has(partner)) return false;
      seen.add(partner);
      const isFree = !rowOf.has(partner) || augment(rowOf.get(partner)!, seen);
      if (isFree) rowOf.set(partner, row);
      return isFree;
    });
  }
  for (let row = first; row < partners.length; row++) augment(row, new Set(taken));
  return rowOf.size;
}

/**
 * For each row, one of its partners or −1, such that no partner is taken twice and the most rows have one.
 * Among such matchings, earlier rows get their earlier partners.
 */
export function maximumMatching(partners: readonly (readonly number[])[]): number[] {
  const firsts = partners.map(([first = -1]) => first);
  if (firsts.every((partner, row) => partner < 0 || firsts.indexOf(partner) === row)) return firsts;
  const taken: number[] = [];
  let wanted = matchingSize(partners, 0, taken);
  partners.forEach((own, row) => {
    const partner = own.find(
      (each) => !taken.includes(each) && 1 + matchingSize(partners, row + 1, [...taken, each]) === wanted,
    );
    taken.push(partner ?? -1);
    if (partner !== undefined) wanted--;
  });
  return taken;
}

/**
 * The cheapest set of items that leaves no two others in a clash. Among equally cheap sets it is a smallest, and then
 * the one that leaves out the items listed first.
 */
export function cheapestCover<Item>(
  items: readonly Item[],
  clash: (a: Item, b: Item) => boolean,
  priceOf: (item: Item) => number,
): Item[] {
  const rivals = items.map((a) => [...items.keys()].filter((other) => a !== items[other] && clash(a, items[other])));
  let best = { price: Infinity, cover: [] as number[] };
  function search(open: number[], cover: number[]): void {
    const price = cover.reduce((sum, item) => sum + priceOf(items[item]), 0);
    const saving = best.price - price;
    if (saving < -1e-7 || (saving <= 1e-7 && cover.length >= best.cover.length)) return;
    const [first, ...others] = open.filter((item) => rivals[item].some((rival) => open.includes(rival)));
    if (first === undefined) {
      best = { price, cover };
      return;
    }
    const isRival = (item: number): boolean => rivals[first].includes(item);
    search(
      others.filter((item) => !isRival(item)),
      [...cover, ...others.filter(isRival)],
    );
    search(others, [...cover, first]);
  }
  search([...items.keys()], []);
  return items.filter((_, item) => best.cover.includes(item));
}

/** Joins the groups that share an item. Groups and items keep the order in which they first occur. */
export function connectedGroups<Item>(groups: readonly (readonly Item[])[]): Item[][] {
  const parents = new Map<Item, Item>(groups.flat().map((item) => [item, item]));
  const rootOf = (item: Item): Item => (parents.get(item) === item ? item : rootOf(parents.get(item)!));
  for (const [first, ...others] of groups) for (const other of others) parents.set(rootOf(other), rootOf(first));
  const joined = new Map<Item, Item[]>();
  for (const item of parents.keys()) joined.set(rootOf(item), [...(joined.get(rootOf(item)) ?? []), item]);
  return [...joined.values()];
}
