// Lists and walks directories. fast-glob drives each walk, and we list for it through its `fs` adapter, which is the one
// place that sees every name, can prune, and can carry on past an unreadable directory.

import fs from 'node:fs';
import { decodeName, fsPath } from '../fs/names.js';
import { prefixOf } from '../fs/paths.js';
import { fastGlob } from '../libraries.js';

export type Entry = Pick<fs.Dirent, 'name' | 'isFile' | 'isDirectory' | 'isSymbolicLink'>;

export const renamed = (entry: Omit<Entry, 'name'>, name: string): Entry => ({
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

export type ReadDirectory = import('fast-glob').FileSystemAdapter['readdirSync'];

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
  // With `baseNameMatch` it enters each directory without trying the pattern on it.
  const options = { dot: true, followSymbolicLinks: false, unique: false, baseNameMatch: true };
  fastGlob().sync('**', { ...options, cwd: '/start', fs: { readdirSync } });
}
