import { spawnSync } from 'node:child_process';
import path from 'node:path';
import { expect, test } from 'vitest';
import { utf8, utf16 } from '../support/core.js';
import { CLI, config, sandbox } from '../support/sandbox.js';

const TRAILING = 'trim_trailing_whitespace';

/** The bytes before, the bytes after, and the diagnostics with Neovim's columns, which count bytes. */
const FILES = {
  'a.py': [
    utf8('x = "🌲" \ny = """a \nb"""\t\n'),
    utf8('x = "🌲"\ny = """a \nb"""\n'),
    `0:10:${TRAILING} 1:8:${TRAILING} 2:4:${TRAILING}`,
  ],
  'unended.txt': ['a\nb ', 'a\nb\n', expect.stringContaining(`1:1:${TRAILING}`)],
  'blank-end.txt': ['a\nb\n  ', 'a\nb\n', expect.stringContaining(`2:0:${TRAILING}`)],
  'dos.txt': ['a \r\nb\r\n', 'a\r\nb\r\n', `0:1:${TRAILING} 0:2:end_of_line`],
  'mixed.txt': ['a\nb\r\nc\r\n', 'a\nb\nc\n', '1:1:end_of_line'],
  'latin1.txt': ['\xe9 \nb\n', '\xe9\nb\n', `0:2:${TRAILING}`],
  'wide.txt': [utf16('\ufeffa \nb\n'), utf16('\ufeffa\nb\n'), `0:1:${TRAILING}`],
  'lone-cr.txt': ['a\rb\nc \nde\n', 'a\rb\nc \nde\n', expect.any(String)],
};

test('Neovim opens files, shows diagnostics, formats and saves', ({ skip }) => {
  if (spawnSync('nvim', ['--version']).error) {
    const reason = 'the Neovim test is skipped: it needs nvim 0.7 or later on the PATH (apt-get install neovim)';
    console.warn(reason);
    skip(reason);
  }
  const box = sandbox({
    '.editorconfig': config(`${TRAILING} = true`, 'insert_final_newline = true', 'end_of_line = lf', 'charset = utf-8'),
    ...Object.fromEntries(Object.entries(FILES).map(([name, [before]]) => [name, before])),
  });
  // No plugins, since the EditorConfig one of later releases would trim too.
  const flags = ['--headless', '-u', 'NONE', '-i', 'NONE', '-n', '-c', 'lua dofile(vim.env.SCRIPT)'];
  const env = { NODE: process.execPath, TRIMLINE: CLI, SCRIPT: path.join(import.meta.dirname, 'neovim.lua') };
  const report = JSON.parse(box.exec('nvim', [...flags, ...Object.keys(FILES)], { env }).stdout);
  for (const [name, [, after, found]] of Object.entries(FILES)) {
    expect({ name, seen: report[name], bytes: box.read(name) }).toEqual({
      name,
      seen: { found, line: 2 },
      bytes: after,
    });
  }
});
