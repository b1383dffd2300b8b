import fs from 'node:fs';
import { attempt, codeOf } from './errors.js';
import { fsPath } from './names.js';
import { nameOf, prefixOf } from './paths.js';

const TEMPORARY_NAME = /^\.trimline-(\d+)-[a-z0-9]+\.tmp$/;

/** No write takes this long, so the process id in such a file's name has gone to another process. */
const STRAY_AGE_MS = 60 * 60 * 1000;

export const PRIVATE_FILE = 0o600;

/** Ends the name of a copy that stands by during a rewrite in place. It is never swept: it may be the only whole text. */
export const ORIGINAL_SUFFIX = '.trimline-original';

export const isTemporaryName = (name: string): boolean => TEMPORARY_NAME.test(name) || name.endsWith(ORIGINAL_SUFFIX);

export const randomWord = (length: number): string =>
  Math.random()
    .toString(36)
    .slice(2, 2 + length)
    .padEnd(length, '0');

/** The process id in the name tells a later run whether anyone still needs the file. */
export const temporaryPathIn = (directory: string): string =>
  `${prefixOf(directory)}.trimline-${process.pid}-${randomWord(8)}.tmp`;

export function isRunning(pid: number): boolean {
  try {
    process.kill(pid, 0);
  } catch (error) {
    return codeOf(error) === 'EPERM';
  }
  // In a container, a killed process that nobody has reaped still answers.
  return !attempt(() => /\) Z /.test(fs.readFileSync(`/proc/${pid}/stat`, 'latin1')));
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
  for (const name of attempt(() => fs.readdirSync(fsPath(directory))) ?? []) removeIfStray(prefixOf(directory) + name);
}
