// An argument that is no path is a pattern, which fast-glob matches against the listings that we give it.

import { limitedCostOf } from '../config/glob-limits.js';
import { InputError } from '../core/base/errors.js';
import { codeOf } from '../fs/errors.js';
import { resolvePath } from '../fs/paths.js';
import * as libraries from '../libraries.js';
import { type Entry, type ReadDirectory, renamed } from './listing.js';

/** Gives the entries of a directory that may be matched or entered. */
type List = (directory: string) => Entry[];

/** fast-glob's regex backtracks. With more wildcards than this, or a `+` or a group, one name could take for ever. */
const QUICK_WILDCARDS = 3;
const TIME_LIMIT_MS = 2000;
const EXTRA_MS_PER_ENTRY = 0.2;

/** A wildcard stops at a line ending, so those travel through the matcher as private-use characters. */
const LINE_ENDINGS = '\n\r\u2028\u2029';
const STAND_INS = '\uf8f0\uf8f1\uf8f2\uf8f3';
const swap = (text: string, from: string, to: string): string =>
  text.replace(new RegExp(`[${from}]`, 'g'), (character) => to[from.indexOf(character)]);

export const isPattern = (text: string): boolean => text !== '' && libraries.fastGlob().isDynamicPattern(text);

/** Only code that runs through `vm` can be stopped in the middle of a match. */
function withinTime(work: () => string[], limitMs: number): string[] {
  try {
    const timeout = Math.max(1, Math.ceil(limitMs));
    return libraries.vm().runInNewContext('work()', { work }, { timeout });
  } catch (error) {
    if (codeOf(error) !== 'ERR_SCRIPT_EXECUTION_TIMEOUT') throw error;
    throw new InputError('the pattern takes too long to match: give it fewer wildcards');
  }
}

export class PatternArgument {
  private readonly mayBeSlow: boolean;

  /** Throws for a pattern beyond the limits. */
  constructor(
    private readonly pattern: string,
    private readonly cwd: string,
  ) {
    this.mayBeSlow = limitedCostOf(pattern, 'argument').wildcards > QUICK_WILDCARDS || /[(+]/.test(pattern);
  }

  /** The directories that it spells out before its first wildcard. */
  get bases(): string[] {
    const tasks = libraries.fastGlob().generateTasks(this.pattern);
    return tasks.map(({ base }) => resolvePath(this.cwd, base));
  }

  /** The paths that match, sorted. */
  matches(list: List): string[] {
    return (this.mayBeSlow ? this.matchInTime(list) : this.match(list)).sort();
  }

  /** A slow disk must not count against the limit, so each round matches what is listed and notes what to list next. */
  private matchInTime(list: List): string[] {
    const listings = new Map<string, Entry[]>();
    let remainingMs = TIME_LIMIT_MS;
    for (let entryCount = 0; ; ) {
      const unlisted = new Set<string>();
      const listed = (directory: string): Entry[] => {
        if (!listings.has(directory)) unlisted.add(directory);
        return listings.get(directory) ?? [];
      };
      remainingMs += entryCount * EXTRA_MS_PER_ENTRY;
      const started = performance.now();
      const matches = withinTime(() => this.match(listed), remainingMs);
      remainingMs -= performance.now() - started;
      if (unlisted.size === 0) return matches;
      for (const directory of unlisted) {
        const entries = list(directory);
        listings.set(directory, entries);
        entryCount += entries.length;
      }
    }
  }

  private match(list: List): string[] {
    const { pattern, cwd } = this;
    const restored = (path: string): string => resolvePath(cwd, swap(path, STAND_INS, LINE_ENDINGS));
    const listDisguised = (directory: string): Entry[] =>
      list(restored(directory)).map((entry) => renamed(entry, swap(entry.name, LINE_ENDINGS, STAND_INS)));
    const readdirSync = listDisguised as unknown as ReadDirectory;
    const options = { cwd, onlyFiles: false, dot: true, followSymbolicLinks: false, suppressErrors: true };
    return libraries
      .fastGlob()
      .sync(pattern, { ...options, fs: { readdirSync } })
      .map(restored);
  }
}
