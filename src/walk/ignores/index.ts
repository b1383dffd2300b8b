// What `.gitignore`, `--exclude` and other lists in that syntax leave out. The `ignore` library decides whether a
// pattern matches (`pattern-list.ts`). It knows nothing of nested files, so here the strongest list is asked first.

import type { Notice } from '../../core/base/notices.js';
import { asWritten, type Spelling } from '../../git/spelling.js';
import type { PatternFile } from '../pattern-file.js';
import { type IgnoreRule, type PatternList, patternListsOf } from './pattern-list.js';

export type { IgnoreRule };

/** A list as one directory sees it. */
interface Layer {
  readonly list: PatternList;
  /** The path from the list's directory to this one, and a slash. Empty in the list's own. */
  readonly prefix: string;
  /** Whether a pattern with a slash may ignore something here or below. */
  readonly hasPathPatterns: boolean;
}

const mayIgnore = ({ list, prefix, hasPathPatterns }: Layer, name: string): boolean =>
  list.names.test(name) || (hasPathPatterns && list.paths.test(prefix + name));

/** The ignore rules that reach one directory. */
export class IgnoreRules {
  constructor(
    private readonly spell: Spelling = asWritten,
    /** The strongest first. */
    private readonly layers: readonly Layer[] = [],
    /** The first of their files that could not be read. */
    readonly error?: Notice,
  ) {}

  /** Adds files whose patterns start from this directory, the strongest last. */
  with(files: readonly PatternFile[]): IgnoreRules {
    if (files.length === 0) return this;
    const added = files
      .flatMap((file) => patternListsOf(file, this.spell))
      .map((list): Layer => ({ list, prefix: '', hasPathPatterns: list.hasPathPatternsFor('') }));
    const error = this.error ?? files.find((file) => file.error)?.error;
    return new IgnoreRules(this.spell, [...added.reverse(), ...this.layers], error);
  }

  enter(name: string): IgnoreRules {
    if (this.layers.length === 0) return this;
    const step = `${this.spell(name)}/`;
    const layers: Layer[] = [];
    for (const above of this.layers) {
      const { list } = above;
      const prefix = above.prefix + step;
      const hasPathPatterns = above.hasPathPatterns && list.hasPathPatternsFor(prefix);
      if (hasPathPatterns || list.hasNamePatterns || list.takesBack) layers.push({ list, prefix, hasPathPatterns });
    }
    return new IgnoreRules(this.spell, layers, this.error);
  }

  /** The rule that ignores an entry, if the last one to match does. The directories above it have no say. */
  ignoring(writtenName: string, isDirectory: boolean): IgnoreRule | undefined {
    const name = this.spell(writtenName);
    if (!this.layers.some((layer) => mayIgnore(layer, name))) return undefined;
    for (const layer of this.layers) {
      if (!layer.list.takesBack && !mayIgnore(layer, name)) continue;
      const verdict = layer.list.decide(layer.prefix + name, isDirectory);
      if (verdict) return verdict === 'taken back' ? undefined : verdict;
    }
    return undefined;
  }
}
