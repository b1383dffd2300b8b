// Backups, locks and undo. The `Writer` here keeps the order that the promise rests on: the original is durable
// elsewhere before its file is changed.

import fs from 'node:fs';
import { InputError } from '../core/base/errors.js';
import type { Source } from '../core/base/source.js';
import { attempt, causeOf } from '../fs/errors.js';
import { hashOf, wholeFileSource } from '../fs/file-source.js';
import { TornError } from '../fs/in-place.js';
import { fileIdOf, fsPath } from '../fs/names.js';
import { needingRewrite, overwrite } from '../fs/overwrite.js';
import { stateDirectory } from '../fs/paths.js';
import { type Target, writeCopy } from '../fs/replace.js';
import type { Spool } from '../fs/spool.js';
import { Backup } from './backup.js';
import { type PackRecord, remark } from './pack.js';

export type BackupPlan =
  | { readonly kind: 'none' }
  | { readonly kind: 'beside'; readonly suffix: string }
  | { readonly kind: 'run'; readonly directory: string }
  /** There is no place for one, which is an error once a file needs it. */
  | { readonly kind: 'impossible'; readonly cause: string };

export interface Change {
  readonly target: Target;
  /** The bytes that were judged. */
  readonly before: Source;
  readonly after: Source;
  /** Holds `after`, for a file too large for memory. `before` is then the file itself. */
  readonly spool?: Spool;
}

function holds(path: string, content: Source): boolean {
  const current = wholeFileSource(path);
  return current.size === content.size && hashOf(current) === hashOf(content);
}

function confirmUnchanged({ target, before, spool }: Change): void {
  const { path, stats } = target;
  // Timestamps can miss an edit made in the same tick, so a file held in memory is compared too.
  const [bytes] = spool ? [] : before.chunks();
  const isSameText = bytes === undefined || bytes.equals(fs.readFileSync(fsPath(path)));
  const now = fs.lstatSync(fsPath(path));
  if (!isSameText || now.ino !== stats.ino || now.size !== stats.size || now.ctimeMs !== stats.ctimeMs) {
    throw new InputError('changed while it was being fixed, so it is left alone');
  }
}

/** Returns the copy's path, unless it was there already. */
function copyBeside({ target, before }: Change, suffix: string, mayHaveAcl: boolean): string | undefined {
  const copy = target.path + suffix;
  const exists = (): boolean => fs.lstatSync(fsPath(copy), { throwIfNoEntry: false }) !== undefined;
  const refuseOverwrite = (): void => {
    if (exists()) throw new InputError(`its ${suffix} copy exists already`);
  };
  try {
    const isOwnFile = exists() && fs.lstatSync(fsPath(copy)).isFile() && fileIdOf(copy) !== fileIdOf(target.path);
    if (isOwnFile && holds(copy, before)) return undefined;
    writeCopy(copy, before, target.stats, mayHaveAcl, refuseOverwrite);
    return copy;
  } catch (error) {
    throw new InputError(`not fixed, since no backup could be made: ${causeOf(error)} (--no-backup fixes without one)`);
  }
}

export function savedFileOf({ target, before, after }: Change, isInPlace: boolean): PackRecord {
  const { mode, uid, gid } = target.stats;
  const hashes = { before: hashOf(before), after: hashOf(after) };
  const inPlace = isInPlace || undefined;
  return {
    header: {
      kind: 'file',
      path: target.path,
      size: before.size,
      ...hashes,
      mode,
      uid,
      gid,
      inPlace,
      announced: inPlace,
    },
    content: before,
  };
}

/** Writes one thread's changes. */
export class Writer {
  private readonly run: Backup | undefined;

  constructor(
    private readonly plan: BackupPlan,
    private readonly thread: number,
  ) {
    this.run = plan.kind === 'run' ? new Backup(plan.directory) : undefined;
  }

  /** Adds records to the run's backup, if it has one. */
  save(records: readonly PackRecord[]): void {
    try {
      if (this.plan.kind === 'impossible') throw new InputError(this.plan.cause);
      this.run?.save(this.thread, records);
    } catch (error) {
      const message = `cannot make a backup: ${causeOf(error)}. Files are left as they are; --no-backup fixes without one`;
      throw new InputError(message, attempt(stateDirectory) ?? '');
    }
  }

  /** Backs the changes up, with one sync for all, and makes them. Returns the error of each that was not made. */
  commit(changes: readonly Change[]): Map<Change, unknown> {
    try {
      const inPlace = needingRewrite(changes.map(({ target }) => target));
      if (changes.length > 0 && (this.run || this.plan.kind === 'impossible'))
        this.save(changes.map((change) => savedFileOf(change, inPlace.has(change.target))));
      return this.makeAll(changes, inPlace);
    } catch (error) {
      return new Map(changes.map((change) => [change, error]));
    } finally {
      for (const { spool } of changes) spool?.discard();
    }
  }

  private makeAll(changes: readonly Change[], inPlace: ReadonlySet<Target>): Map<Change, unknown> {
    const failures = new Map<Change, unknown>();
    const remarks: PackRecord[] = [];
    for (const change of changes) {
      try {
        this.make(change, inPlace.has(change.target));
      } catch (error) {
        failures.set(change, error);
        if (!(error instanceof TornError)) remarks.push(remark('void', change.target.path));
      }
    }
    if (remarks.length > 0) attempt(() => this.save(remarks));
    return failures;
  }

  private make(change: Change, isInPlace: boolean): void {
    const { plan } = this;
    const copy = plan.kind === 'beside' ? copyBeside(change, plan.suffix, isInPlace) : undefined;
    const confirm = (): void => confirmUnchanged(change);
    try {
      overwrite(change.target, change.after, { isInPlace, isDurable: plan.kind !== 'run', confirm });
    } catch (error) {
      // The copy of a file that stays as it is would only stand in the way of the next fix.
      if (copy !== undefined && !(error instanceof TornError)) attempt(() => fs.unlinkSync(fsPath(copy)));
      throw error;
    }
  }
}
