import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { run } from './commands.mjs';

export const hasMicromamba = () => !spawnSync('micromamba', ['--version']).error;

/** Installs a program, such as `nodejs=24`, below `top`, and returns the folder of its environment. */
export function fromCondaForge(spec, top, { platform } = {}) {
  const prefix = path.join(fs.mkdtempSync(path.join(top, 'program-')), 'env');
  const source = ['--override-channels', '--channel', 'conda-forge', ...(platform ? ['--platform', platform] : [])];
  run(['micromamba', 'create', '--quiet', '--yes', '--prefix', prefix, ...source, spec], top);
  return prefix;
}
