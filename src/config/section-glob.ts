import { InputError } from '../core/base/errors.js';
import { literalsOf, mayMatch } from '../core/base/glob-literals.js';
import { attempt } from '../fs/errors.js';
import * as libraries from '../libraries.js';
import { limitedCostOf } from './glob-limits.js';
import { inLinearTime } from './linear-regex.js';
import { partsOf, type SectionPart, VIRTUAL_ROOT } from './section-parts.js';

/** The first `baseLength` characters of a path lead to the config's directory. */
export interface SectionGlob {
  matches(path: string, baseLength: number): boolean;
  readonly parts: readonly SectionPart[];
  /** It names no type and no file, as `*` and `src/**` do not. */
  readonly isBroad: boolean;
  /** With their braces expanded, each from a `/` that stands for its config's folder. */
  readonly patterns: readonly string[];
  /** For a path that matches: the patterns, with their braces expanded, that it may match by. */
  patternsFor(path: string, baseLength: number): string[];
}

/** The library's regex for a segment backtracks, which with more than three stars could take for ever. */
function defuse(segment: unknown): void {
  if (!(segment instanceof RegExp) || segment.source.split('[^/]*?').length <= 4) return;
  // Its one lookahead keeps out `.` and `..`, which no path here holds.
  const linear = inLinearTime(segment.source.replace(/^\^\(\?!.*?\)\)/, '^'));
  if (linear) segment.test = (name): boolean => linear.test(name);
}

/** The library's own matcher for a section. It leaves it in the cache that we pass. */
function libraryMatcher(glob: string): import('editorconfig').SectionGlob | undefined {
  const { matcher } = libraries.editorconfig();
  const cache = new Map<string, import('editorconfig').ProcessedFileConfig>();
  // EditorConfig has no extended globs, and its `{}` is plain text.
  const plain = glob.replace(/\\.|[()]|\{\}/g, (token) => (token[0] === '\\' ? token : token.replace(/./g, '\\$&')));
  matcher({ root: VIRTUAL_ROOT, cache }, Buffer.from(`[${plain}]\n`));
  const found = [...cache.values()][0].config[1]?.[2];
  for (const segment of found?.set.flat() ?? []) defuse(segment);
  return found;
}

const CLASSES: ReadonlyMap<string, string> = new Map([
  ['[:alnum:]', '0-9A-Za-z'],
  ['[:alpha:]', 'A-Za-z'],
  ['[:blank:]', ' \t'],
  ['[:digit:]', '0-9'],
  ['[:lower:]', 'a-z'],
  ['[:space:]', ' \t'],
  ['[:upper:]', 'A-Z'],
  ['[:word:]', '0-9A-Z_a-z'],
  ['[:xdigit:]', '0-9A-Fa-f'],
]);

/** The library throws on a POSIX class in a segment that also has a hyphen, a comma, a `#` or a space. */
const withClassesSpelledOut = (glob: string): string => glob.replace(/\[:\w+:\]/g, (name) => CLASSES.get(name) ?? name);

export function compileSection(glob: string): SectionGlob {
  limitedCostOf(glob, 'section');
  const matcher = attempt(() => libraryMatcher(glob)) ?? attempt(() => libraryMatcher(withClassesSpelledOut(glob)));
  if (!matcher) throw new InputError('the section name is not a pattern that can be matched');
  const patterns = matcher.globSet.map((each) => each.replace(VIRTUAL_ROOT, ''));
  const literals = patterns.map((each) => literalsOf(each.replace(/\/+/g, '/')));
  return {
    patterns,
    isBroad: patterns.every((each) => /(?:^|\/)[*?.]+$/.test(each)),
    parts: partsOf(matcher),
    matches(fullPath, baseLength): boolean {
      const path = fullPath.slice(baseLength - 1);
      return literals.some((each) => mayMatch(each, path)) && matcher.match(VIRTUAL_ROOT + path);
    },
    patternsFor: (path, baseLength): string[] =>
      patterns.filter((_, index) => mayMatch(literals[index], path.slice(baseLength - 1))),
  };
}
