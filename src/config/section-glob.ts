import { InputError } from '../core/base/errors.js';
import { isByExtension, type Literals, literalsOf, mayMatch, nameLiteralsOf } from '../core/base/glob-literals.js';
import { resolvePath } from '../fs/paths.js';
import * as libraries from '../libraries.js';
import { inLinearTime } from './linear-regex.js';
import { plainPatterns, regexOfPatterns } from './plain-glob.js';
import { refuseCostly } from './section-limits.js';

export interface SectionGlob {
  /** The first `baseLength` characters of the path lead to the config's directory. */
  matches(name: string, path: string, baseLength: number): boolean;
  /** For a path that matches: the patterns, with their braces expanded, that it may match by. */
  patternsFor(name: string, path: string, baseLength: number): string[];
  /** Whether it may judge an extension here otherwise than in other folders. `prefix` is a folder's path and a slash. */
  singlesOutFolder(prefix: string, baseLength: number): boolean;
  /** The names that it may judge by more than their folder and extension. */
  readonly suspicious: readonly Literals[];
}

/** Matching under a made-up directory keeps the real one's name, such as `{a,b}`, out of the pattern. */
const VIRTUAL_ROOT = resolvePath('/project');

/** The library's regex for a segment backtracks, which with more than three stars could take for ever. */
function defuse(segment: unknown): void {
  if (!(segment instanceof RegExp) || segment.source.split('[^/]*?').length <= 4) return;
  // Its one lookahead keeps out `.` and `..`, which no path here holds.
  const linear = inLinearTime(segment.source.replace(/^\^\(\?!.*?\)\)/, '^'));
  if (linear) segment.test = (name): boolean => linear.test(name);
}

/** The library's own matcher for a section. It leaves it in the cache that we pass. */
function libraryMatcher(glob: string): NonNullable<import('editorconfig').SectionGlob> {
  const { matcher } = libraries.editorconfig();
  const cache = new Map<string, import('editorconfig').ProcessedFileConfig>();
  // EditorConfig has no extended globs, and its `{}` is plain text.
  const plain = glob.replace(/\\.|[()]|\{\}/g, (token) => (token[0] === '\\' ? token : token.replace(/./g, '\\$&')));
  matcher({ root: VIRTUAL_ROOT, cache }, Buffer.from(`[${plain}]\n`));
  const found = [...cache.values()][0].config[1]?.[2];
  if (!found) throw new InputError('the section name is not a pattern');
  for (const segment of found.set.flat()) defuse(segment);
  return found;
}

/** A glob that names no folder and has no wildcard but `*`: the name's literal text alone decides. */
function byName(names: readonly string[]): SectionGlob {
  const all = names.map(literalsOf);
  return {
    matches: (name): boolean => all.some((literals) => mayMatch(literals, name)),
    patternsFor: (name): string[] => names.filter((_, index) => mayMatch(all[index], name)),
    singlesOutFolder: (): boolean => false,
    suspicious: all.filter((_, index) => !isByExtension(names[index])),
  };
}

/** As `docs/**` and `src/*.c`, which treat all of a folder's files of one extension alike. */
const endsByExtension = (pattern: string): boolean => /^[^[\\]*\/\*+(\.[\w+-]+)?$/.test(pattern);

/** Patterns and paths lead from the config's folder, with a slash. Only `mayHold` folders can have a matching file. */
function byPath(
  patterns: readonly string[],
  isMatch: (path: string) => boolean,
  mayHold: (folder: string) => boolean,
): SectionGlob {
  const alternatives = patterns.map((each) => literalsOf(each.replace(/\/+/g, '/')));
  return {
    matches(_, fullPath, baseLength): boolean {
      const path = fullPath.slice(baseLength - 1);
      return alternatives.some((literals) => mayMatch(literals, path)) && isMatch(path);
    },
    patternsFor: (_, path, baseLength): string[] =>
      patterns.filter((_, index) => mayMatch(alternatives[index], path.slice(baseLength - 1))),
    singlesOutFolder: (prefix, baseLength): boolean => mayHold(prefix.slice(baseLength - 1)),
    suspicious: patterns.filter((each) => !endsByExtension(each)).map(nameLiteralsOf),
  };
}

function byLibrary(glob: string): SectionGlob {
  const matcher = libraryMatcher(glob);
  const patterns = matcher.globSet.map((each) => each.replace(VIRTUAL_ROOT, ''));
  const starts = patterns.filter(endsByExtension).map((each) => literalsOf(each.replace(/\/+/g, '/')).prefix);
  return byPath(
    patterns,
    (path) => matcher.match(VIRTUAL_ROOT + path),
    (folder) => starts.some((start) => folder.startsWith(start)),
  );
}

export function compileSection(glob: string): SectionGlob {
  if (isByExtension(glob) || glob === '**') return byName([glob === '**' ? '*' : glob]);
  refuseCostly(glob);
  const patterns = plainPatterns(glob);
  if (patterns === undefined) return byLibrary(glob);
  if (patterns.every((each) => /^\/\*\*\/[^/]+$/.test(each) && !each.endsWith('**')))
    return byName(patterns.map((each) => each.slice('/**/'.length)));
  const files = regexOfPatterns(patterns);
  const anyName = patterns
    .filter(endsByExtension)
    .map((each) => (each.endsWith('**') ? each : each.replace(/[^/]*$/, '*')));
  const folders = anyName.length > 0 ? regexOfPatterns(anyName) : undefined;
  return byPath(
    patterns,
    (path) => files.test(path),
    (folder) => folders?.test(`${folder}name`) === true,
  );
}
