// Runs test/windows/ with Node for Windows: directly on Windows, and elsewhere under wine, with conda-forge's Node.
import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { fileURLToPath } from 'node:url';
import { run } from './support/commands.mjs';
import { fromCondaForge, hasMicromamba } from './support/conda-forge.mjs';

const CASES = fileURLToPath(new URL('../test/windows/cases.mjs', import.meta.url));
const NODE_VERSION = '22';

function underWine(top) {
  const env = { WINEPREFIX: path.join(top, 'wine'), WINEDEBUG: '-all', WINEDLLOVERRIDES: 'mscoree,mshtml=' };
  const node = path.join(fromCondaForge(`nodejs=${NODE_VERSION}`, top, { platform: 'win-64' }), 'node.exe');
  // Node's streams fail on a Unix pipe there, so the report goes through a file.
  const report = path.join(top, 'report');
  const output = fs.openSync(report, 'w');
  const wine = (...args) =>
    spawnSync('wine', args, { env: { ...process.env, ...env }, stdio: ['ignore', output, output] }).status;
  const status = wine('winecfg', '-v', 'win10') ?? 1;
  const result = status === 0 ? wine(node, '--test-reporter=spec', `Z:${CASES}`) : status;
  process.stdout.write(fs.readFileSync(report));
  run(['wineserver', '--wait'], top, { env });
  return result;
}

if (process.platform === 'win32') {
  process.exitCode = spawnSync(process.execPath, [CASES], { stdio: 'inherit' }).status ?? 1;
} else if (spawnSync('wine', ['--version']).error || !hasMicromamba()) {
  console.error('This needs wine (Debian: apt-get install --no-install-recommends wine wine64) and micromamba.');
  process.exitCode = 2;
} else {
  const top = fs.mkdtempSync(path.join(os.tmpdir(), 'trimline-wine-'));
  try {
    process.exitCode = underWine(top) ?? 1;
  } finally {
    fs.rmSync(top, { recursive: true, force: true });
  }
}
