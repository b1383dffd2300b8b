// The names of the files that stand by while we write, and the clearing up of those that a kill has left.

import fs from 'node:fs';
import { attempt } from './errors.js';
import { fsPath, namesIn } from './names.js';
import { nameOf, prefixOf, stateDirectory } from './paths.js';
import { isRunning } from './processes.js';

const TEMPORARY_NAME = /^\.trimline-(\d+)-[a-z0-9]+\.tmp$/;

/** No write takes this long, so the process id in such a file's name has gone to another process. */
const STRAY_AGE_MS = 60 * 60 * 1000;

export const PRIVATE_FILE = 0o600;
export const PRIVATE_DIRECTORY = 0o700;

/** These end the names of a `Journal`'s files, which only recovery removes: the copy may be the only whole text. */
export const ORIGINAL_SUFFIX = '.trimline-original';
export const JOURNAL_SUFFIX = '.trimline-journal';
export const POINTER_SUFFIX = '.trimline-pointer';

const JOURNAL_NAME = /^\..+\.[a-z0-9]+\.trimline-(?:original|journal|pointer)$/s;

/** Holds the journals of files whose own folder takes no more files, and pointers to those of hard-linked files. */
export const spareJournalDirectory = (): string => `${stateDirectory()}/journals`;

export const journalStemOf = (path: string): string | undefined =>
  JOURNAL_NAME.test(nameOf(path)) ? path.slice(0, path.lastIndexOf('.')) : undefined;

export const isTemporaryName = (name: string): boolean =>
  name.includes('.trimline-') &&
  (TEMPORARY_NAME.test(name) || JOURNAL_NAME.test(name) || name.endsWith(ORIGINAL_SUFFIX));

export const randomWord = (length: number): string =>
  Math.random()
    .toString(36)
    .slice(2, 2 + length)
    .padEnd(length, '0');

/** The process id in the name tells a later run whether anyone still needs the file. */
export const temporaryPathIn = (directory: string): string =>
  `${prefixOf(directory)}.trimline-${process.pid}-${randomWord(8)}.tmp`;

/** Our temporary files of every kind in one directory. */
export function temporariesIn(directory: string): string[] {
  const names = attempt(() => namesIn(directory)) ?? [];
  return names.filter(isTemporaryName).map((name) => prefixOf(directory) + name);
}

export function spareJournals(): string[] {
  const directory = attempt(spareJournalDirectory);
  return directory !== undefined && fs.existsSync(directory) ? temporariesIn(directory) : [];
}

/** Removes a temporary file whose process has gone. */
export function removeIfStray(path: string): void {
  const owner = TEMPORARY_NAME.exec(nameOf(path))?.[1];
  if (owner === undefined) return;
  attempt(() => {
    if (!isRunning(Number(owner)) || Date.now() - fs.lstatSync(fsPath(path)).mtimeMs > STRAY_AGE_MS)
      fs.unlinkSync(fsPath(path));
  });
}

export function removeStraysIn(directory: string): void {
  for (const path of temporariesIn(directory)) removeIfStray(path);
}
