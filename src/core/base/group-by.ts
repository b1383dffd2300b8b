/** An item joins the group of each key that it has. */
export function groupBy<T, Key = string>(
  items: Iterable<T>,
  keysOf: (item: T) => readonly (Key | undefined)[],
): Map<Key, T[]> {
  const groups = new Map<Key, T[]>();
  for (const item of items)
    for (const key of keysOf(item)) if (key !== undefined && !groups.get(key)?.push(item)) groups.set(key, [item]);
  return groups;
}
