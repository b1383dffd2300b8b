// Gives an existing file new content and keeps all else about it. A rename does that for the usual file. One with hard
// links, another owner, an ACL or extended attributes is rewritten in place, while its old content is safe elsewhere.

import fs from 'node:fs';
import { InputError } from '../core/base/errors.js';
import { SCAN_LIMIT } from '../core/base/limits.js';
import { type Source, sourceOf } from '../core/base/source.js';
import { pathsWithAttributes } from './attributes.js';
import { attempt, causeOf } from './errors.js';
import { readAt, wholeFileSource, withFile, writeAll } from './file-source.js';
import { fsPath } from './names.js';
import { nameOf, parentOf, prefixOf } from './paths.js';
import {
  OwnershipError,
  PERMISSION_BITS,
  type Target,
  type WriteOptions,
  writeAtomically,
  writeCopy,
} from './replace.js';
import { uninterrupted } from './signals.js';
import { ORIGINAL_SUFFIX, PRIVATE_FILE, randomWord } from './temporary.js';

/** A rewrite in place failed, and the file holds neither its old content nor its new. */
export class TornError extends InputError {}

/** Leaves room for the suffix within the 255 bytes of a name. */
const COPY_NAME_LENGTH = 56;

/** The files of which a rename would lose something. It starts a process, so ask about many at once. */
export function needingRewrite(targets: readonly Target[]): Set<Target> {
  const user = process.geteuid?.();
  const isPlain = ({ stats }: Target): boolean => stats.nlink === 1 && (user === 0 || user === stats.uid);
  const withAttributes = pathsWithAttributes(targets.filter(isPlain).map(({ path }) => path));
  return new Set(targets.filter((target) => !isPlain(target) || withAttributes.has(target.path)));
}

function writeRange(descriptor: number, content: Source, from: number, to: number): void {
  let at = 0;
  for (const chunk of from < to ? content.chunks() : []) {
    const start = Math.max(from - at, 0);
    if (at < to) writeAll(descriptor, chunk.subarray(start, to - at), at + start);
    at += chunk.length;
  }
}

/** If it fails, the old bytes are back, or else a `TornError` gives the `remedy`. */
function rewriteInPlace({ path, stats }: Target, content: Source, isDurable: boolean, remedy: string): void {
  withFile(fs.openSync(fsPath(path), 'r+'), (descriptor) => {
    const old = stats.size <= SCAN_LIMIT ? readAt(descriptor, Buffer.allocUnsafe(stats.size), 0) : undefined;
    let isTouched = false;
    try {
      // The part that needs new space goes first, so that a full disk finds the old bytes untouched.
      writeRange(descriptor, content, stats.size, content.size);
      isTouched = true;
      writeRange(descriptor, content, 0, stats.size);
      fs.ftruncateSync(descriptor, content.size);
      if (isDurable) fs.fsyncSync(descriptor);
    } catch (error) {
      const isWhole = attempt(() => {
        fs.ftruncateSync(descriptor, stats.size);
        if (isTouched && old) writeRange(descriptor, sourceOf(old), 0, old.length);
        fs.fsyncSync(descriptor);
        return !isTouched || old !== undefined;
      });
      throw isWhole ? error : new TornError(`is half written (${causeOf(error)}): ${remedy}`);
    }
    // The system takes setuid and setgid from a file that is written to.
    if (stats.mode & 0o6000) attempt(() => fs.fchmodSync(descriptor, stats.mode & PERMISSION_BITS));
  });
}

function rewriteWithCopy(target: Target, content: Source, confirm?: () => void): void {
  const name = `.${[...nameOf(target.path)].slice(0, COPY_NAME_LENGTH).join('')}.${randomWord(6)}${ORIGINAL_SUFFIX}`;
  const copy = prefixOf(parentOf(target.path)) + name;
  const removeCopy = (): void => attempt(() => fs.unlinkSync(fsPath(copy)));
  writeCopy(copy, wholeFileSource(target.path), { mode: PRIVATE_FILE }, false);
  try {
    confirm?.();
    rewriteInPlace(target, content, true, `its old content is beside it, in ${name}`);
  } catch (error) {
    if (!(error instanceof TornError)) removeCopy();
    throw error;
  }
  removeCopy();
}

export interface OverwriteOptions extends Omit<WriteOptions, 'like'> {
  /** What `needingRewrite` said. */
  readonly isInPlace: boolean;
  /**
   * Called before a rewrite in place, by a caller that has a way to recover from it. Returns the way, in words.
   * Without it, a copy lies beside the file meanwhile.
   */
  readonly secure?: () => string;
}

/** Returns whether the file was rewritten in place. */
export function overwrite(target: Target, content: Source, options: OverwriteOptions): boolean {
  const { isInPlace, isDurable, confirm, secure } = options;
  if (!isInPlace) {
    try {
      writeAtomically(target.path, content, { like: target.stats, isDurable, confirm });
      return false;
    } catch (error) {
      if (!(error instanceof OwnershipError)) throw error;
    }
  }
  uninterrupted(() => {
    if (secure === undefined) return rewriteWithCopy(target, content, confirm);
    const remedy = secure();
    confirm?.();
    rewriteInPlace(target, content, isDurable, remedy);
  });
  return true;
}
