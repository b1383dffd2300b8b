// The sections that most configs hold: lists in braces, `*` and `**`. Loading the editorconfig library for them would
// take a fifth of a usual run. A property test holds the answers to the library's.

import { escapeRegex } from '../core/base/glob-literals.js';

const PLAIN = /^[\w.+@ /*{},-]+$/;
/** With more, a regex could backtrack for long. */
const MAX_WILDCARDS = 3;
const GLOBSTAR_IN_NAME = /(?<=[^/])\*\*|\*\*(?=[^/])/;

/** Undefined where a brace is not part of a list. */
function expandBraces(glob: string): string[] | undefined {
  const [, head, list, tail] = /^(.*)\{([^{}]*)\}(.*)$/.exec(glob) ?? [];
  if (list === undefined) return /[{}]/.test(glob) ? undefined : [glob];
  if (!list.includes(',')) return undefined;
  const expansions = list.split(',').map((choice) => expandBraces(head + choice + tail));
  return expansions.includes(undefined) ? undefined : [...new Set((expansions as string[][]).flat())];
}

/** A `**` within a name stays in that name or crosses folders. Afterwards each `**` is a whole segment. */
function splitGlobstars(pattern: string): string[] {
  if (!GLOBSTAR_IN_NAME.test(pattern)) return [pattern];
  return ['*', '*/**/*'].flatMap((meaning) => splitGlobstars(pattern.replace(GLOBSTAR_IN_NAME, meaning)));
}

/** The glob as patterns from the config's folder, each with a leading slash. Undefined where it is not plain. */
export function plainPatterns(glob: string): string[] | undefined {
  // A star next to a brace could run into another, and then the two are no `**`.
  const isPlain =
    PLAIN.test(glob) && !/\*\*\*|\*[{}]+\*|\*\}.*\*|\*\{.*[{,]\*/.test(glob) && glob.split('{').length <= 5;
  const choices = isPlain ? expandBraces(glob) : undefined;
  if (!choices || choices.some((each) => each.split(/\*+/).length > MAX_WILDCARDS + 1 || each.includes('***')))
    return undefined;
  const start = glob.startsWith('/') ? '' : glob.includes('/') ? '/' : '/**/';
  const patterns = choices.map((each) => start + each);
  return patterns.some((each) => /\/\.*(\/|$)/.test(each)) ? undefined : patterns.flatMap(splitGlobstars);
}

/** Matches the paths of files. */
export function regexOfPatterns(patterns: readonly string[]): RegExp {
  const sourceOf = (pattern: string): string =>
    pattern
      .replace(/(\/\*\*)+/g, '/**')
      .split('/')
      .slice(1)
      .map((segment, index, all) => {
        if (segment === '**') return index === all.length - 1 ? '/.+' : '(?:/.+)?';
        return `/${segment.split('*').map(escapeRegex).join('[^/]*')}`;
      })
      .join('');
  return new RegExp(`^(?:${patterns.map(sourceOf).join('|')})$`, 's');
}
