import fs from 'node:fs';
import { expect, test } from 'vitest';
import { CLI, sandbox } from '../support/sandbox.js';

test("each release of Electron, on which VS Code runs a project's trimline, has a code cache of its own", () => {
  const box = sandbox({ 'electron.cjs': 'process.versions.electron = process.env.RELEASE;' });
  for (const RELEASE of ['30.0.1', '30.0.2']) {
    const env = { RELEASE, XDG_CACHE_HOME: box.at('cache') };
    box.exec(process.execPath, ['--require', './electron.cjs', CLI, '--lsp'], { env });
  }
  expect(fs.readdirSync(box.at('cache/trimline/code'))).toHaveLength(2);
});
