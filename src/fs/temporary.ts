import fs from 'node:fs';
import { attempt, codeOf } from './errors.js';
import { fsPath } from './names.js';
import { nameOf, prefixOf } from './paths.js';

const TEMPORARY_NAME = /^\.trimline-(\d+)-[a-z0-9]+\.tmp$/;

export const isTemporaryName = (name: string): boolean => TEMPORARY_NAME.test(name);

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
  if (owner !== undefined && !isRunning(Number(owner))) attempt(() => fs.unlinkSync(fsPath(path)));
}

export function removeStraysIn(directory: string): void {
  for (const name of attempt(() => fs.readdirSync(fsPath(directory))) ?? []) removeIfStray(prefixOf(directory) + name);
}
