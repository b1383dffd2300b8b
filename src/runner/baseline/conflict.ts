/** The two texts that a file with git's conflict markers was merged from, as far as they conflict. */
export function sidesOf(text: string): [ours: string, theirs: string] {
  const [ours, theirs]: string[][] = [[], []];
  let takers = [ours, theirs];
  /** Of the conflict at hand. Those within its base have longer ones. */
  let markerSize = 0;
  for (const line of text.split('\n')) {
    const marker = /^(?:<{7,}|\|{7,}|={7,}|>{7,})/.exec(line)?.[0];
    if (marker === undefined || (markerSize > 0 && marker.length !== markerSize)) {
      for (const lines of takers) lines.push(line);
      continue;
    }
    markerSize = marker[0] === '>' ? 0 : marker.length;
    takers = { '<': [ours], '=': [theirs], '>': [ours, theirs] }[marker[0]] ?? [];
  }
  return [ours.join('\n'), theirs.join('\n')];
}
