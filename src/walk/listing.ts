// Lists and walks directories. fast-glob drives each walk, and we list for it through its `fs` adapter, which is the one
// place that sees every name, can prune, and can carry on past an unreadable directory.

import fs from 'node:fs';
import { decodeName, fsPath } from '../fs/names.js';
import { prefixOf, resolvePath } from '../fs/paths.js';
import { fastGlob } from '../libraries.js';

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

export function namesIn(path: string): string[] {
  const names = fs.readdirSync(fsPath(path));
  return names.join().includes('\ufffd') ? listDirectory(path).map(({ name }) => name) : names;
}

type ReadDirectory = import('fast-glob').FileSystemAdapter['readdirSync'];

/**
 * Visits `root` and each directory below it that is wanted, level by level. `visit` deals with a directory's files at
 * once, so that reading overlaps the walk, and returns the subdirectories to enter.
 */
export function walkTree(root: string, visit: (directory: string) => Entry[]): void {
  // fast-glob takes a backslash in its start for a slash, so it gets a made-up start, and its paths are mapped back.
  let start: string | undefined;
  const list = (directory: string): Entry[] => {
    start ??= directory;
    return visit(directory === start ? root : prefixOf(root) + directory.slice(start.length + 1));
  };
  const readdirSync = list as unknown as ReadDirectory;
  fastGlob().sync('**', { cwd: '/start', dot: true, followSymbolicLinks: false, fs: { readdirSync } });
}

/** A wildcard stops at a line ending, so those travel through the matcher as private-use characters. */
const LINE_ENDINGS = '\n\r\u2028\u2029';
const STAND_INS = '\uf8f0\uf8f1\uf8f2\uf8f3';
const swap = (text: string, from: string, to: string): string =>
  text.replace(new RegExp(`[${from}]`, 'g'), (character) => to[from.indexOf(character)]);

export const isPattern = (text: string): boolean => text !== '' && fastGlob().isDynamicPattern(text);

/** The directories that a pattern spells out before its first wildcard. */
export const basesOf = (pattern: string, cwd: string): string[] =>
  fastGlob()
    .generateTasks(pattern)
    .map(({ base }) => resolvePath(cwd, base));

/** The paths that match. `list` gives the entries of a directory that may be matched or entered. */
export function matchPattern(pattern: string, cwd: string, list: (directory: string) => Entry[]): string[] {
  const restored = (path: string): string => resolvePath(cwd, swap(path, STAND_INS, LINE_ENDINGS));
  const listDisguised = (directory: string): Entry[] =>
    list(restored(directory)).map((entry) => renamed(entry, swap(entry.name, LINE_ENDINGS, STAND_INS)));
  const readdirSync = listDisguised as unknown as ReadDirectory;
  const options = { cwd, onlyFiles: false, dot: true, followSymbolicLinks: false, suppressErrors: true };
  return fastGlob()
    .sync(pattern, { ...options, fs: { readdirSync } })
    .map(restored)
    .sort();
}
