import type { Spelling } from '../../git/spelling.js';
import type { PatternFile } from '../pattern-file.js';
import { hasManyGlobstars, type IgnorePattern, type Matcher, matcherOf, type Verdict } from './matcher.js';
import { EntryPrefilter } from './prefilter.js';

/** Longer than any path, so nothing is lost by leaving such a line out. */
const PATTERN_LENGTH_LIMIT = 4096;

export interface IgnoreRule {
  /** The file that holds it, or the flag. */
  readonly source: string;
  readonly line: number;
  readonly text: string;
}

interface Pattern extends IgnorePattern {
  readonly rule: IgnoreRule;
  readonly isForDirectories: boolean;
}

/** Patterns that start from one directory. */
export class PatternList {
  /** Some pattern starts with `!`. */
  readonly takesBack: boolean;
  readonly prefilter: EntryPrefilter;
  private forFiles: Matcher<Pattern> | undefined;
  private forDirectories: Matcher<Pattern> | undefined;

  constructor(private readonly patterns: readonly Pattern[]) {
    this.takesBack = patterns.some(({ isNegated }) => isNegated);
    this.prefilter = EntryPrefilter.of(patterns);
  }

  /** What the last pattern to match this very path says. */
  decide(path: string, isDirectory: boolean): Verdict<IgnoreRule> {
    let matcher: Matcher<Pattern>;
    if (isDirectory) matcher = this.forDirectories ??= matcherOf(this.patterns);
    else matcher = this.forFiles ??= matcherOf(this.patterns.filter(({ isForDirectories }) => !isForDirectories));
    const verdict = matcher(path);
    return typeof verdict === 'object' ? verdict.rule : verdict;
  }
}

/** Trailing spaces do not count, unless a backslash keeps them. */
function trimmed(line: string): string {
  let end = line.length;
  while (line[end - 1] === ' ') end--;
  let backslashes = 0;
  while (line[end - 1 - backslashes] === '\\') backslashes++;
  return line.slice(0, end + (backslashes % 2));
}

/** A file's patterns in order. They make one list, unless one with many `**` needs a list of its own. */
export function patternListsOf({ source, lines }: PatternFile, spell: Spelling): PatternList[] {
  const lists: Pattern[][] = [[]];
  for (let index = 0; index < lines.length; index++) {
    const text = trimmed(lines[index]);
    const isNegated = text.startsWith('!');
    const isForDirectories = text.endsWith('/');
    const glob = spell(text.slice(Number(isNegated), isForDirectories ? -1 : undefined));
    if (glob === '' || text.startsWith('#') || text.length - Number(isNegated) > PATTERN_LENGTH_LIMIT) continue;
    const pattern = { glob, isNegated, isForDirectories, rule: { source, line: index + 1, text } };
    if (hasManyGlobstars(glob)) lists.push([pattern], []);
    else lists[lists.length - 1].push(pattern);
  }
  return lists.filter((patterns) => patterns.length > 0).map((patterns) => new PatternList(patterns));
}
