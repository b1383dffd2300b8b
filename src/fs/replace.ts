import fs from 'node:fs';
import { InputError } from '../core/base/errors.js';
import type { Source } from '../core/base/lint-options.js';
import { attempt, codeOf } from './errors.js';
import { withFile, writeAll } from './file-source.js';
import { fsPath, realPath } from './names.js';
import { IS_WINDOWS, parentOf, withSlashes } from './paths.js';
import { pause } from './pause.js';
import { temporaryPathIn } from './temporary.js';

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

const PRIVATE_FILE = 0o600;
const RENAME_TRIES = 5;

/** New bytes in a hidden file beside their destination, until they take its place in one step. */
export class Draft {
  readonly path: string;
  private descriptor: number | undefined;

  /** Without `like`, the file gets the mode of any new file. */
  constructor(
    private readonly destination: string,
    private readonly like?: Ownership,
  ) {
    this.path = temporaryPathIn(parentOf(destination));
    this.descriptor = fs.openSync(fsPath(this.path), 'wx', like ? PRIVATE_FILE : undefined);
  }

  write(bytes: Uint8Array): void {
    if (this.descriptor !== undefined) writeAll(this.descriptor, bytes);
  }

  /** `isDurable` waits for the disk: for bytes that no backup would bring back after a power cut. */
  seal(isDurable: boolean): void {
    const { descriptor, like } = this;
    if (descriptor === undefined) return;
    this.descriptor = undefined;
    withFile(descriptor, () => {
      if (like) {
        const { uid = -1, gid = -1, mode } = like;
        // Only root may give a file away, but anyone may keep one of their own groups.
        attempt(() => fs.fchownSync(descriptor, uid, gid) ?? true) ?? attempt(() => fs.fchownSync(descriptor, -1, gid));
        attempt(() => fs.fchmodSync(descriptor, mode & 0o7777));
      }
      if (isDurable) fs.fsyncSync(descriptor);
    });
  }

  publish(): void {
    for (let tries = 1; ; tries++) {
      try {
        fs.renameSync(fsPath(this.path), fsPath(this.destination));
        return;
      } catch (error) {
        // On Windows a virus scanner or an indexer holds a fresh file for a moment.
        if (!IS_WINDOWS || tries === RENAME_TRIES || !['EPERM', 'EBUSY'].includes(codeOf(error) ?? '')) throw error;
        pause(20 * tries);
      }
    }
  }

  discard(): void {
    const { descriptor } = this;
    this.descriptor = undefined;
    if (descriptor !== undefined) attempt(() => fs.closeSync(descriptor));
    attempt(() => fs.unlinkSync(fsPath(this.path)));
  }
}

export interface WriteOptions {
  readonly like?: Ownership;
  readonly isDurable: boolean;
  /** The last word before the rename. It throws to call the write off. */
  readonly confirm?: () => void;
}

/** Afterwards the path holds the old file or the new one, whatever happens. */
export function writeAtomically(path: string, content: Source, { like, isDurable, confirm }: WriteOptions): void {
  const draft = new Draft(path, like);
  try {
    for (const chunk of content.chunks()) draft.write(chunk);
    draft.seal(isDurable);
    confirm?.();
    draft.publish();
  } catch (error) {
    draft.discard();
    throw error;
  }
}

/** For a file with several hard links, which a rename would part from the others. */
export function rewriteInPlace({ path, stats }: Target, content: Source): void {
  withFile(fs.openSync(fsPath(path), 'r+'), (descriptor) => {
    const writeRange = (from: number, to: number): void => {
      let at = 0;
      for (const chunk of content.chunks()) {
        const start = Math.max(from - at, 0);
        if (at < to) writeAll(descriptor, chunk.subarray(start, to - at), at + start);
        at += chunk.length;
      }
    };
    // The part that needs new space goes first, so that a full disk finds the old bytes untouched.
    try {
      writeRange(stats.size, content.size);
    } catch (error) {
      fs.ftruncateSync(descriptor, stats.size);
      throw error;
    }
    writeRange(0, stats.size);
    fs.ftruncateSync(descriptor, content.size);
    fs.fsyncSync(descriptor);
  });
}

/** Makes a directory's new entries survive a power cut. Windows cannot, and has no need to. */
export function syncDirectory(path: string): void {
  attempt(() => withFile(fs.openSync(fsPath(path), 'r'), fs.fsyncSync));
}
