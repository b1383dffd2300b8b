// Runs the test suite under wine, with Node and Python for Windows. The arguments are vitest's, such as paths of tests.
// WINDOWS_NODE=20 chooses another release of Node. WINE_FOLDER names a folder that keeps the set-up for the next run.
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { canRunWine, nodeUnderWine } from './support/wine.mjs';

const { WINDOWS_NODE = '22', WINE_FOLDER } = process.env;

if (process.platform !== 'linux' || !canRunWine()) {
  console.error(`This needs Linux with micromamba, wine and MinGW. On Windows itself, run \`npm test\`.
Debian: apt-get install --no-install-recommends wine wine64 gcc-mingw-w64-x86-64-win32`);
  process.exit(2);
}

const top = WINE_FOLDER ? path.resolve(WINE_FOLDER) : fs.mkdtempSync(path.join(os.tmpdir(), 'trimline-wine-'));
try {
  const vitest = ['node_modules/vitest/vitest.mjs', 'run', ...process.argv.slice(2)];
  process.exitCode = await nodeUnderWine(top, WINDOWS_NODE, vitest);
} finally {
  if (!WINE_FOLDER) fs.rmSync(top, { recursive: true, force: true });
}
