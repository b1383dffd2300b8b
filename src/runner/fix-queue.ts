// From a fixable file to a written one: the fix is made and verified in memory, waits for others so that they share
// one backup, and is then written.

import fs from 'node:fs';
import { type BackupPlan, type Change, Writer } from '../backup/writer.js';
import { SCAN_LIMIT } from '../core/base/limits.js';
import { bytesOf, type Source, sourceOf } from '../core/base/source.js';
import type { FixResult } from '../core/linter/linter.js';
import { fileSource } from '../fs/file-source.js';
import { fsPath } from '../fs/names.js';
import { parentOf } from '../fs/paths.js';
import { targetOf } from '../fs/replace.js';
import { fixLargeFile } from './large-file.js';
import { type Fixable, failed, fixed, type Settled, unfixed } from './outcome.js';

/** A fix that is verified and not yet written. */
export interface ReadyFix extends FixResult {
  readonly fixable: Fixable;
  readonly change: Change;
}

/** Fixes share one sync of their backups, and one process that asks about ACLs, up to this size and for this long. */
const QUEUE_BYTES = 8 * 1024 * 1024;
const QUEUE_MS = 500;
/**
 * Ctrl-C takes effect only once the whole queue is written. The first queue is short, so that an early Ctrl-C is
 * prompt; each later one may be twice as long, so that a large run needs few syncs.
 */
const FIRST_QUEUE_LENGTH = 64;
const LONGEST_QUEUE = 2048;

/** The main thread answers a signal only between batches. A larger file, or a longer batch, would keep it waiting. */
const MAIN_THREAD_FILE_SIZE = 4 * 1024 * 1024;
const MAIN_THREAD_BATCH_MS = 1000;

function readyFixOf(fixable: Fixable): ReadyFix {
  const { path, linter, source, result } = fixable;
  const target = targetOf(path);
  if (source.size <= SCAN_LIMIT || linter.needsWholeText) {
    const before = bytesOf(source, 'this kind of fix');
    const { output, ...rest } = linter.fix(before, result);
    return { ...rest, fixable, change: { target, before: sourceOf(before), after: sourceOf(output) } };
  }
  // The size that the writer will vouch for is the one to read, should the file have grown since it was judged.
  const before = fileSource(target.path, target.stats.size);
  const { spool, after, ...rest } = fixLargeFile(before, linter, parentOf(target.path));
  return { ...rest, fixable, change: { target, before, after, spool } };
}

/** One thread's fixes. The outcome of each goes to `settle`. */
export class FixQueue {
  readonly writer: Writer;
  private queue: ReadyFix[] = [];
  private queuedBytes = 0;
  private queuedSince = 0;
  private maxLength = FIRST_QUEUE_LENGTH;
  private busySince: number | undefined;

  constructor(
    backup: BackupPlan,
    private readonly thread: number,
    private readonly settle: (outcome: Settled) => void,
  ) {
    this.writer = new Writer(backup, thread);
  }

  /** It holds fixes, and has room and time for more. */
  get canWait(): boolean {
    const { length } = this.queue;
    return length > 0 && length < this.maxLength && Date.now() - this.queuedSince < QUEUE_MS;
  }

  /**
   * Whether the file must be left, unlinted, until the threads are done. Two threads could meet a file with several
   * hard links under two names and rewrite it at once; and signals are held while the threads work.
   */
  mustPostpone(path: string, source: Source): boolean {
    return this.wouldDelaySignal(source) || fs.statSync(fsPath(path)).nlink > 1;
  }

  /** Makes and verifies the fix. Where that fails, the file is settled and there is none. */
  prepare(fixable: Fixable): ReadyFix | undefined {
    try {
      return readyFixOf(fixable);
    } catch (error) {
      this.leave(fixable, error);
      return undefined;
    }
  }

  add(fix: ReadyFix): void {
    if (this.queue.push(fix) === 1) this.queuedSince = Date.now();
    this.queuedBytes += fix.change.before.size;
    if (this.queuedBytes > QUEUE_BYTES) this.write();
  }

  decline({ fixable, change }: ReadyFix): void {
    change.spool?.discard();
    this.settle(unfixed(fixable));
  }

  /** The fix has failed, so the file keeps its findings. */
  leave(fixable: Fixable, error: unknown): void {
    this.settle(failed(fixable.path, error));
    this.settle(unfixed(fixable));
  }

  /** Writes the fixes that wait. The caller then lets signals in. */
  flush(): void {
    if (this.queue.length > 0) this.write();
    this.busySince = undefined;
  }

  private wouldDelaySignal({ size }: Source): boolean {
    if (this.thread !== 0) return false;
    this.busySince ??= Date.now();
    return size > MAIN_THREAD_FILE_SIZE || Date.now() - this.busySince > MAIN_THREAD_BATCH_MS;
  }

  private write(): void {
    const failures = this.writer.commit(this.queue.map(({ change }) => change));
    for (const fix of this.queue) {
      if (failures.has(fix.change)) this.leave(fix.fixable, failures.get(fix.change));
      else this.settle(fixed(fix.fixable, fix));
    }
    this.queue = [];
    this.queuedBytes = 0;
    this.maxLength = Math.min(2 * this.maxLength, LONGEST_QUEUE);
  }
}
