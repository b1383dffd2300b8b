import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';

// On Windows npm is a batch file, which needs a shell, so its script is run directly. `npm run` says where that is.
assert(process.env.npm_execpath, 'start this with `npm run`');
export const NPM = [process.execPath, process.env.npm_execpath];

/** Returns what the command printed, unless it exits otherwise than with `status`. */
export function run([command, ...args], cwd, { status = 0, env } = {}) {
  const result = spawnSync(command, args, {
    cwd,
    env: { ...process.env, ...env },
    encoding: 'utf8',
    maxBuffer: 2 ** 28,
    timeout: 15 * 60_000,
  });
  const output = result.error ?? result.stdout.slice(-2000) + result.stderr;
  assert.equal(result.status, status, `${command} ${args.join(' ')}\n${output}`);
  return result.stdout;
}
