// The library tries every pattern on a path and on each directory above it, and keeps every answer. The plain text of
// the patterns rules out nearly all entries far more cheaply, so it is asked only about the rest.

import { GlobPrefilter, type Literals, literalsOf, mayMatch } from '../../core/base/glob-literals.js';
import { spellingsOf } from '../glob-syntax.js';

/** A pattern with a slash. */
interface PathPattern {
  readonly literals: Literals;
  /** The most directories that a matching path passes through. */
  readonly depth: number;
}

const depthOf = (path: string): number => path.split('/').length - 1;

function pathPatternOf(glob: string): PathPattern {
  const relative = glob.replace(/^\//, '');
  return { literals: literalsOf(relative), depth: glob.includes('**') ? Infinity : depthOf(relative) };
}

/** Finds every entry of one directory that one of the patterns matches, and some more. */
export class EntryPrefilter {
  static of(patterns: readonly string[]): EntryPrefilter {
    const globs = patterns.flatMap((glob) => spellingsOf(glob.replace(/^\*\*\/(?=[^/]+$)/, '')));
    const names = new GlobPrefilter(globs.filter((glob) => !glob.includes('/')).map(literalsOf));
    return new EntryPrefilter(names, globs.filter((glob) => glob.includes('/')).map(pathPatternOf));
  }

  private constructor(
    private readonly names: GlobPrefilter,
    private readonly paths: readonly PathPattern[],
  ) {}

  /** For a directory further down. A `prefix` is the path from the patterns' directory, and a slash. */
  below(prefix: string): EntryPrefilter {
    if (this.paths.length === 0) return this;
    const passed = depthOf(prefix);
    const mayReach = ({ literals, depth }: PathPattern): boolean =>
      passed <= depth && (literals.prefix.startsWith(prefix) || prefix.startsWith(literals.prefix));
    return new EntryPrefilter(this.names, this.paths.filter(mayReach));
  }

  test(prefix: string, name: string): boolean {
    if (this.names.test(name)) return true;
    if (this.paths.length === 0) return false;
    const path = prefix + name;
    return this.paths.some(({ literals }) => mayMatch(literals, path));
  }
}
