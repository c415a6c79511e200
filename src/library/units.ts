/** Gives the unit at each index the id that it has in its document, or else its number from 1. */
export function idGiver(stated: (string | undefined)[]): (index: number) => string {
  const reserved = new Set(stated);
  const given = new Set<string>();
  return (index) => {
    let id = stated[index];
    if (!id || given.has(id)) {
      id = String(index + 1);
      while (reserved.has(id) || given.has(id)) id = `_${id}`;
    }
    given.add(id);
    return id;
  };
}

/**
 * Each item before those beneath it, with its depth from 1. Items in a cycle, which no top leads
 * to, are left out.
 */
export function inDocumentOrder<T>(
  items: readonly T[],
  parentOf: (item: T) => T | undefined,
): Map<T, number> {
  const children = new Map<T | undefined, T[]>();
  for (const item of items) {
    const siblings = children.get(parentOf(item)) ?? [];
    children.set(parentOf(item), siblings);
    siblings.push(item);
  }

  const depths = new Map<T, number>();
  const open = [(children.get(undefined) ?? []).values()];
  for (let siblings = open.at(-1); siblings; siblings = open.at(-1)) {
    const next = siblings.next();
    if (next.done) open.pop();
    else {
      depths.set(next.value, open.length);
      open.push((children.get(next.value) ?? []).values());
    }
  }
  return depths;
}

export function withoutUndefined<T extends object>(value: T): T;
export function withoutUndefined(value: object): object {
  return Object.fromEntries(Object.entries(value).filter(([, member]) => member !== undefined));
}
