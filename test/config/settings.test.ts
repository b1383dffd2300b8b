import fs from 'node:fs';
import { describe, expect, test } from 'vitest';
import { utf16 } from '../support/core.js';
import { config, sandbox } from '../support/sandbox.js';

const TRIM = 'trim_trailing_whitespace = true';
const rulesOf = (box, ...args) => box.json(['check', ...args]).findings.map(({ rule }) => rule);

describe('a config reads the same however it was saved', () => {
  const text = `# caf\xe9\nroot = true\n[*.txt]\n${TRIM}\nend_of_line = crlf\n`;
  test.each([
    ['windows-1252', text],
    ['with a BOM', `\xef\xbb\xbf${text.slice(7)}`],
    ['UTF-16', utf16(`\ufeff${text}`)],
    ['UTF-16BE', Buffer.from(`\ufeff${text}`, 'utf16le').swap16()],
    ['UTF-16 without a BOM', utf16(text)],
    ['CRLF', text.replaceAll('\n', '\r\n')],
    ['CR', text.replaceAll('\n', '\r')],
    ['capitals', text.toUpperCase().replace('TXT', 'txt')],
    ['indented, with no final newline', text.replaceAll('\n', ' \n\t').trimEnd()],
  ])('%s', (_name, saved) => {
    const box = sandbox({ '.editorconfig': saved, 'a.txt': 'a \n' });
    expect(box.run(['fix', 'a.txt'])).toMatchObject({ status: 0, stderr: '' });
    expect(box.read('a.txt')).toBe('a\r\n');
  });
});

test.each(['False', 'UNSET', 'off', 'disabled'])('%s turns a rule off', (value) => {
  const box = sandbox({
    '.editorconfig': config(TRIM, '[a]', `trim_trailing_whitespace = ${value}`),
    a: 'a \n',
    b: 'b \n',
  });
  expect(box.paths()).toEqual(['b']);
});

test('the nearest config wins for every file, and only root = true ends the search', () => {
  const box = sandbox({
    '.editorconfig': config(TRIM),
    'off/.editorconfig': '[*]\ntrim_trailing_whitespace = false\n',
    'on/.editorconfig': 'root = False\n',
    'own/.editorconfig': 'ROOT = True\n',
    ...Object.fromEntries(['off/a', 'off/b', 'off/c', 'on/a', 'on/b', 'own/a'].map((name) => [name, 'x \n'])),
  });
  expect(box.paths()).toEqual(['on/a', 'on/b']);
});

test('defaults hold only where there is no config, and flags win', () => {
  const box = sandbox({ a: 'a \r\nb\nc' });
  expect(rulesOf(box)).toEqual(['trim_trailing_whitespace', 'end_of_line', 'insert_final_newline']);
  expect(rulesOf(box, '--set', 'trimline_end_of_line=unset', '--set', 'insert_final_newline=off')).toEqual([
    'trim_trailing_whitespace',
  ]);
  expect(rulesOf(box, '--no-editorconfig')).toEqual([]);
  box.write({ '.editorconfig': 'root = true\n' });
  expect(rulesOf(box)).toEqual([]);
});

test('a prefixed property wins wherever it stands, and an extra one needs its prefix', () => {
  const box = sandbox({
    '.editorconfig': config('trimline_end_of_line = lf', 'end_of_line = crlf', 'max_blank_lines = 0'),
    a: 'a\n\nb\n',
  });
  expect(box.run(['check'])).toMatchObject({ status: 0, stderr: '' });
});

test.each(['{a,b}', '{1..3}', '[x]', '#(y)'])('a config works inside a directory named %s', (name) => {
  const box = sandbox({
    [`${name}/.editorconfig`]: `root = true\n[lib/**.c]\n${TRIM}\n`,
    [`${name}/lib/x/a.c`]: 'a \n',
  });
  expect(box.paths()).toEqual([`${name}/lib/x/a.c`]);
});

test.each([
  ['*.{c,h}', ['a.c', 'x/.h'], ['a.cc', 'c']],
  ['{Makefile,*.mk}', ['Makefile', 'x/a.mk'], ['aMakefile']],
  ['/a.c', ['a.c'], ['x/a.c']],
  ['x/*.c', ['x/a.c'], ['x/y/a.c', 'y/x/a.c']],
  ['x/**', ['x/a', 'x/y/z'], ['xa']],
  ['a**z.c', ['az.c', 'am/nz.c'], ['bz.c']],
  ['f{1..12}', ['f1', 'f12'], ['f13', 'f0']],
  ['[!a]?.c', ['bb.c'], ['ab.c', 'b.c']],
  ['{},b}.h', ['{},b}.h'], ['b.h']],
  ['+(a).c', ['+(a).c'], ['a.c']],
])('the section [%s]', (glob, matching, others) => {
  const box = sandbox(Object.fromEntries([...matching, ...others].map((name) => [name, 'x \n'])));
  box.write({ '.editorconfig': `root = true\n[${glob}]\n${TRIM}\n` });
  expect(box.paths()).toEqual([...matching].sort());
});

test.each([
  ['a line that is no setting', 'garbage', /cannot read "garbage"/],
  ['a comment after a section', '[*.js] # note', /a comment needs a line of its own/],
  ['a huge range', '[f{1..999999999}]', /limit of 2048 patterns/],
  ['many braces', `[${'{a,b}'.repeat(20)}]`, /limit of 2048 patterns/],
  ['many wildcards', `[${'*a'.repeat(12)}]`, /limit of 8 wildcards/],
  ['a long section', `[${'a'.repeat(5000)}]`, /limit of 4096 characters/],
])('%s is an error that spares the files under it alone', (_name, line, message) => {
  const box = sandbox({ 'bad/.editorconfig': config(TRIM, line), 'bad/a': 'a \n', 'bad/b': 'b \n', c: 'c \n' });
  const { status, stderr } = box.run(['fix']);
  expect(status).toBe(2);
  expect(stderr).toMatch(/^error: bad\/\.editorconfig:4: .*\n$/);
  expect(stderr).toMatch(message);
  expect([box.read('bad/a'), box.read('c')]).toEqual(['a \n', 'c\n']);
});

test('a config past the size limit is refused', () => {
  const box = sandbox({ '.editorconfig': '#'.repeat(2 ** 20 + 1), a: 'a\n' });
  expect(box.json(['check']).errors).toEqual([{ path: '.editorconfig', message: 'larger than the limit of 1 MiB' }]);
});

test('a directory named .editorconfig is no config', () => {
  const box = sandbox({ a: 'a \n' });
  fs.mkdirSync(box.at('.editorconfig'));
  expect(box.paths()).toEqual(['a']);
});

test('a bad value and an unknown key warn once, with their line', () => {
  const lines = [
    'end_of_line = "lf"',
    'insert_final_newline = true # yes',
    'trimline_max_blank_line = 1',
    'other_tool = x',
    'indent_size = 1e1',
  ];
  const box = sandbox({ '.editorconfig': config(...lines), a: 'a\r\nb', b: 'b' });
  const { status, stderr } = box.run(['check']);
  expect(status).toBe(0);
  expect(stderr.match(/^warning: \.editorconfig:\d/gm).map((line) => line.at(-1))).toEqual(['3', '4', '5', '7']);
  expect(stderr).toContain('did you mean trimline_max_blank_lines?');
});

test.each([
  [['trimline_replace_tabs = 2', 'trimline_replace_spaces = 2'], /replace_tabs = 2 and replace_spaces = 2/],
  [['trimline_replace_tabs = 2', 'indent_style = tab'], /replace_tabs = 2 and indent_style = tab/],
  [
    ['trimline_blank_files = empty', 'trimline_empty_files = one-line'],
    /blank_files = empty and empty_files = one-line/,
  ],
  [['trimline_replace_spaces = 0'], /replace_spaces: expected a whole number from 1/],
])('%j stops a fix before any file is touched', (lines, message) => {
  const box = sandbox({ '.editorconfig': config(TRIM, '[z]', ...lines), a: 'a \n', z: 'z \n' });
  expect(box.run(['fix'])).toMatchObject({ status: 2, stderr: expect.stringMatching(message) });
  expect([box.read('a'), box.read('z')]).toEqual(['a \n', 'z \n']);
});

test("editorconfig-checker's config excludes and disables, from any directory", () => {
  const box = sandbox({
    '.editorconfig': config(TRIM, 'indent_style = space'),
    '.ecrc':
      '\xef\xbb\xbf{"exclude": ["(?i)^SRC/gen/"], "Disable": {"Indentation": true, "TrimTrailingWhitespace": false}}',
    'src/gen/a': 'a \n',
    'src/b': '\tb\n',
    'src/c': 'c \n',
  });
  expect(box.paths([], { cwd: 'src' })).toEqual(['c']);
  box.write({ '.ecrc': '{"Exclude": [' });
  expect(box.run(['check'])).toMatchObject({
    status: 2,
    stderr: expect.stringMatching(/^error: \.ecrc: not valid JSON.*\n$/),
  });
});
