import fs from 'node:fs';
import { attempt } from '../fs/errors.js';
import { fsPath } from '../fs/names.js';
import { IS_WINDOWS, parentOf } from '../fs/paths.js';
import { ProjectRoots } from '../fs/project.js';

/** What a directory keeps when it is moved, and does not share with a copy or with a new one at its path. */
export interface Identity {
  readonly device: string;
  readonly inode: string;
  /** Its creation time in milliseconds, or 0 where the system does not tell. An inode alone is soon used again. */
  readonly born: number;
}

export interface Project {
  readonly root: string;
  /** The first release recorded none, and neither does a run that is killed. */
  readonly identity?: Identity;
}

/** The directory and all above it, nearest first. */
export function ancestorsOf(directory: string): string[] {
  const parent = parentOf(directory);
  return parent === directory ? [directory] : [directory, ...ancestorsOf(parent)];
}

/** Where Node cannot ask for the creation time, it gives the change time in its place, for every file. */
export function birthOf(path: string): number {
  const statOf = (each: string): fs.Stats | undefined => attempt(() => fs.statSync(fsPath(each)));
  const differs = (stats: fs.Stats | undefined): boolean => stats?.birthtimeMs !== stats?.ctimeMs;
  return ancestorsOf(path).some((each) => differs(statOf(each))) ? (statOf(path)?.birthtimeMs ?? 0) : 0;
}

export function identityOf(directory: string): Identity | undefined {
  const stats = attempt(() => fs.statSync(fsPath(directory), { bigint: true, throwIfNoEntry: false }));
  if (!stats?.isDirectory()) return undefined;
  return { device: String(stats.dev), inode: String(stats.ino), born: birthOf(directory) };
}

/** NTFS counts the uses of a record in the top 16 bits, so its numbers last, and no other directory gets the same. */
export const hasLastingInode = ({ inode }: Identity): boolean => IS_WINDOWS && Number(inode) >= 2 ** 48;

export const projectAt = (root: string): Project => ({ root, identity: identityOf(root) });

/** The roots of the files' projects. Where nothing marks one, it is the outermost directory that `isTree`. */
export function rootsOf(paths: readonly string[], isTree: (directory: string) => boolean): string[] {
  const marked = new ProjectRoots();
  const directories = [...new Set(paths.map(parentOf))];
  return [...new Set(directories.map((each) => marked.of(each) ?? ancestorsOf(each).findLast(isTree) ?? each))];
}
