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

/** The literals of a path glob's last segment. A slash inside a class ends no segment, and leaves nothing to go by. */
export const nameLiteralsOf = (glob: string): Literals =>
  literalsOf(/\[[^\]]*\//.test(glob) ? '*' : glob.slice(glob.lastIndexOf('/') + 1));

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

/** The glob is `*` or `*.ext`, which a name's extension alone decides. */
export const isByExtension = (glob: string): boolean => /^\*(\.[\w+-]+)?$/.test(glob);

export const escapeRegex = (text: string): string => text.replace(/[$()*+.?[\\\]^{|}]/g, '\\$&');

/** Past this many globs, V8 may refuse to compile a regex of them all. */
const MAX_GLOBS = 5000;

function regexOf(globs: readonly Literals[]): RegExp {
  if (globs.length > MAX_GLOBS) return /^/;
  const sourceOf = ({ prefix, middle, suffix }: Literals): string =>
    prefix !== ''
      ? `^${escapeRegex(prefix)}`
      : suffix !== ''
        ? `${escapeRegex(suffix)}$`
        : escapeRegex(middle[0] ?? '');
  return new RegExp(globs.map(sourceOf).join('|'));
}

/** One test that finds every name which one of the globs may match, and some more. */
export class GlobPrefilter {
  readonly isEmpty: boolean;
  private readonly names = new Set<string>();
  private readonly regex: RegExp | undefined;

  constructor(globs: readonly Literals[]) {
    const wild: Literals[] = [];
    for (const glob of globs) {
      if (glob.isExact) this.names.add(glob.prefix);
      else wild.push(glob);
    }
    this.isEmpty = globs.length === 0;
    this.regex = wild.length > 0 ? regexOf(wild) : undefined;
  }

  test(name: string): boolean {
    return this.names.has(name) || this.regex?.test(name) === true;
  }
}
