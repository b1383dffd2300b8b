import fs from 'node:fs';
import { InputError } from '../core/base/errors.js';
import type { Source } from '../core/base/source.js';
import { pathsWithAttributes } from '../fs/attributes.js';
import { attempt, isMissing } from '../fs/errors.js';
import { hashOf, holdsHash, wholeFileSource, withFile } from '../fs/file-source.js';
import { fileIdOf, fsPath } from '../fs/names.js';
import { overwrite } from '../fs/overwrite.js';
import { IS_WINDOWS, parentOf } from '../fs/paths.js';
import { targetOf, writeCopy } from '../fs/replace.js';
import type { Original } from './backup.js';
import type { SavedFile } from './headers.js';
import type { Change } from './writer.js';

/** A file as it is now, and what a run saved of it. */
export interface SavedHistory {
  readonly path: string;
  /** The earliest first. There are several if the run fixed the file by several names. */
  readonly versions: readonly Original<SavedFile>[];
}

/** Brings the names of one file together, so that it goes straight back to its earliest version. */
export function historiesOf(files: readonly (Original<SavedFile> & { readonly path: string })[]): SavedHistory[] {
  const byFile = new Map<string, { path: string; versions: Original<SavedFile>[] }[]>();
  for (const file of files) {
    const { path, header } = file;
    const key = fileIdOf(path);
    const histories = byFile.get(key) ?? [];
    const continued = histories.find(({ versions }) => versions.at(-1)?.header.after === header.before);
    // Another thread's pack may hold the earlier version.
    const preceded = histories.find(({ versions }) => versions[0].header.before === header.after);
    if (continued) continued.versions.push(file);
    else if (preceded) preceded.versions.unshift(file);
    else byFile.set(key, [...histories, { path, versions: [file] }]);
  }
  return [...byFile.values()].flat();
}

export function verify({ header, content }: Original): void {
  if (hashOf(content) !== header.before) throw new InputError('its backup is damaged, so it is left alone');
}

export const changedSince = (happened: string): InputError =>
  new InputError(`${happened} since the fix, so it is left alone (--force restores it anyway)`);

/** Whether nothing stands in the way of restoring it. */
export function isRestorable(path: string, original: Original<SavedFile>): boolean {
  const isWritable = (): unknown => fs.accessSync(fsPath(parentOf(path)), fs.constants.W_OK) ?? targetOf(path);
  return holdsHash(path, original.header.after) && attempt(() => verify(original) ?? isWritable()) !== undefined;
}

/** Undefined for a file that is gone, but not for one that is closed to us. */
function presentContent(path: string): Source | undefined {
  try {
    return wholeFileSource(path);
  } catch (error) {
    if (isMissing(error)) return undefined;
    throw error;
  }
}

/** Creates a deleted file anew. */
function recreate(path: string, header: SavedFile, content: Source, withAttributes: ReadonlySet<string>): void {
  const isNewFolder = fs.mkdirSync(fsPath(parentOf(path)), { recursive: true }) !== undefined;
  const inherits = (isNewFolder ? pathsWithAttributes([path]) : withAttributes).has(path);
  writeCopy(path, content, header, header.inPlace === true || inherits);
}

export interface RestoreOptions {
  readonly isForced: boolean;
  /** An earlier release may have left it half written, which is no edit. */
  readonly isTorn: boolean;
  readonly isInPlace: boolean;
  /** What `pathsWithAttributes` said of the files that are gone. */
  readonly withAttributes: ReadonlySet<string>;
  /** Saves content that no backup holds. */
  readonly rescue: (change: Change) => void;
}

/** Returns whether the file had to change. It is not durable before `syncFile`. */
export function restoreFile({ path, versions }: SavedHistory, options: RestoreOptions): boolean {
  const [original] = versions;
  const { header, content } = original;
  const current = presentContent(path);
  const hash = current && hashOf(current);
  if (hash === header.before) return false;
  const isFixed = versions.some((version) => version.header.after === hash);
  if (!isFixed && !options.isForced && !(options.isTorn && current)) throw changedSince(current ? 'edited' : 'deleted');
  verify(original);
  if (current === undefined) {
    recreate(path, header, content, options.withAttributes);
    return true;
  }
  const target = targetOf(path);
  if (!isFixed) options.rescue({ target, before: current, after: content });
  const confirm = (): void => {
    if (hashOf(wholeFileSource(path)) !== hash) throw new InputError('changed while it was being restored');
  };
  overwrite(target, content, { isInPlace: options.isInPlace, isDurable: false, confirm });
  return true;
}

/** Windows syncs only a file that is open for writing. */
export const syncFile = (path: string): void =>
  withFile(fs.openSync(fsPath(path), IS_WINDOWS ? 'r+' : 'r'), fs.fsyncSync);
