// Lints .github/workflows/ with actionlint from conda-forge.
import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { fromCondaForge, hasMicromamba } from './support/conda-forge.mjs';
import { ROOT } from './support/project.mjs';

const ACTIONLINT = 'actionlint=1.7.12';
/** actionlint would run these two wherever they happen to be installed, and judge differently there. */
const ALONE = ['-shellcheck=', '-pyflakes='];

if (!hasMicromamba()) {
  console.error('This needs micromamba, to fetch actionlint from conda-forge.');
  process.exit(2);
}

const top = fs.mkdtempSync(path.join(os.tmpdir(), 'trimline-actionlint-'));
try {
  const args = ['run', '--prefix', fromCondaForge(ACTIONLINT, top), 'actionlint', ...ALONE];
  process.exitCode = spawnSync('micromamba', args, { cwd: ROOT, stdio: 'inherit' }).status ?? 1;
} finally {
  fs.rmSync(top, { recursive: true, force: true });
}
