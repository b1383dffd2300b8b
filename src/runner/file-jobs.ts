// One thread's work. Each file goes through the cache to `lintFile`, and a fixable one on to a diff or the fix queue.
// The outcomes are held until `finish`, since a worker sends them to the main thread many at a time.

import type { BackupPlan } from '../backup/writer.js';
import type { LintPolicy } from '../core/base/lint-options.js';
import type { Notice } from '../core/base/notices.js';
import { Skip } from '../core/base/skip.js';
import type { Source } from '../core/base/source.js';
import { Screening } from '../core/linter/prefilter.js';
import { relativePath } from '../fs/paths.js';
import { type Cached, type CacheView, throughCache } from './cache.js';
import { addToRuns, type CleanRun, isNews } from './endings/clean-runs.js';
import { notesOn } from './endings/notes.js';
import * as features from './features.js';
import { FileLinters } from './file-linter.js';
import type { FixQueue, ReadyFix } from './fix-queue.js';
import { type LintSetup, lintFile, unlessLeftAlone } from './lint-file.js';
import {
  type Fixable,
  failedAfterCheck,
  failedToRead,
  type Outcome,
  type Settled,
  skipped,
  type Task,
  unfixed,
} from './outcome.js';
import { readUnlessClean } from './read.js';

/** What every thread of a run is told. */
export interface JobOptions extends LintPolicy {
  readonly cwd: string;
  readonly action: 'check' | 'diff' | 'fix';
  readonly backup: BackupPlan;
  readonly cache?: CacheView;
  readonly listFiles?: boolean;
}

/** What a thread has done since it last handed in. */
export interface FinishedJobs {
  readonly outcomes: (Settled | Cached)[];
  /** Nearly all files are clean, and an object for each would be slow to send. Those are a count and their cache keys. */
  cleanCount: number;
  readonly cleanKeys: number[];
  /** The clean files that have notes on their endings. */
  readonly cleanRuns: CleanRun[];
  /** Left to the main thread, by `FixQueue.mustPostpone` or since their blobs must be read. They have no outcome yet. */
  readonly postponed: Task[];
  /** About the files that house styles read. */
  readonly warnings: Notice[];
}

const noJobs = (): FinishedJobs => ({
  outcomes: [],
  cleanCount: 0,
  cleanKeys: [],
  cleanRuns: [],
  postponed: [],
  warnings: [],
});

const POSTPONED = { kind: 'postponed' } as const;

export class FileJobs implements LintSetup {
  readonly linters: FileLinters;
  private finished = noJobs();
  private knownFixes: FixQueue | undefined;

  constructor(
    readonly options: JobOptions,
    private readonly thread: number,
  ) {
    this.linters = new FileLinters(options, (warning) => this.finished.warnings.push(warning));
  }

  get fixes(): FixQueue {
    this.knownFixes ??= new (features.fixQueue().FixQueue)(this.options.backup, this.thread, (outcome) =>
      this.settle(outcome),
    );
    return this.knownFixes;
  }

  get hasFixesThatCanWait(): boolean {
    return this.knownFixes?.canWait === true;
  }

  /** Does a file on disk while other threads may be at work. Its fix may wait for `finish`. */
  run(task: Task): void {
    const fix = this.examine(task, this.options.action === 'fix');
    if (fix) this.fixes.add(fix);
  }

  /** Does a file on disk while no other thread is at work, and returns its fix for the caller to add or decline. */
  runAlone(task: Task): ReadyFix | undefined {
    return this.examine(task, false);
  }

  /** Does a text that is not on disk. Only a fix run gets a `Fixable` back, which the caller must settle. */
  runOn(task: Task, source: Source): Fixable | undefined {
    return this.settleUnlessToFix(lintFile(task, source, this));
  }

  settle(outcome: Settled | Cached): void {
    const { finished } = this;
    if (outcome.kind !== 'clean' || this.options.listFiles) finished.outcomes.push(outcome);
    else if (outcome.endings && isNews(outcome.endings, finished.cleanRuns))
      addToRuns(finished.cleanRuns, outcome.path, outcome.endings);
    else {
      finished.cleanCount++;
      if (outcome.cacheKey !== undefined) finished.cleanKeys.push(outcome.cacheKey);
    }
  }

  /** Writes the fixes that wait, and hands over all that has happened since the last call. */
  finish(): FinishedJobs {
    this.knownFixes?.flush();
    const { finished } = this;
    this.finished = noJobs();
    return finished;
  }

  private examine(task: Task, mayPostpone: boolean): ReadyFix | undefined {
    const { cache } = this.options;
    const outcome = cache ? this.recallOrLint(cache, task, mayPostpone) : this.readAndLint(task, mayPostpone);
    const awaitsGit = 'endings' in outcome && outcome.endings?.restsOnBlob;
    if (outcome.kind === 'postponed' || awaitsGit) {
      this.finished.postponed.push(task);
      return undefined;
    }
    const fixable = this.settleUnlessToFix(outcome);
    return fixable && this.fixes.prepare(fixable);
  }

  private recallOrLint(cache: CacheView, task: Task, mayPostpone: boolean): Outcome | Cached | typeof POSTPONED {
    const isForeign = (): boolean => this.linters.foreignBy(task.path, task.fileConfig) !== undefined;
    return throughCache(cache, task, isForeign, () => this.readAndLint(task, mayPostpone));
  }

  private readAndLint(task: Task, mayPostpone: boolean): Outcome | typeof POSTPONED {
    const { path, fileConfig } = task;
    try {
      const source = readUnlessClean(path, fileConfig);
      if (source instanceof Screening) {
        const mayHaveNotes = fileConfig.settings.conversion !== undefined && !source.hasUsualEndings;
        const endings = mayHaveNotes ? notesOn(task, source.stats, source.verdict, source.isBrokenHere) : undefined;
        return unlessLeftAlone(task, { kind: 'clean', path, endings });
      }
      if (source instanceof Skip) return unlessLeftAlone(task, skipped(path, source));
      return mayPostpone && this.fixes.mustPostpone(path, source) ? POSTPONED : lintFile(task, source, this);
    } catch (error) {
      return unlessLeftAlone(task, failedToRead(path, error));
    }
  }

  private settleUnlessToFix(outcome: Outcome | Cached): Fixable | undefined {
    const { action } = this.options;
    if (outcome.kind !== 'fixable') this.settle(outcome);
    else if (action === 'fix') return outcome;
    else this.settle(action === 'diff' ? this.withDiff(outcome) : unfixed(outcome));
    return undefined;
  }

  private withDiff(fixable: Fixable): Settled {
    const { path, source, linter, result } = fixable;
    try {
      const diff = features.patch().diffOf(relativePath(this.options.cwd, path), source, linter, result);
      return { ...unfixed(fixable), result: { ...result, diff } };
    } catch (error) {
      return failedAfterCheck(path, error);
    }
  }
}
