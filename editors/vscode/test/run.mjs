// Drives build/trimline.vsix in a real VS Code. Names of parts, such as `trust`, run those alone, and `--picture` writes
// docs/vscode.png instead.
import assert from 'node:assert/strict';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { test } from 'node:test';
import { startCodeServer } from './code-server.mjs';
import { releases, trust } from './copies.mjs';
import { editing } from './editing.mjs';
import { Editor } from './editor.mjs';
import { picture } from './picture.mjs';
import { projectIn } from './projects.mjs';
import { trimming } from './trimming.mjs';

const TESTS = { editing, trust, releases, trimming };
const PARTS = { ...TESTS, '--picture': picture };
const names = process.argv.length > 2 ? process.argv.slice(2) : Object.keys(TESTS);
for (const name of names) assert(name in PARTS, `expected any of: ${Object.keys(PARTS).join(', ')}`);

const top = fs.realpathSync(fs.mkdtempSync(path.join(os.tmpdir(), 'trimline-')));
const undos = [() => fs.rmSync(top, { recursive: true, force: true, maxRetries: 10 })];
async function end() {
  while (undos.length > 0) await undos.pop()();
}
for (const signal of ['SIGINT', 'SIGTERM', 'SIGHUP']) process.on(signal, () => end().finally(() => process.exit(1)));

test('VS Code', async (t) => {
  t.after(end);
  const editor = new Editor(await startCodeServer(top, (undo) => undos.push(undo)));
  for (const name of names) await t.test(name, (part) => PARTS[name](part, editor, (files) => projectIn(top, files)));
});
