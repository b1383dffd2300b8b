// A temporary clone, and pre-commit's verdict on its files.

import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { fileURLToPath } from 'node:url';
import { clone as plainClone, WORK } from '../support/clone.mjs';

const CONFIG = path.join(WORK, 'config.yaml');
fs.mkdirSync(path.join(WORK, 'bin'));
fs.symlinkSync(fileURLToPath(new URL('../../bin/trimline.js', import.meta.url)), path.join(WORK, 'bin', 'trimline'));
const env = {
  ...process.env,
  PATH: [path.join(WORK, 'bin'), process.env.PATH].join(path.delimiter),
  GIT_CONFIG_GLOBAL: path.join(WORK, 'gitconfig'),
  GIT_CONFIG_NOSYSTEM: '1',
  PRE_COMMIT_HOME: path.join(WORK, 'pre-commit'),
  XDG_STATE_HOME: WORK,
  NO_COLOR: '1',
};

/** Whether a hook's output has this path, and not just a longer one. */
function mentions(output, name) {
  if (!output.includes(name)) return false;
  return new RegExp(`(?<!\\S)${name.replace(/[^\w/]/g, '\\$&')}(?![^\\s:])`).test(
    output.replace(/\p{Cc}\[[\d;]*m/gu, ''),
  );
}

export function clone(source) {
  const { cwd, git, remove } = plainClone(source);
  const at = (name) => path.join(cwd, name);
  return {
    at,
    git,
    files: git('ls-files', '-z')
      .split('\0')
      .filter((name) => name !== '' && fs.lstatSync(at(name), { throwIfNoEntry: false })?.isFile()),
    /** The files that a failing hook names. pre-commit prints nothing of a hook that passes. */
    failing(config, names, scope = ['--files', ...names]) {
      fs.writeFileSync(CONFIG, JSON.stringify(config));
      const args = ['run', '--color=never', '--config', CONFIG, ...scope];
      const options = { cwd, env, encoding: 'utf8', maxBuffer: 2 ** 30 };
      const { status, stdout, stderr, error } = spawnSync('pre-commit', args, options);
      if (status !== 0 && status !== 1) throw new Error(`pre-commit: ${error?.message ?? stdout + stderr}`);
      const failed = names.filter((name) => mentions(stdout, name));
      const hasCrashed = /^(- exit code: (?!1$)|Executable .* not found|Traceback )/m.test(stdout);
      if (hasCrashed || (status !== 0 && failed.length === 0)) throw new Error(`pre-commit failed:\n${stdout}`);
      return status === 0 ? [] : failed;
    },
    remove,
  };
}
