import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { fileURLToPath } from 'node:url';

const CLI = fileURLToPath(new URL('../../bin/trimline.js', import.meta.url));

export const WORK = fs.mkdtempSync(path.join(os.tmpdir(), 'trimline-verify-'));

const settings = '[user]\nname = verify\nemail = verify@example.com\n[safe]\ndirectory = *\n[gc]\nauto = 0\n';
fs.writeFileSync(path.join(WORK, 'gitconfig'), settings);
const env = {
  ...process.env,
  GIT_CONFIG_GLOBAL: path.join(WORK, 'gitconfig'),
  GIT_CONFIG_NOSYSTEM: '1',
  XDG_STATE_HOME: WORK,
};

/** A new clone, with the commands to run in it. */
export function clone(source, autocrlf = 'false') {
  const cwd = fs.mkdtempSync(path.join(WORK, 'clone-'));
  const spawn = (command, args) => spawnSync(command, args, { cwd, env, encoding: 'utf8', maxBuffer: 2 ** 30 });
  const passing = (result, allowed) => {
    if (!allowed.includes(result.status)) throw new Error(`exit ${result.status}: ${result.stderr}`);
    return result.stdout;
  };
  const git = (...args) => passing(spawn('git', args), [0]).trim();
  git('clone', '--quiet', '--shared', '-c', `core.autocrlf=${autocrlf}`, source, '.');
  return {
    cwd,
    git,
    succeeds: (...args) => spawn('git', args).status === 0,
    trimline: (...args) => passing(spawn(process.execPath, [CLI, ...args]), [0, 1]),
    remove: () => fs.rmSync(cwd, { recursive: true }),
  };
}
