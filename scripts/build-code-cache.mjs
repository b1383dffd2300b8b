// Makes the code cache that ships beside the bundle in the way that a user's is made: by running trimline.
import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';

/** V8 compiles only what runs, so this is what most projects hold. Each addition makes every start a little slower. */
const PROJECT = {
  '.editorconfig':
    'root = true\n\n[*]\ncharset = utf-8\nend_of_line = lf\nindent_style = space\nindent_size = 2\n' +
    'insert_final_newline = true\ntrim_trailing_whitespace = true\n\n[*.{md,yml}]\nindent_size = 4\n',
  '.git/HEAD': 'ref: refs/heads/main\n',
  '.git/config': '[core]\n\tbare = false\n',
  // An index with no entries.
  '.git/index': 'DIRC\0\0\0\x02'.padEnd(32, '\0'),
  '.gitignore': '/dist/\n*.log\n',
  '.gitattributes': '* text=auto\n*.sh text eol=lf\n',
  '.prettierignore': 'dist\n',
  LICENSE: 'a \u00a9\n',
  'a.sh': '#!/bin/sh\ncat <<A "$a"\nA \nA\n',
  'logo.png': '\x89PNG\0',
  'package-lock.json': '{}\n',
  'debug.log': '',
  'src/a.c': 'int a; \r\n\tint b; // "b"\n',
  'src/a.js': 'const a = `b`; \n',
  'src/a.py': 'a = "b" \nb = 1',
  'src/clean.c': 'int a;\n',
  'test/fixtures/a.txt': '',
  'test/unit/a.js': 'a;\n',
  'test/unit/a.json': '',
};

export function buildCodeCache() {
  const top = fs.mkdtempSync(path.join(os.tmpdir(), 'trimline-build-'));
  const project = path.join(top, 'project');
  const env = { SystemRoot: process.env.SystemRoot, HOME: top, USERPROFILE: top, XDG_CACHE_HOME: top };
  try {
    for (const name of ['.git/objects', '.git/refs', ...Object.keys(PROJECT).map(path.dirname)])
      fs.mkdirSync(path.join(project, name), { recursive: true });
    for (const [name, text] of Object.entries(PROJECT)) fs.writeFileSync(path.join(project, name), text);
    const args = [path.resolve('bin/trimline.js'), 'check', '.', 'src/a.c'];
    const { status, stderr } = spawnSync(process.execPath, args, { cwd: project, env, encoding: 'utf8' });
    if (status !== 1) throw new Error(`the built trimline found nothing, or failed: ${stderr}`);
    const folder = path.join(top, 'trimline', 'code');
    fs.copyFileSync(path.join(folder, fs.readdirSync(folder)[0]), 'dist/trimline.cjs.cache');
  } finally {
    fs.rmSync(top, { recursive: true, force: true });
  }
}
