// What differs between the systems that the suite runs on, each said once.

import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import os from 'node:os';
import { TestRunner } from 'vitest';

export const isLinux = process.platform === 'linux';
export const isWindows = process.platform === 'win32';
/** `npm run test:windows`. */
export const isWine = isWindows && 'WINECONFIGDIR' in process.env;
export const isRoot = process.geteuid?.() === 0;

export const NATIVE_ENDING = isWindows ? '\r\n' : '\n';
/** The status of a process that was killed. */
export const KILLED = isWindows ? 1 : null;

/** For each thing that a test may need, why it is missing here, if it is. */
const LACKS = {
  modes: () => isWindows && 'Windows has no modes or owners',
  signals: () => isWindows && 'Windows sends no signal that a process can handle',
  FIFOs: () => isWindows && 'Windows has no FIFOs',
  'a terminal': () => isWindows && "Python's pty module is not for Windows",
  'a POSIX shell': () => isWindows && 'Windows has no shell with the limits, pipes and processes of POSIX',
  'any names': () => isWindows && 'Windows forbids this name',
  'homes by name': () => isWindows && 'Git for Windows does not look up ~user',
  renames: () => isWindows && 'on Windows a fix rewrites every file in place',
  'names of any bytes': () => !isLinux && 'names must be Unicode here',
  'case in names': () => fs.existsSync(os.tmpdir().toUpperCase()) && 'names ignore case here',
  '/dev/full': () => !fs.existsSync('/dev/full') && 'there is no /dev/full',
  Linux: () => !isLinux && 'only for Linux',
  Windows: () => !isWindows && 'only for Windows',
  root: () => !isRoot && 'only for root',
  python3: () => spawnSync('python3', ['-c', '']).status !== 0 && 'there is no python3',
  symlinks: () => isWine && 'wine makes no symlinks',
  'creation times': () => isWine && 'wine gives the modification time for the creation time',
};

export const has = (thing) => !LACKS[thing]();

/** Skips the rest of the running test, with the reason, where one of these is missing. */
export function needs(...things) {
  const reason = things.map((thing) => LACKS[thing]()).find(Boolean);
  if (reason) TestRunner.getCurrentTest().context.skip(reason);
}
