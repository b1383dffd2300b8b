/** The plain text of a glob: what every match starts with, holds in order, and ends with. */
export interface Literals {
  readonly prefix: string;
  readonly middle: readonly string[];
  readonly suffix: string;
  /** The glob has no wildcard, and `prefix` is all of it. */
  readonly isExact: boolean;
}

/** Everything from the first `[` to the last `]` counts as one wildcard, so no class needs parsing. */
const WILDCARD = /\/?\*{2,}\/?|[*?]|\\.?|\[.*\]|\[/s;

export function literalsOf(glob: string): Literals {
  const parts = glob.split(WILDCARD);
  const middle = parts.slice(1, -1).filter((part) => part !== '');
  return { prefix: parts[0], middle, suffix: parts[parts.length - 1], isExact: parts.length === 1 };
}

/** A quick test that spares most names the real matcher, and keeps that from backtracking on hopeless ones. */
export function mayMatch({ prefix, middle, suffix, isExact }: Literals, text: string): boolean {
  if (isExact) return text === prefix;
  if (!text.endsWith(suffix) || !text.startsWith(prefix)) return false;
  let from = prefix.length;
  for (const part of middle) {
    from = text.indexOf(part, from);
    if (from < 0) return false;
    from += part.length;
  }
  return from <= text.length - suffix.length;
}
