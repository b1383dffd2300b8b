import fs from 'node:fs';
import { InputError } from '../core/base/errors.js';
import type { Source } from '../core/base/source.js';
import { attempt, codeOf } from './errors.js';
import { withFile, writeAll } from './file-source.js';
import { decodeName, fsPath, realPath } from './names.js';
import { IS_WINDOWS, joinPath, parentOf, withSlashes } from './paths.js';
import { pause } from './pause.js';
import { realDirectory } from './project.js';
import { throwIfStopping, uninterrupted } from './signals.js';
import { PRIVATE_FILE, temporaryPathIn } from './temporary.js';

export type Ownership = Pick<fs.Stats, 'mode'> & Partial<Pick<fs.Stats, 'uid' | 'gid'>>;

/** The file that a write really changes: a symlink stays, and its target is replaced. */
export interface Target {
  readonly path: string;
  readonly stats: fs.Stats;
}

export function targetOf(path: string): Target {
  const own = fs.lstatSync(fsPath(path));
  const real = own.isSymbolicLink() ? withSlashes(realPath(path)) : path;
  const stats = real === path ? own : fs.statSync(fsPath(real));
  if (!stats.isFile()) throw new InputError('not a regular file, so it is left alone');
  // A rename needs no permission on the file itself, and root has every permission, so look at the mode too.
  const isWritable = stats.mode & 0o222 && attempt(() => fs.accessSync(fsPath(real), fs.constants.W_OK) ?? true);
  if (!isWritable) throw new InputError('is read-only, so it is left alone');
  return { path: real, stats };
}

const MAX_LINKS = 40;

/** Where a write to the path ends up: through its symlinks, even to a file that does not exist yet. */
export function destinationOf(path: string): string {
  let at = path;
  for (let links = 0; links < MAX_LINKS; links++) {
    const link = attempt(() => decodeName(fs.readlinkSync(fsPath(at), 'buffer')));
    if (link === undefined) return at;
    at = joinPath(realDirectory(parentOf(at)), link);
  }
  throw new InputError('too many symbolic links');
}

export const PERMISSION_BITS = 0o7777;
const OWNER_BITS = 0o700;
const RENAME_TRIES = 5;

/** A new file could not be given the owner or the mode that was asked for. */
export class OwnershipError extends InputError {}

function giveOwnership(descriptor: number, { uid, gid, mode }: Ownership): void {
  const wanted = mode & PERMISSION_BITS;
  if (uid !== undefined && gid !== undefined) {
    attempt(() => fs.fchownSync(descriptor, uid, gid));
    const now = fs.fstatSync(descriptor);
    if (now.uid !== uid || now.gid !== gid) throw new OwnershipError('cannot keep its owner');
  }
  attempt(() => fs.fchmodSync(descriptor, wanted));
  // Some file systems have one mode for all files. That will do unless a particular file is being stood in for.
  const compared = uid === undefined ? wanted & OWNER_BITS : PERMISSION_BITS;
  if (!IS_WINDOWS && (fs.fstatSync(descriptor).mode ^ wanted) & compared)
    throw new OwnershipError('cannot set its mode');
}

function rename(from: string, to: string): void {
  for (let tries = 1; ; tries++) {
    try {
      fs.renameSync(fsPath(from), fsPath(to));
      return;
    } catch (error) {
      // On Windows a virus scanner or an indexer holds a fresh file for a moment.
      if (!IS_WINDOWS || tries === RENAME_TRIES || !['EPERM', 'EBUSY'].includes(codeOf(error) ?? '')) throw error;
      pause(20 * tries);
    }
  }
}

export interface WriteOptions {
  /** Without it, the file gets the mode of any new file. */
  readonly like?: Ownership;
  /** Waits for the disk: for bytes that no backup would bring back after a power cut. */
  readonly isDurable: boolean;
  /** The last word before the file changes. It throws to call the write off. */
  readonly confirm?: () => void;
}

/** Afterwards the path holds the old file or the new one, whatever happens. */
export function writeAtomically(path: string, content: Source, { like, isDurable, confirm }: WriteOptions): void {
  const temporary = temporaryPathIn(parentOf(path));
  uninterrupted(() => {
    try {
      withFile(fs.openSync(fsPath(temporary), 'wx', like && PRIVATE_FILE), (descriptor) => {
        for (const chunk of content.chunks()) {
          throwIfStopping();
          writeAll(descriptor, chunk);
        }
        if (like) giveOwnership(descriptor, like);
        if (isDurable) fs.fsyncSync(descriptor);
      });
      confirm?.();
      rename(temporary, path);
    } catch (error) {
      attempt(() => fs.unlinkSync(fsPath(temporary)));
      throw error;
    }
  });
}

/**
 * Durably writes a copy of a file that is open to nobody whom the original was closed to. Where its owner cannot be
 * kept, or an ACL may stand behind its mode, the copy is ours alone.
 */
export function writeCopy(
  path: string,
  content: Source,
  like: Ownership,
  mayHaveAcl: boolean,
  confirm?: () => void,
): void {
  const write = (ownership: Ownership): void => {
    writeAtomically(path, content, { like: ownership, isDurable: true, confirm });
    syncDirectory(parentOf(path));
  };
  try {
    write(mayHaveAcl ? { ...like, mode: like.mode & OWNER_BITS } : like);
  } catch (error) {
    if (!(error instanceof OwnershipError)) throw error;
    write({ mode: like.mode & PRIVATE_FILE });
  }
}

/** Makes a directory's new entries survive a power cut. Windows cannot, and has no need to. */
export function syncDirectory(path: string): void {
  attempt(() => withFile(fs.openSync(fsPath(path), 'r'), fs.fsyncSync));
}
