// fast-glob drives the walk and matches quoted patterns. We list the directories for it, through its `fs` adapter,
// which is the one place that sees every name, can prune, and can carry on past an unreadable directory.

import fs from 'node:fs';
import { decodeName, fsPath } from '../fs/names.js';
import { prefixOf, resolvePath } from '../fs/paths.js';

export type Entry = Pick<fs.Dirent, 'name' | 'isFile' | 'isDirectory' | 'isSymbolicLink'>;

const renamed = (entry: Omit<Entry, 'name'>, name: string): Entry => ({
  name,
  isFile: (): boolean => entry.isFile(),
  isDirectory: (): boolean => entry.isDirectory(),
  isSymbolicLink: (): boolean => entry.isSymbolicLink(),
});

export function listDirectory(path: string): Entry[] {
  const entries = fs.readdirSync(fsPath(path), { withFileTypes: true });
  if (!entries.some(({ name }) => name.includes('\ufffd'))) return entries;
  // A name that is not UTF-8 has lost its bytes in decoding, so list again and keep them.
  const raw = fs.readdirSync(fsPath(path), { withFileTypes: true, encoding: 'buffer' });
  return raw.map((entry) => renamed(entry, decodeName(entry.name)));
}

const fastGlob = (): typeof import('fast-glob') => require('fast-glob');

function glob(pattern: string, cwd: string, onlyFiles: boolean, list: (directory: string) => Entry[]): string[] {
  const readdirSync = list as unknown as import('fast-glob').FileSystemAdapter['readdirSync'];
  const options = { cwd, onlyFiles, dot: true, followSymbolicLinks: false, suppressErrors: true, fs: { readdirSync } };
  return fastGlob().sync(pattern, options);
}

/** Calls `visit` for the root, and for each subdirectory that a visit returns. */
export function walk<T>(root: string, first: T, visit: (context: T) => (readonly [Entry, T])[]): void {
  const waiting = new Map<string, T>();
  // fast-glob would swallow what `visit` throws, along with the errors of listing that it is told to suppress.
  let failure: { error: unknown } | undefined;
  glob('**', root, true, (directory) => {
    const context = waiting.get(directory) ?? first;
    waiting.delete(directory);
    try {
      return visit(context).map(([entry, inner]) => {
        waiting.set(prefixOf(directory) + entry.name, inner);
        return entry;
      });
    } catch (error) {
      failure ??= { error };
      return [];
    }
  });
  if (failure) throw failure.error;
}

/** A wildcard stops at a line ending, so those travel through the matcher as private-use characters. */
const LINE_ENDINGS = '\n\r\u2028\u2029';
const STAND_INS = '\uf8f0\uf8f1\uf8f2\uf8f3';
const swap = (text: string, from: string, to: string): string =>
  text.replace(new RegExp(`[${from}]`, 'g'), (character) => to[from.indexOf(character)]);

export const isPattern = (text: string): boolean => text !== '' && fastGlob().isDynamicPattern(text);

/** The paths that match. `list` gives the entries of a directory that may be matched or entered. */
export function matchPattern(pattern: string, cwd: string, list: (directory: string) => Entry[]): string[] {
  const restored = (path: string): string => resolvePath(cwd, swap(path, STAND_INS, LINE_ENDINGS));
  const listDisguised = (directory: string): Entry[] =>
    list(restored(directory)).map((entry) => renamed(entry, swap(entry.name, LINE_ENDINGS, STAND_INS)));
  return glob(pattern, cwd, false, listDisguised).map(restored).sort();
}
