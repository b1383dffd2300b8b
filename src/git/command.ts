import path from 'node:path';
import { NO_BYTES } from '../core/base/bytes.js';
import { InputError } from '../core/base/errors.js';
import { codeOf } from '../fs/errors.js';
import { exists } from '../fs/names.js';
import { IS_WINDOWS } from '../fs/paths.js';
import { spawnSync } from '../fs/spawn.js';
import { hasMemory, remembered } from './memory.js';

export interface GitOptions {
  readonly cwd: string;
  readonly input?: Uint8Array | string;
  /** Where the input waits in a file, for a command that must get all of it or none. */
  readonly inputDirectory?: string;
  readonly env?: NodeJS.ProcessEnv;
}

export interface GitResult {
  readonly ok: boolean;
  readonly stdout: Buffer;
  /** The first line of what git complained about, without its "fatal:" prefix. */
  readonly complaint: string;
}

/** A repository's own config can make git run any program, so git is kept out of one that the user does not trust. */
export const isGitOff = (): boolean => process.env.TRIMLINE_NO_GIT === '1';

export const NOT_RUN: GitResult = { ok: false, stdout: NO_BYTES, complaint: 'git is not run in an untrusted folder' };

/** Runs git without a shell. A failure, even a missing git, is a result and not an exception. */
export const tryGit = (args: readonly string[], options: GitOptions): GitResult =>
  hasMemory() ? remembered([...args, JSON.stringify(options)], () => runGit(args, options)) : runGit(args, options);

const NOT_INSTALLED: GitResult = { ok: false, stdout: NO_BYTES, complaint: 'git is not installed, or not on the PATH' };

/** Windows looks for a bare name in the working directory first, where a checkout may have a git.exe of its own. */
const gitForWindows = (): string | undefined =>
  (process.env.PATH ?? '')
    .split(path.delimiter)
    .map((directory) => path.join(directory.replaceAll('"', ''), 'git.exe'))
    .find((file) => path.isAbsolute(file) && exists(file));

function runGit(args: readonly string[], { cwd, input, inputDirectory, env }: GitOptions): GitResult {
  if (isGitOff()) return NOT_RUN;
  const program = IS_WINDOWS ? gitForWindows() : 'git';
  if (program === undefined) return NOT_INSTALLED;
  const result = spawnSync(program, args, {
    cwd,
    input,
    inputDirectory,
    env: { ...process.env, LC_ALL: 'C', GIT_OPTIONAL_LOCKS: '0', ...env },
    maxBuffer: Number.POSITIVE_INFINITY,
    windowsHide: true,
  });
  if (codeOf(result.error) === 'ENOENT') return NOT_INSTALLED;
  const stdout = result.stdout ?? NO_BYTES;
  const lines = String(result.stderr ?? '').split('\n');
  const complaint = lines.find((line) => /^(fatal|error): /.test(line)) ?? (lines[0] || result.error?.message || '');
  return { ok: result.status === 0, stdout, complaint: complaint.replace(/^(fatal|error): /, '').trim() };
}

/** Runs git and returns its output, or throws what it complained about. */
export function git(args: readonly string[], options: GitOptions): Buffer {
  const result = tryGit(args, options);
  if (!result.ok) throw new InputError(result.complaint || `git ${args[0]} failed`);
  return result.stdout;
}
