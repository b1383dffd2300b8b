/** An item joins the group of each key that it has. */
export function groupBy<T>(items: Iterable<T>, keysOf: (item: T) => readonly (string | undefined)[]): Map<string, T[]> {
  const groups = new Map<string, T[]>();
  for (const item of items)
    for (const key of keysOf(item)) if (key !== undefined && !groups.get(key)?.push(item)) groups.set(key, [item]);
  return groups;
}
