import type { BackupPlan, Change, Writer } from '../backup/writer.js';
import { findingCount, fixableCount, type LintResult, ruleFindingCount } from '../core/base/findings.js';
import { SCAN_LIMIT } from '../core/base/limits.js';
import type { LintPolicy } from '../core/base/lint-options.js';
import type { RuleId } from '../core/base/settings.js';
import { Skip } from '../core/base/skip.js';
import { bytesOf, type Source, sourceOf } from '../core/base/source.js';
import type { FixResult } from '../core/linter/linter.js';
import { Linter } from '../core/linter/linter.js';
import { noticeOf } from '../fs/errors.js';
import { fileSource } from '../fs/file-source.js';
import { parentOf, relativePath } from '../fs/paths.js';
import type { FileConfig } from '../walk/file-config.js';
import { type CacheView, cacheKeyOf, includesKey, resultKeyOf } from './cache.js';
import * as features from './features.js';
import { type FileLinter, FileLinters, guessWarning } from './file-linter.js';
import { readFile } from './read.js';
import type { ScopedResult } from './results.js';
import { type Entries, noEntries } from './run-report.js';

/** What every thread of a run is told. */
export interface RunnerOptions extends LintPolicy {
  readonly cwd: string;
  readonly action: 'check' | 'diff' | 'fix';
  readonly backup: BackupPlan;
  readonly cache?: CacheView;
  readonly listFiles?: boolean;
  readonly hasBaseline?: boolean;
}

export interface Task {
  readonly path: string;
  readonly fileConfig: FileConfig;
}

/** A file with findings that this run is to fix. */
interface Fixable {
  readonly path: string;
  readonly linter: FileLinter;
  readonly found: ScopedResult;
}

/** A fix that is ready to be made. */
interface PendingFix extends Fixable, FixResult {
  readonly change: Change;
}

export interface BatchResult extends Entries {
  /**
   * What the main thread does last, one at a time: files with several hard links, which two threads must not rewrite at
   * once, and work that would keep it from a signal for long.
   */
  readonly deferred: Task[];
}

/** Fixes share one sync of their backups, and one process that asks about ACLs, up to this size and for this long. */
const PENDING_LIMIT = 8 * 1024 * 1024;
const PENDING_MS = 500;
/** A signal waits for them all, so few wait at first, and twice as many each time. */
const FIRST_PENDING_COUNT = 64;
const MOST_PENDING_COUNT = 2048;

/** The main thread holds signals while it fixes, so it puts off a larger file, and all files this long after `finish`. */
const PROMPT_SIZE = 4 * 1024 * 1024;
const PROMPT_MS = 1000;

/** How many findings a fix made go away; at least the one that called for it. */
const repairedCount = (found: LintResult, remaining: LintResult): number =>
  Math.max(1, findingCount(found.counts) - findingCount(remaining.counts));

/** A baseline counts the findings of the whole file, so those beyond the changed lines must be known too. */
function withOutsideScope(result: LintResult, { options }: FileLinter, source: Source): ScopedResult {
  if (findingCount(result.counts) === 0) return result;
  const whole = new Linter({ ...options, changedLines: undefined, detail: undefined }).check(source);
  const outside = Object.entries(whole instanceof Skip ? {} : whole.countsByRule).map(([rule, counts]) => [
    rule,
    findingCount(counts) - ruleFindingCount(result, rule as RuleId),
  ]);
  return { ...result, outsideScope: Object.fromEntries(outside) };
}

/** One thread's work: each file is read and judged, and then reported, diffed or fixed. */
export class FileRunner {
  readonly linters: FileLinters;
  private entries: BatchResult = { ...noEntries(), deferred: [] };
  private pending: PendingFix[] = [];
  private pendingSize = 0;
  private pendingSince = 0;
  private pendingRoom = FIRST_PENDING_COUNT;
  private busySince: number | undefined;
  private knownWriter: Writer | undefined;

  constructor(
    readonly options: RunnerOptions,
    private readonly thread: number,
  ) {
    this.linters = new FileLinters(options, (warning) => this.entries.warnings.push(warning));
  }

  get writer(): Writer {
    this.knownWriter ??= new (features.writer().Writer)(this.options.backup, this.thread);
    return this.knownWriter;
  }

  get hasFixesThatCanWait(): boolean {
    const { length } = this.pending;
    return length > 0 && length < this.pendingRoom && Date.now() - this.pendingSince < PENDING_MS;
  }

  /** Runs a file whose fix may wait for `finish`. */
  run(path: string, fileConfig: FileConfig): void {
    const pendingFix = this.examine(path, fileConfig);
    if (pendingFix) this.accept(pendingFix);
  }

  /**
   * Settles all that needs no writing, and returns the fix that is left to accept or decline. `isAlone`: no other
   * thread is at work, so a file with several hard links may be fixed.
   */
  examine(path: string, fileConfig: FileConfig, isAlone = false): PendingFix | undefined {
    try {
      const { cache } = this.options;
      const key = cache && cacheKeyOf(cache, path, fileConfig);
      if (
        cache &&
        key !== undefined &&
        (includesKey(cache.cleanKeys, key) || this.recalls(cache, key, path, fileConfig))
      ) {
        return this.countChecked(path);
      }
      const source = readFile(path, fileConfig.settings, fileConfig.prefilter);
      if (source === undefined) return this.countChecked(path, key);
      if (source instanceof Skip) return this.skip(path, source);
      if (!isAlone && this.wouldDelaySignal(source)) return this.defer(path, fileConfig);
      const fixable = this.lint(path, fileConfig, source, false, key);
      return fixable && this.prepare(fixable, fileConfig, source, isAlone);
    } catch (error) {
      this.fail(path, error);
      return undefined;
    }
  }

  private wouldDelaySignal({ size }: Source): boolean {
    if (this.thread !== 0 || this.options.action !== 'fix') return false;
    this.busySince ??= Date.now();
    return size > PROMPT_SIZE || Date.now() - this.busySince > PROMPT_MS;
  }

  private defer(path: string, fileConfig: FileConfig): undefined {
    this.entries.deferred.push({ path, fileConfig });
  }

  /** `cleanKey` is for a file newly found clean. */
  private countChecked(path: string, cleanKey?: number): undefined {
    this.entries.checked++;
    if (this.options.listFiles) this.entries.checkedPaths.push(path);
    if (cleanKey !== undefined) this.entries.cleanKeys.push(cleanKey);
  }

  /** Leaves the file's result to the cache, if that has it. */
  private recalls(cache: CacheView, fileKey: number, path: string, fileConfig: FileConfig): boolean {
    const key = cache.resultKeys.length > 0 ? resultKeyOf(cache, fileKey, path) : undefined;
    if (key === undefined || !includesKey(cache.resultKeys, key)) return false;
    // A signature may have appeared beside the file since.
    if (this.linters.foreignBy(path, fileConfig)) return false;
    this.entries.keyed.push({ key, path });
    return true;
  }

  private remember(cache: CacheView, fileKey: number, path: string, { counts }: LintResult): void {
    if (findingCount(counts) + counts.spared === 0) {
      this.entries.cleanKeys.push(fileKey);
      return;
    }
    const key = resultKeyOf(cache, fileKey, path);
    if (key !== undefined) this.entries.keyed.push({ key, path });
  }

  private skip(path: string, { reason, kind }: Skip): undefined {
    this.entries.skips.push({ path, reason, kind });
  }

  /** Lints bytes from anywhere and reports them, with a diff if one is wanted, unless they are to be fixed. */
  lint(path: string, fileConfig: FileConfig, source: Source, isBlob = false, cacheKey?: number): Fixable | undefined {
    const linter = this.linters.for(path, fileConfig, source, isBlob);
    if (linter instanceof Skip) return this.skip(path, linter);
    const result = linter.check(source);
    if (result instanceof Skip) return this.skip(path, result);
    const { action, unsafe, cwd, cache, hasBaseline } = this.options;
    const found = hasBaseline && fileConfig.changedLines ? withOutsideScope(result, linter, source) : result;
    this.countChecked(path);
    // A file that passes by git's conversion must be seen again, for the warning that says so.
    if (linter.convertedBy) this.entries.convertedBy = linter.convertedBy;
    else if (cache && cacheKey !== undefined) this.remember(cache, cacheKey, path, found);
    if (action === 'check' || fixableCount(found.counts, unsafe) === 0) this.report(path, found);
    else if (action === 'fix') return { path, linter, found };
    else {
      const diff = features.patch().diffOf(relativePath(cwd, path), source, linter, found);
      this.entries.files.push({ path, ...found, diff });
    }
    return undefined;
  }

  report(path: string, result: LintResult): void {
    if (findingCount(result.counts) + result.counts.spared > 0) this.entries.files.push({ path, ...result });
  }

  reportFixed(path: string, found: ScopedResult, { remaining, guess }: FixResult): void {
    this.entries.files.push({
      path,
      ...remaining,
      outsideScope: found.outsideScope,
      repaired: repairedCount(found, remaining),
    });
    if (guess) this.entries.warnings.push(guessWarning(path, guess));
  }

  fail(path: string, error: unknown): void {
    this.entries.errors.push(noticeOf(error, path));
  }

  accept(pendingFix: PendingFix): void {
    if (this.pending.push(pendingFix) === 1) this.pendingSince = Date.now();
    this.pendingSize += pendingFix.change.before.size;
    if (this.pendingSize > PENDING_LIMIT) this.commit();
  }

  decline({ path, change, found }: PendingFix): void {
    change.spool?.discard();
    this.report(path, found);
  }

  /** Makes the fixes that wait, and hands over all that has happened since the last call. */
  finish(): BatchResult {
    if (this.pending.length > 0) this.commit();
    this.busySince = undefined;
    const { entries } = this;
    this.entries = { ...noEntries(), deferred: [] };
    return entries;
  }

  private prepare(fixable: Fixable, fileConfig: FileConfig, source: Source, isAlone: boolean): PendingFix | undefined {
    const { path, linter, found } = fixable;
    try {
      const target = features.replace().targetOf(path);
      if (target.stats.nlink > 1 && !isAlone) {
        this.entries.checked--;
        return this.defer(path, fileConfig);
      }
      if (source.size <= SCAN_LIMIT || linter.needsWholeText) {
        const before = bytesOf(source, 'this kind of fix');
        const { output, ...result } = linter.fix(before, found);
        return { ...fixable, ...result, change: { target, before: sourceOf(before), after: sourceOf(output) } };
      }
      // The size that the writer will vouch for is the one to read, should the file have grown since it was judged.
      const before = fileSource(target.path, target.stats.size);
      const { spool, after, ...result } = features.largeFile().fixLargeFile(before, linter, parentOf(target.path));
      return { ...fixable, ...result, change: { target, before, after, spool } };
    } catch (error) {
      this.report(path, found);
      throw error;
    }
  }

  private commit(): void {
    const failures = this.writer.commit(this.pending.map(({ change }) => change));
    for (const pendingFix of this.pending) {
      if (failures.has(pendingFix.change)) {
        this.fail(pendingFix.path, failures.get(pendingFix.change));
        this.report(pendingFix.path, pendingFix.found);
      } else this.reportFixed(pendingFix.path, pendingFix.found, pendingFix);
    }
    this.pending = [];
    this.pendingSize = 0;
    this.pendingRoom = Math.min(2 * this.pendingRoom, MOST_PENDING_COUNT);
  }
}
