// What `.gitignore`, `--exclude` and other lists in that syntax leave out. The `ignore` library decides whether a
// pattern matches (`matcher.ts`). It knows nothing of nested files, so here the strongest list is asked first.

import type { Notice } from '../../core/base/notices.js';
import { asWritten, type Spelling } from '../../git/spelling.js';
import type { PatternFile } from '../pattern-file.js';
import { type IgnoreRule, type PatternList, patternListsOf } from './pattern-list.js';
import type { EntryPrefilter } from './prefilter.js';

export type { IgnoreRule };

/** A list as one directory sees it. */
interface Layer {
  readonly list: PatternList;
  /** The path from the list's directory to this one, and a slash. It stops growing once the layer `goesByNamesAlone`. */
  readonly prefix: string;
  readonly prefilter: EntryPrefilter;
}

/** No pattern with a slash reaches this directory, so those below it are judged as if they were it. */
const goesByNamesAlone = ({ prefilter }: Layer): boolean => !prefilter.hasPaths;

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
      .map((list): Layer => ({ list, prefix: '', prefilter: list.prefilter }));
    const error = this.error ?? files.find((file) => file.error)?.error;
    return new IgnoreRules(this.spell, [...added.reverse(), ...this.layers], error);
  }

  enter(name: string): IgnoreRules {
    if (this.layers.every(goesByNamesAlone)) return this;
    const step = `${this.spell(name)}/`;
    const layers = this.layers.map((layer): Layer => {
      const prefix = layer.prefix + step;
      return goesByNamesAlone(layer) ? layer : { list: layer.list, prefix, prefilter: layer.prefilter.below(prefix) };
    });
    return new IgnoreRules(this.spell, layers, this.error);
  }

  /** Where this is false, `ignoring` finds nothing. */
  mayIgnore(writtenName: string): boolean {
    const { layers } = this;
    const name = this.spell(writtenName);
    for (let at = 0; at < layers.length; at++) if (layers[at].prefilter.test(layers[at].prefix, name)) return true;
    return false;
  }

  /** The rule that ignores an entry, if the last one to match does. The directories above it have no say. */
  ignoring(writtenName: string, isDirectory: boolean): IgnoreRule | undefined {
    if (!this.mayIgnore(writtenName)) return undefined;
    const name = this.spell(writtenName);
    for (const { list, prefix, prefilter } of this.layers) {
      const verdict = (list.takesBack || prefilter.test(prefix, name)) && list.decide(prefix + name, isDirectory);
      if (verdict) return verdict === 'taken back' ? undefined : verdict;
    }
    return undefined;
  }
}
