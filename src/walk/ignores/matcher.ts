// Asks the `ignore` library about one path, in the way that makes it agree with git.

import * as libraries from '../../libraries.js';
import { asBytes, isGlobstar, segmentsOf } from '../glob-syntax.js';

export interface IgnorePattern {
  /** Without the `!` before it and the `/` after it. */
  readonly glob: string;
  readonly isNegated: boolean;
}

/** What ignores a path, or that a `!` pattern takes it back. Undefined where nothing matches. */
export type Verdict<T> = T | 'taken back' | undefined;

/** Takes a path from the patterns' directory, with no slash at either end. */
export type Matcher<T> = (path: string) => Verdict<T>;

/** The library's regex backtracks at each `**`, so its time grows with the path's depth to the power of their number. */
const MAX_GLOBSTARS = 2;

export const hasManyGlobstars = (glob: string): boolean =>
  glob.includes('**') && segmentsOf(glob).filter(isGlobstar).length > MAX_GLOBSTARS;

/** A space that stood before the final slash belongs to the name, but the library would trim it. */
const keepingLastSpace = (glob: string): string => glob.replace(/(?<!\\)((?:\\\\)*) $/, '$1\\ ');

function libraryMatcher<T extends IgnorePattern>(patterns: readonly T[]): Matcher<T> {
  const lines = patterns.map(({ glob, isNegated }, index) => ({
    pattern: `${isNegated ? '!' : ''}${keepingLastSpace(asBytes(glob))}`,
    mark: String(index),
  }));
  // The library ignores all that is below an ignored directory, though a stronger list may have taken that one back.
  const library = libraries.ignore()({ ignorecase: false }).add(lines).add('!*/');
  return (path): Verdict<T> => {
    const { rule, unignored } = library.test(asBytes(path));
    return rule ? patterns[Number(rule.mark)] : unignored ? 'taken back' : undefined;
  };
}

/** Cuts the glob before each `**`. Each piece takes as few of the path's segments as it can, and the last one the rest. */
function piecewiseMatcher<T extends IgnorePattern>(pattern: T): Matcher<T> {
  const pieces: string[][] = [[]];
  const steps = segmentsOf(pattern.glob.replace(/^\//, ''));
  // A final `**` is everything inside a directory, and not the directory itself.
  for (const step of isGlobstar(steps[steps.length - 1]) ? [...steps, '*'] : steps) {
    const piece = pieces[pieces.length - 1];
    if (!isGlobstar(step) || piece.length === 0) piece.push(step);
    else if (!isGlobstar(piece[piece.length - 1])) pieces.push([step]);
  }
  const matchers = pieces.map((piece) => libraryMatcher([{ glob: `/${piece.join('/')}`, isNegated: false }]));
  return (path): Verdict<T> => {
    const segments = path.split('/');
    let start = 0;
    for (const [index, matches] of matchers.entries()) {
      let end = index < matchers.length - 1 ? start + 1 : Math.max(start + 1, segments.length);
      while (end <= segments.length && !matches(segments.slice(start, end).join('/'))) end++;
      if (end > segments.length) return undefined;
      start = end;
    }
    return pattern.isNegated ? 'taken back' : pattern;
  };
}

/** A pattern that `hasManyGlobstars` must come alone. */
export const matcherOf = <T extends IgnorePattern>(patterns: readonly T[]): Matcher<T> =>
  patterns.length === 1 && hasManyGlobstars(patterns[0].glob)
    ? piecewiseMatcher(patterns[0])
    : libraryMatcher(patterns);
