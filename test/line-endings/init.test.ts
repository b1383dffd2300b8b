import fs from 'node:fs';
import { expect, test } from 'vitest';
import { config, sandbox } from '../support/sandbox.js';
import { cloneOf, MODES, origin, STRICT, statusOf, verdictOf } from './support.js';

const INIT = ['init', '--gitattributes'];
const linesOf = (box) =>
  box
    .run([...INIT, '--stdout'])
    .stdout.split(/\r?\n/)
    .slice(1, -2);

test.each(['lf', 'crlf', 'auto', undefined])('end_of_line = %s: each file is right in every clone', (ending) => {
  const exact = {
    run: '#!/bin/sh\nls\n',
    'my tools/a[1].py': '#!/usr/bin/env python3\n',
    '.husky/pre-commit': 'npm test\n',
    Makefile: 'a:\n\tb\n',
    'fixtures/lf.txt': 'a\n',
    'fixtures/crlf.txt': 'a\r\n',
    'fixtures/mixed.txt': 'a\r\nb\n',
    'a.patch': 'a\n',
    'a.pdf': '%PDF-1.4\na\n',
    'a.png': '\x89PNG\r\n\x1a\n\0',
    'wide.txt': '\xff\xfea\0\r\0\n\0',
  };
  const files = { ...exact, 'a.txt': 'a\r\nb\n', 'b.py': 'b\r\n', 'a.sh': 'ls\r\n', 'a.cmd': 'goto a\n:a\n' };
  const source = origin({ ...files, ...(ending && { '.editorconfig': config(`end_of_line = ${ending}`) }) });
  const work = cloneOf(source, 'true');
  work.run(INIT);
  work.git('add', '--all');
  work.run(['fix', '--renormalize', '--unsafe']);
  work.git('commit', '-m', 'cure');
  // Git converts no UTF-16, so its CRLF stays a finding where the config, given or inferred, says LF.
  const left = (ending ?? 'lf') === 'lf' ? ['wide.txt end_of_line'] : [];
  const clones = MODES.map((mode) => cloneOf(work, mode));
  for (const box of clones) {
    expect([statusOf(box), verdictOf(box, [...STRICT, '--set', 'charset=unset'])]).toEqual(['', left]);
    expect(Object.keys(exact).map(box.read)).toEqual(Object.values(exact));
    expect(['a.sh', 'a.cmd'].map(box.read)).toEqual(['ls\n', 'goto a\r\n:a\r\n']);
    if (ending === 'lf' || ending === 'crlf') expect(box.read('b.py')).toBe(ending === 'lf' ? 'b\n' : 'b\r\n');
  }
  expect(clones.map(linesOf)).toEqual(MODES.map(() => linesOf(work)));
});

test('sections become lines, for files to come too', () => {
  const sections = [
    '[*.{sln,vb}]',
    'end_of_line = crlf',
    '[win/**.txt]',
    'end_of_line = crlf',
    '[/data/**]',
    'end_of_line = unset',
  ];
  const box = sandbox({
    '.editorconfig': config('end_of_line = lf', ...sections, '[*.js]', 'end_of_line = native'),
    'sub/.editorconfig': '[*.c]\nend_of_line = crlf\n',
  });
  expect(linesOf(box)).toEqual([
    '* text=auto eol=lf',
    '*.sln text=auto eol=crlf',
    '*.vb text=auto eol=crlf',
    '/win/**/*.txt text=auto eol=crlf',
    '/data/** !text !eol',
    '*.sh text=auto eol=lf',
    '*.bat text=auto eol=crlf',
    '*.cmd text=auto eol=crlf',
    '*.js text=auto !eol',
    '/sub/**/*.c text=auto eol=crlf',
  ]);
  expect(fs.existsSync(box.at('.gitattributes'))).toBe(false);
});

test('a folder of fixtures takes one line, and what the old spelling marked stays exact', () => {
  const files = { 'test/fixtures/a': 'a\r\n', 'test/fixtures/b': 'b\r\n', 'test/fixtures/c': 'c\n', 'a.dat': 'a\r\n' };
  const box = origin({ '.editorconfig': config('end_of_line = lf'), ...files }, '*.dat -crlf\n');
  expect(linesOf(box).slice(3)).toEqual(['/a.dat -text', '/test/fixtures/** -text']);
});

test('a committed node_modules is checked out as before', () => {
  const box = origin({ '.editorconfig': config('end_of_line = crlf'), 'node_modules/a/run': '#!/bin/sh\n' });
  box.run(INIT);
  box.git('add', '.gitattributes');
  box.git('commit', '-m', 'next');
  expect(cloneOf(box).read('node_modules/a/run')).toBe('#!/bin/sh\n');
});

test('a string that CRLF would change is named, with the line that keeps it', () => {
  const box = origin({
    '.editorconfig': config('end_of_line = crlf'),
    'a.php': "<?php\n$a = 'b\nc';\n",
    'b.php': '<?php\n',
  });
  const [, line] = /^warning: a\.php: gets CRLF.*put "(.*)" last in \.gitattributes\n$/.exec(box.run(INIT).stderr);
  box.write({ '.gitattributes': `${box.read('.gitattributes')}${line}\r\n` });
  box.git('add', '.gitattributes');
  box.git('commit', '-m', 'next');
  expect(['a.php', 'b.php'].map(cloneOf(box).read)).toEqual([box.read('a.php'), '<?php\r\n']);
});

test('a binary file that the user calls text gets no CRLF from the block', () => {
  const box = origin({ '.editorconfig': config('end_of_line = crlf'), 'a.bin': '\0\n' }, '* text\n');
  box.run(INIT);
  box.git('commit', '-m', 'next', '.gitattributes');
  expect(cloneOf(box).read('a.bin')).toBe('\0\n');
});

test("the user's bytes stay, their lines win, and those that contradict the config are named", () => {
  const own = '# caf\xe9\r\n*.txt eol=crlf\r\n*.psd -text';
  const box = origin(
    { '.editorconfig': config('end_of_line = lf'), 'a.txt': 'a\n', 'b.txt': 'b\n', 'a.psd': 'a\n' },
    `\xef\xbb\xbf${own}`,
  );
  const { stderr } = box.run(INIT);
  const text = box.read('.gitattributes');
  expect([text.startsWith('\xef\xbb\xbf# BEGIN'), text.endsWith(`# END trimline\r\n\r\n${own}`)]).toEqual([true, true]);
  const line = text.split('\n').indexOf('*.txt eol=crlf\r') + 1;
  expect(stderr).toMatch(new RegExp(`^warning: \\.gitattributes:${line}: eol=crlf wins.*\\n$`));
  expect(box.run(INIT)).toMatchObject({ stderr, stdout: expect.stringContaining('up to date') });
  box.write({ '.editorconfig': config('end_of_line = crlf') });
  box.run(INIT);
  expect(box.read('.gitattributes').match(/^\* .*|BEGIN/gm)).toEqual(['BEGIN', '* text=auto eol=crlf']);
});

test.each([
  ['a block without its end', '# BEGIN trimline\n*.a text\n'],
  ['UTF-16', '\xff\xfe*\0 \0'],
])('%s is refused, and nothing is written', (_, text) => {
  const box = sandbox({ '.gitattributes': text });
  expect(box.run(INIT)).toMatchObject({ status: 2, stderr: expect.stringContaining('.gitattributes') });
  expect([box.read('.gitattributes'), fs.existsSync(box.at('.editorconfig'))]).toEqual([text, false]);
});

test('a symlink is refused', () => {
  const box = sandbox({ target: 'a text\n' });
  box.symlink('target', '.gitattributes');
  expect([box.run(INIT).status, box.read('target')]).toEqual([2, 'a text\n']);
});
