function editDistance(left: string, right: string): number {
  let row = Array.from({ length: right.length + 1 }, (_, index) => index);
  for (let i = 0; i < left.length; i++) {
    const next = [i + 1];
    for (let j = 0; j < right.length; j++) {
      next.push(Math.min(row[j] + (left[i] === right[j] ? 0 : 1), row[j + 1] + 1, next[j] + 1));
    }
    row = next;
  }
  return row[right.length];
}

/** " (did you mean …?)" for the nearest name, or nothing when none is near. */
export function didYouMean(typed: string, names: readonly string[]): string {
  const word = typed.toLowerCase().slice(0, 64);
  const [nearest] = names
    .map((name) => ({ name, distance: editDistance(word, name) }))
    .filter(
      ({ name, distance }) => distance <= Math.max(2, word.length / 4) || (word.length > 3 && name.includes(word)),
    )
    .sort((left, right) => left.distance - right.distance);
  return nearest ? ` (did you mean ${nearest.name}?)` : '';
}
