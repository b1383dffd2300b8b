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
  if ((suffix !== '' && !text.endsWith(suffix)) || (prefix !== '' && !text.startsWith(prefix))) return false;
  let from = prefix.length;
  for (let index = 0; index < middle.length; index++) {
    from = text.indexOf(middle[index], from);
    if (from < 0) return false;
    from += middle[index].length;
  }
  return from <= text.length - suffix.length;
}

export const escapeRegex = (text: string): string => text.replace(/[$()*+.?[\\\]^{|}]/g, '\\$&');

const NONE: readonly never[] = [];

function mayMatchAny(globs: readonly Literals[], text: string): boolean {
  for (let index = 0; index < globs.length; index++) if (mayMatch(globs[index], text)) return true;
  return false;
}

/** `mayMatch` for many globs at once. Only those that suit the text's first or last character are tried. */
export class GlobPrefilter {
  private readonly exact = new Set<string>();
  private readonly byFirst: Literals[][] = [];
  private readonly byLast: Literals[][] = [];
  private readonly others: Literals[] = [];

  constructor(globs: readonly Literals[]) {
    const add = (buckets: Literals[][], code: number, glob: Literals): void => {
      buckets[code] ??= [];
      buckets[code].push(glob);
    };
    for (const glob of globs) {
      const { prefix, suffix } = glob;
      if (glob.isExact) this.exact.add(prefix);
      else if (prefix !== '') add(this.byFirst, prefix.charCodeAt(0), glob);
      else if (suffix !== '') add(this.byLast, suffix.charCodeAt(suffix.length - 1), glob);
      else this.others.push(glob);
    }
  }

  test(text: string): boolean {
    return (
      (this.exact.size > 0 && this.exact.has(text)) ||
      mayMatchAny(this.byFirst[text.charCodeAt(0)] ?? NONE, text) ||
      mayMatchAny(this.byLast[text.charCodeAt(text.length - 1)] ?? NONE, text) ||
      mayMatchAny(this.others, text)
    );
  }
}
