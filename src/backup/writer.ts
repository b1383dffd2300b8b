// All that touches the disk on the user's behalf: reading, atomic replacement, backups and undo. The `Writer` here
// keeps the order that the promise rests on: the original is durable elsewhere before its file is replaced.

import fs from 'node:fs';
import { InputError } from '../core/base/errors.js';
import type { Source } from '../core/base/lint-options.js';
import { attempt, causeOf } from '../fs/errors.js';
import { hashOf, wholeFileSource } from '../fs/file-source.js';
import { fsPath } from '../fs/names.js';
import { parentOf } from '../fs/paths.js';
import { type Draft, rewriteInPlace, syncDirectory, type Target, writeAtomically } from '../fs/replace.js';
import { Run, stateDirectory } from './backup.js';
import type { PackRecord, Remark } from './pack.js';

export type BackupPlan =
  | { readonly kind: 'none' }
  | { readonly kind: 'beside'; readonly suffix: string }
  | { readonly kind: 'run'; readonly directory: string };

export interface Change {
  readonly target: Target;
  /** The bytes that were judged. */
  readonly before: Source;
  readonly after: Source;
  /** Holds `after` already, for a file too large for memory. `before` is then the file itself. */
  readonly draft?: Draft;
}

function holds(path: string, content: Source): boolean {
  const current = wholeFileSource(path);
  return current.size === content.size && hashOf(current) === hashOf(content);
}

function confirmUnchanged({ target, before, draft }: Change): void {
  const { path, stats } = target;
  // Timestamps can miss an edit made in the same tick, so a file held in memory is compared too.
  const [bytes] = draft ? [] : before.chunks();
  const isSameText = bytes === undefined || bytes.equals(fs.readFileSync(fsPath(path)));
  const now = fs.lstatSync(fsPath(path));
  if (!isSameText || now.ino !== stats.ino || now.size !== stats.size || now.ctimeMs !== stats.ctimeMs) {
    throw new InputError('changed while it was being fixed, so it is left alone');
  }
}

function copyBeside({ target, before }: Change, suffix: string): void {
  const copy = target.path + suffix;
  const exists = (): boolean => fs.lstatSync(fsPath(copy), { throwIfNoEntry: false }) !== undefined;
  const refuseOverwrite = (): void => {
    if (exists()) throw new InputError(`its ${suffix} copy exists already`);
  };
  try {
    if (exists() && fs.lstatSync(fsPath(copy)).isFile() && target.stats.nlink === 1 && holds(copy, before)) return;
    writeAtomically(copy, before, { like: target.stats, isDurable: true, confirm: refuseOverwrite });
    syncDirectory(parentOf(copy));
  } catch (error) {
    throw new InputError(`not fixed, since no backup could be made: ${causeOf(error)} (--no-backup fixes without one)`);
  }
}

const isLinked = ({ target }: Change): boolean => target.stats.nlink > 1;

export function savedFileOf(change: Change): PackRecord {
  const { target, before, after } = change;
  const hashes = { before: hashOf(before), after: hashOf(after) };
  const inPlace = isLinked(change) || undefined;
  return {
    header: { kind: 'file', path: target.path, size: before.size, ...hashes, mode: target.stats.mode, inPlace },
    content: before,
  };
}

/** Writes one thread's changes. */
export class Writer {
  private readonly run: Run | undefined;

  constructor(
    private readonly plan: BackupPlan,
    private readonly thread: number,
  ) {
    this.run = plan.kind === 'run' ? new Run(plan.directory) : undefined;
  }

  /** Makes records durable in the run's backup, if it has one. */
  save(records: readonly PackRecord[]): void {
    try {
      this.run?.save(this.thread, records);
    } catch (error) {
      const message = `cannot make a backup: ${causeOf(error)}. Files are left as they are; --no-backup fixes without one`;
      throw new InputError(message, stateDirectory());
    }
  }

  remark(kind: Remark['kind'], path: string): void {
    this.save([{ header: { kind, path, size: 0 } }]);
  }

  /** Backs the changes up, with one sync for all, and makes them. Returns the error of each that was not made. */
  commit(changes: readonly Change[]): Map<Change, unknown> {
    const failures = new Map<Change, unknown>();
    try {
      if (this.run && changes.length > 0) this.save(changes.map(savedFileOf));
    } catch (error) {
      for (const change of changes) failures.set(change, error);
    }
    for (const change of changes) {
      try {
        if (!failures.has(change)) this.replace(change);
      } catch (error) {
        failures.set(change, error);
      }
      change.draft?.discard();
    }
    return failures;
  }

  private replace(change: Change): void {
    const { target, after, draft } = change;
    const isDurable = this.plan.kind !== 'run';
    try {
      if (this.plan.kind === 'beside') copyBeside(change, this.plan.suffix);
      const confirm = (): void => confirmUnchanged(change);
      if (isLinked(change) || draft) confirm();
      else writeAtomically(target.path, after, { like: target.stats, isDurable, confirm });
      if (!isLinked(change)) draft?.publish();
    } catch (error) {
      attempt(() => this.remark('void', target.path));
      throw error;
    }
    if (!isLinked(change)) return;
    rewriteInPlace(target, after);
    attempt(() => this.remark('written', target.path));
  }
}
