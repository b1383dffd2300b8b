import type { SpawnSyncOptions, SpawnSyncReturns } from 'node:child_process';
import fs from 'node:fs';
import * as libraries from '../libraries.js';
import { attempt } from './errors.js';
import { withFile } from './file-source.js';
import { fsPath } from './names.js';
import { IS_WINDOWS } from './paths.js';
import { PRIVATE_FILE, temporaryPathIn } from './temporary.js';

interface Options extends Omit<SpawnSyncOptions, 'input' | 'encoding'> {
  readonly input?: Uint8Array | string;
  /** Long input waits in a file there, so that the program gets all of it even if this process is killed. */
  readonly inputDirectory?: string;
}

/** Every pipe holds this much. */
const PIPE_SIZE = 4096;

/**
 * Runs a program to its end. Deno writes all the input before it reads any output, so that two full pipes wait for each
 * other for ever, and it takes no descriptor for stdin: there a shell opens a file of the input.
 */
export function spawnSync(program: string, args: readonly string[], options: Options): SpawnSyncReturns<Buffer> {
  const { spawnSync: spawn } = libraries.childProcess();
  const { input = '', inputDirectory, ...rest } = options;
  const isDeno = process.versions.deno !== undefined;
  const needsFile = input.length >= PIPE_SIZE && (isDeno ? !IS_WINDOWS : inputDirectory !== undefined);
  if (!needsFile) return spawn(program, args, options);
  const file = temporaryPathIn(inputDirectory ?? libraries.os().tmpdir());
  const remove = (): void => attempt(() => fs.unlinkSync(fsPath(file)));
  try {
    fs.writeFileSync(fsPath(file), input, { flag: 'wx', mode: PRIVATE_FILE });
    if (isDeno) return spawn('/bin/sh', ['-c', 'exec "$@" < "$0"', file, program, ...args], rest);
    return withFile(fs.openSync(fsPath(file), 'r'), (descriptor) => {
      remove();
      return spawn(program, args, { ...rest, stdio: [descriptor, 'pipe', 'pipe'] });
    });
  } finally {
    remove();
  }
}
