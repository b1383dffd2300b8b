// The library tries every pattern on a path and on each directory above it, and keeps every answer. The plain text of
// the patterns rules out nearly all entries far more cheaply, so it is asked only about the rest.

import { GlobPrefilter, type Literals, literalsOf, mayMatch } from '../../core/base/glob-literals.js';
import { spellingsOf } from '../glob-syntax.js';
import type { IgnorePattern } from './matcher.js';

/** A pattern with a slash. */
interface PathPattern {
  readonly literals: Literals;
  /** The most directories that a matching path passes through. */
  readonly depth: number;
  readonly isNegated: boolean;
}

const depthOf = (path: string): number => path.split('/').length - 1;

function pathPatternOf({ glob, isNegated }: IgnorePattern): PathPattern {
  const relative = glob.replace(/^\//, '');
  return { literals: literalsOf(relative), depth: glob.includes('**') ? Infinity : depthOf(relative), isNegated };
}

/** Finds every entry of one directory that one of the patterns ignores, and some more. Until then no `!` matters. */
export class EntryPrefilter {
  static of(patterns: readonly IgnorePattern[]): EntryPrefilter {
    const names: Literals[] = [];
    const paths: PathPattern[] = [];
    for (const { glob: written, isNegated } of patterns) {
      for (const glob of spellingsOf(written.replace(/^\*\*\/(?=[^/]+$)/, ''))) {
        if (glob.includes('/')) paths.push(pathPatternOf({ glob, isNegated }));
        else if (!isNegated) names.push(literalsOf(glob));
      }
    }
    return new EntryPrefilter(new GlobPrefilter(names), paths);
  }

  private constructor(
    private readonly names: GlobPrefilter,
    private readonly paths: readonly PathPattern[],
  ) {}

  /** Some pattern with a slash may match here or below. */
  get hasPaths(): boolean {
    return this.paths.length > 0;
  }

  /** For a directory further down. A `prefix` is the path from the patterns' directory, and a slash. */
  below(prefix: string): EntryPrefilter {
    const passed = depthOf(prefix);
    const mayReach = ({ literals, depth }: PathPattern): boolean =>
      passed <= depth && (literals.prefix.startsWith(prefix) || prefix.startsWith(literals.prefix));
    return new EntryPrefilter(this.names, this.paths.filter(mayReach));
  }

  test(prefix: string, name: string): boolean {
    if (this.names.test(name)) return true;
    if (this.paths.length === 0) return false;
    const path = prefix + name;
    return this.paths.some(({ literals, isNegated }) => !isNegated && mayMatch(literals, path));
  }
}
