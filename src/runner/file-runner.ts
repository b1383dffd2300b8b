import type { BackupPlan, Change, Writer } from '../backup/writer.js';
import { findingCount, fixableCount, type Verdict } from '../core/base/findings.js';
import { SCAN_LIMIT } from '../core/base/limits.js';
import { type Source, sourceOf } from '../core/base/lint-options.js';
import { bytesOf } from '../core/linter/linter.js';
import { noticeOf } from '../fs/errors.js';
import { fileSource } from '../fs/file-source.js';
import { relativePath } from '../fs/paths.js';
import type { Treatment } from '../walk/file-config.js';
import { type CacheView, cacheKeyOf, includesKey, resultKeyOf } from './cache.js';
import { type FileJudgement, guessWarning, Judge, type JudgeOptions } from './file-linter.js';
import { readFile, readUnlessClean } from './read.js';
import { resultOf } from './results.js';
import { type Entries, noEntries } from './run-report.js';

/** What every thread of a run is told. */
export interface Orders extends JudgeOptions {
  readonly cwd: string;
  readonly action: 'check' | 'diff' | 'fix';
  readonly backup: BackupPlan;
  readonly cache?: CacheView;
}

export interface Task {
  readonly path: string;
  readonly treatment: Treatment;
}

/** A fix that is ready to be made. */
export interface Proposal {
  readonly path: string;
  readonly change: Change;
  readonly found: Verdict;
  readonly remaining: Verdict;
  readonly guess?: string;
}

export interface BatchResult extends Entries {
  /** Files with several hard links, which two threads must not rewrite at once. The main thread does them last. */
  readonly deferred: Task[];
}

/** Fixes wait for one shared sync of their backups until they hold this many bytes. */
const PENDING_LIMIT = 8 * 1024 * 1024;

/** How many findings a fix made go away; at least the one that called for it. */
const repairedCount = (found: Verdict, remaining: Verdict): number =>
  Math.max(1, findingCount(found.counts) - findingCount(remaining.counts));

/** One thread's work: each file is read and judged, and then reported, diffed or fixed. */
export class FileRunner {
  readonly judge: Judge;
  private entries: BatchResult = { ...noEntries(), deferred: [] };
  private pending: Proposal[] = [];
  private pendingSize = 0;
  private knownWriter: Writer | undefined;

  constructor(
    readonly orders: Orders,
    private readonly thread: number,
  ) {
    this.judge = new Judge(orders, (warning) => this.entries.warnings.push(warning));
  }

  get writer(): Writer {
    this.knownWriter ??= new (require('../backup/writer.js') as typeof import('../backup/writer.js')).Writer(
      this.orders.backup,
      this.thread,
    );
    return this.knownWriter;
  }

  /** Runs a file whose fix may wait for `finish`. */
  run(path: string, treatment: Treatment): void {
    const proposal = this.examine(path, treatment);
    if (proposal === undefined) return;
    if (proposal.change.target.stats.nlink === 1) this.accept(proposal);
    else {
      proposal.change.draft?.discard();
      this.entries.checked--;
      this.entries.deferred.push({ path, treatment });
    }
  }

  /** Settles all that needs no writing, and returns the fix that is left to accept or decline. */
  examine(path: string, treatment: Treatment): Proposal | undefined {
    try {
      const { cache } = this.orders;
      const key = cache && cacheKeyOf(cache, path, treatment);
      if (cache && key !== undefined && (includesKey(cache.cleanKeys, key) || this.recalls(cache, key, path))) {
        return this.countChecked();
      }
      const { settings, screen } = treatment;
      const source = screen === undefined ? readFile(path, settings) : readUnlessClean(path, settings, screen);
      if (source === undefined) return this.countChecked(key);
      return this.examineClosely(path, treatment, source, key);
    } catch (error) {
      this.fail(path, error);
      return undefined;
    }
  }

  /** `cleanKey` is for a file newly found clean. */
  private countChecked(cleanKey?: number): undefined {
    this.entries.checked++;
    if (cleanKey !== undefined) this.entries.cleanKeys.push(cleanKey);
  }

  /** Leaves the file's result to the cache, if that has it. */
  private recalls(cache: CacheView, fileKey: number, path: string): boolean {
    const key = cache.resultKeys.length > 0 ? resultKeyOf(cache, fileKey, path) : undefined;
    if (key === undefined || !includesKey(cache.resultKeys, key)) return false;
    this.entries.keyed.push({ key, path });
    return true;
  }

  private remember(cache: CacheView, fileKey: number, path: string, { counts }: Verdict): void {
    if (findingCount(counts) + counts.spared === 0) {
      this.entries.cleanKeys.push(fileKey);
      return;
    }
    const key = resultKeyOf(cache, fileKey, path);
    if (key !== undefined) this.entries.keyed.push({ key, path });
  }

  private examineClosely(
    path: string,
    treatment: Treatment,
    source: Source | string,
    key: number | undefined,
  ): Proposal | undefined {
    const judgement = this.assess(path, treatment, source);
    if (judgement === undefined || typeof source === 'string') return undefined;
    const { cache } = this.orders;
    // A file that passes by git's conversion must be seen again, for the warning that says so.
    if (cache && key !== undefined && !judgement.convertedBy) this.remember(cache, key, path, judgement.verdict);
    return this.wantsFix(path, judgement, source) ? this.propose(path, judgement, source) : undefined;
  }

  /** Judges bytes from anywhere and counts them as checked or skipped. */
  assess(path: string, treatment: Treatment, source: Source | string, isBlob = false): FileJudgement | undefined {
    const judgement = typeof source === 'string' ? source : this.judge.judge(path, treatment, source, isBlob);
    if (typeof judgement === 'string') {
      this.entries.skips.push({ path, reason: judgement });
      return undefined;
    }
    this.entries.checked++;
    if (judgement.convertedBy) this.entries.convertedBy = judgement.convertedBy;
    return judgement;
  }

  /** Reports the file, with its diff if that is the order, unless it is to be fixed. */
  wantsFix(path: string, judgement: FileJudgement, source: Source): boolean {
    const { action, unsafe, cwd } = this.orders;
    const { verdict } = judgement;
    if (action === 'check' || fixableCount(verdict.counts, unsafe) === 0) this.report(path, verdict);
    else if (action === 'fix') return true;
    else {
      const { patchOf } = require('./diff/patch.js') as typeof import('./diff/patch.js');
      const before = bytesOf(source, '--diff');
      const diff = patchOf(relativePath(cwd, path), before, judgement.repair(before).output);
      this.entries.files.push({ ...resultOf(path, verdict), diff });
    }
    return false;
  }

  report(path: string, verdict: Verdict): void {
    if (findingCount(verdict.counts) + verdict.counts.spared > 0) this.entries.files.push(resultOf(path, verdict));
  }

  reportFixed({ path, found, remaining, guess }: Omit<Proposal, 'change'>): void {
    this.entries.files.push({ ...resultOf(path, remaining), repaired: repairedCount(found, remaining) });
    if (guess) this.entries.warnings.push(guessWarning(path, guess));
  }

  fail(path: string, error: unknown): void {
    this.entries.errors.push(noticeOf(error, path));
  }

  accept(proposal: Proposal): void {
    this.pending.push(proposal);
    this.pendingSize += proposal.change.before.size;
    if (this.pendingSize > PENDING_LIMIT) this.commit();
  }

  decline({ path, change, found }: Proposal): void {
    change.draft?.discard();
    this.report(path, found);
  }

  /** Makes the fixes that wait, and hands over all that has happened since the last call. */
  finish(): BatchResult {
    if (this.pending.length > 0) this.commit();
    const { entries } = this;
    this.entries = { ...noEntries(), deferred: [] };
    return entries;
  }

  private propose(path: string, judgement: FileJudgement, source: Source): Proposal | undefined {
    const { targetOf } = require('../fs/replace.js') as typeof import('../fs/replace.js');
    const found = judgement.verdict;
    try {
      const target = targetOf(path);
      if (source.size <= SCAN_LIMIT || judgement.needsWholeText) {
        const before = bytesOf(source, 'this kind of fix');
        const { output, remaining, guess } = judgement.repair(before);
        return { path, change: { target, before: sourceOf(before), after: sourceOf(output) }, found, remaining, guess };
      }
      const { repairLarge } = require('./large-file.js') as typeof import('./large-file.js');
      this.writer.remark('draft', target.path);
      // The size that the writer will vouch for is the one to read, should the file have grown since it was judged.
      const before = fileSource(target.path, target.stats.size);
      const { draft, after, remaining, guess } = repairLarge(before, judgement.job, target);
      return { path, change: { target, before, after, draft }, found, remaining, guess };
    } catch (error) {
      this.report(path, found);
      throw error;
    }
  }

  private commit(): void {
    const failures = this.writer.commit(this.pending.map(({ change }) => change));
    for (const proposal of this.pending) {
      if (failures.has(proposal.change)) {
        this.fail(proposal.path, failures.get(proposal.change));
        this.report(proposal.path, proposal.found);
      } else this.reportFixed(proposal);
    }
    this.pending = [];
    this.pendingSize = 0;
  }
}
