import iconv from 'iconv-lite';
import { describe, expect, test } from 'vitest';
import { isLinux } from '../support/platform.js';
import { config } from '../support/sandbox.js';
import { RULES, repository } from './support.js';

const encoded = (text, encoding) => iconv.encode(text, encoding).toString('latin1');
const utf8 = (text) => encoded(text, 'utf-8');

const project = (name, ...rules) =>
  repository({
    '.editorconfig': config('[a.*]', ...RULES, ...rules),
    '.gitattributes': `a.* working-tree-encoding${name === true ? '' : `=${name}`}\n`,
  });

/** What git makes of the file as it is on disk. */
function added(box) {
  box.git('add', 'a.txt');
  return box.git('show', ':a.txt');
}

/** Git's name, ours for the same bytes, and what the file opens with. */
const WRITABLE = [
  ['UTF-16LE', 'utf-16le', ''],
  // Only the iconv of glibc takes this name without its dash.
  [isLinux ? 'utf16be' : 'utf-16be', 'utf-16be', ''],
  ['UTF-16', 'utf-16le', '\ufeff'],
  ['UTF-16', 'utf-16be', '\ufeff'],
  ['UTF-16LE-BOM', 'utf-16le', '\ufeff'],
  ['UTF-32LE', 'utf-32le', ''],
  ['UTF-32BE', 'utf-32be', ''],
  ['UTF-32', 'utf-32be', '\ufeff'],
  ['UCS-2LE', 'utf-16le', ''],
  ['SHIFT-JIS', 'shift_jis', ''],
  ['EUC-JP', 'euc-jp', ''],
];

describe.each(WRITABLE)('%s as %s', (name, encoding, bom) => {
  const bytes = (text) => encoded(bom + text, encoding);

  test('is fixed in its encoding, whatever charset says', () => {
    const box = project(name, 'charset = utf-8-bom', 'trimline_source_charset = windows-1251');
    box.write({ 'a.txt': bytes('日本語') });
    expect(box.run(['filter', '--stdin-filepath', 'a.txt'], { input: box.read('a.txt') }).bytes).toBe(
      bytes('日本語\n'),
    );
    expect(box.run(['fix', '--unsafe']).status).toBe(0);
    expect([box.read('a.txt'), added(box)]).toEqual([bytes('日本語\n'), utf8('日本語\n')]);
  });

  test.each([['--staged'], ['--since=HEAD']])('has the same changed lines fixed in both copies by %s', (scope) => {
    const box = project(name, 'trimline_max_blank_lines = 1');
    box.stage({ 'a.txt': bytes('上 \n\n中\n\n下\n') });
    box.commit([]);
    box.stage({ 'a.txt': bytes('上 \n\n\n下\n新 \n語') });
    expect(box.run(['fix', scope, '--changed-lines'])).toMatchObject({ status: 0, stderr: '' });
    const fixed = '上 \n\n下\n新\n語\n';
    if (scope === '--staged') expect(box.git('show', ':a.txt')).toBe(utf8(fixed));
    expect([box.read('a.txt'), added(box)]).toEqual([bytes(fixed), utf8(fixed)]);
  });
});

test.each([
  ['UTF-16', '\xff\xfe\n\0'],
  ['UTF-32BE', '\0\0\0\n'],
])('the line that an empty file gets is %s', (name, expected) => {
  const box = project(name, 'trimline_empty_files = one-line');
  box.write({ 'a.txt': '' });
  box.run(['fix']);
  expect([box.read('a.txt'), added(box)]).toEqual([expected, '\n']);
});

test.each([
  ['its characters are judged', '\x93\xe9\x94 \n', '"\xe9"\n'],
  ['bytes that are UTF-8 by chance are no character', '\xe9 \xe2\x80\xa6 \n', '\xe9 \xe2\x80\xa6\n'],
  ['a file that may still be UTF-8 loses only whitespace', utf8('a\u2014\u00a0b \n'), utf8('a\u2014\u00a0b\n')],
])('in CP1252, %s', (_, before, after) => {
  const box = project('CP1252', 'trimline_ascii_punctuation = true');
  box.write({ 'a.txt': before });
  box.run(['fix', '--unsafe']);
  expect([box.read('a.txt'), added(box)]).toEqual([after, utf8(iconv.decode(Buffer.from(after, 'latin1'), 'cp1252'))]);
});

test('a line is as long on disk as in the index', () => {
  const box = project('SHIFT-JIS', 'max_line_length = 4');
  box.stage({ 'a.txt': encoded('日本語\n日本語の本\n', 'shift_jis') });
  const { findings } = box.json(['check']);
  expect([findings.map(({ line }) => line), box.json(['check', '--staged']).findings]).toEqual([[2], findings]);
});

test('a blank stays after a character that ends in the byte of a backslash', () => {
  const box = project('SHIFT-JIS');
  box.write({ 'a.sh': encoded('echo 表 \necho b \n', 'shift_jis') });
  box.run(['fix']);
  expect(box.read('a.sh')).toBe(encoded('echo 表 \necho b\n', 'shift_jis'));
});

test.each([
  ['CP1252', '// \xa9 Acme\n\nint a;\n', /^$/],
  ['SHIFT-JIS', 'int a;\n', /a character that SHIFT-JIS lacks/],
])('a licence header is written in %s, or not at all', (name, expected, stderr) => {
  const box = project(name, 'trimline_license_header = true');
  const styleguide = 'cppHeaderFileInclude {\n  \\.h$\n}\n';
  box.write({ '.styleguide': styleguide, '.styleguide-license': utf8('// © Acme\n'), 'a.h': 'int a;\n' });
  expect([box.run(['fix', '--unsafe']).stderr, box.read('a.h')]).toEqual([expect.stringMatching(stderr), expected]);
});

test.each([
  ['IBM037', '\x81\x40\x25\x82', 'cannot write'],
  ['ISO-2022-JP', '\x1b$BF|', 'cannot write'],
  ['UTF-7', '+ZeU', 'cannot write'],
  ['UTF-16BE-BOM', '\xfe\xff\0a', 'cannot write'],
  ['constructor', 'a ', 'cannot write'],
  [true, 'a ', 'cannot write'],
  ['UTF-16', 'a\0 \0', 'lacks the BOM'],
  ['UTF-32', '\xff\xfea\0', 'lacks the BOM'],
  ['UTF-16LE', '\xff\xfea\0', 'has a BOM'],
  ['UTF-16LE', 'ab \n', 'looks like UTF-8'],
  ['UTF-16LE', '\0a\0 \0\n', 'looks like utf-16be'],
  ['UTF-16LE', 'a\0 ', 'not valid'],
  ['UTF-16LE', '\0\xd8 \0', 'not valid'],
  ['CP1252', '\xff\xfea\0', 'looks like utf-16le'],
])('under %s, %j is left', (name, text, reason) => {
  const box = project(name);
  box.write({ 'a.txt': text });
  const { status, stdout, stderr } = box.run(['fix', '--unsafe', '--verbose']);
  expect([status, stdout + stderr, box.read('a.txt')]).toEqual([0, expect.stringContaining(reason), text]);
});

test('the blob of a file that cannot be written is left too', () => {
  const box = project('ISO-2022-JP');
  box.stage({ 'a.txt': 'a \n' });
  expect([box.run(['fix', '--staged']).status, box.git('show', ':a.txt')]).toEqual([0, 'a \n']);
});

test('no fix brings a BOM to the front where git allows none', () => {
  const box = project('UTF-16LE', 'trimline_trim_leading_blank_lines = true');
  const text = encoded('\n\ufeffa\n', 'utf-16le');
  box.write({ 'a.txt': text });
  expect([box.run(['fix', '--unsafe']).stderr, box.read('a.txt')]).toEqual([expect.stringContaining('BOM'), text]);
});

test("an editor's text is UTF-8, and explain names the encoding", () => {
  const box = project('UTF-16LE');
  expect(box.run(['filter', '--stdin-filepath', 'a.txt'], { input: utf8('日本 ') }).stdout).toBe('日本\n');
  expect(box.run(['explain', 'a.txt']).stdout).toContain('read and written as UTF-16LE');
});

test('a long stream is not converted by a source_charset', () => {
  const box = project('CP1252', 'charset = utf-8', 'trimline_source_charset = windows-1252');
  const input = `${`${'a'.repeat(1023)}\n`.repeat(17 * 1024)}\xe9\n`;
  expect(box.run(['filter', '--stdin-filepath', 'a.txt'], { input }).bytes.slice(-3)).toBe('\n\xe9\n');
});

test('fix --staged writes each copy in its own encoding, though they were the same bytes', () => {
  const box = project('UTF-16', 'trimline_empty_files = one-line');
  box.stage({ 'a.txt': '' });
  box.run(['fix', '--staged']);
  expect([box.git('show', ':a.txt'), box.read('a.txt')]).toEqual(['\n', '\xff\xfe\n\0']);
});

test('fix --staged says so where it skips the working file', () => {
  const box = project('UTF-16LE');
  box.stage({ 'a.txt': '-N,g' });
  expect([box.run(['fix', '--staged']).stderr, box.read('a.txt')]).toEqual([
    expect.stringMatching(/only the staged copy is fixed.*looks like UTF-8/),
    '-N,g',
  ]);
});

test('CRLF passes where git converts it', () => {
  const box = project('UTF-16');
  box.git('config', 'core.autocrlf', 'true');
  box.write({ 'a.txt': '\xff\xfea\0\r\0\n\0' });
  expect([box.paths(), added(box)]).toEqual([[], 'a\n']);
});

test.each([
  ['UTF-16', '\xff\xfe\xe9\0 \0\n\0'],
  ['UTF-32BE', '\0\0\0\xe9\0\0\0 '],
  ['CP1252', '\xe9 \n'],
])('git applies the --diff of %s', (name, text) => {
  const box = project(name);
  box.write({ 'a.txt': text });
  expect(box.exec('git', ['apply'], { input: box.run(['check', '--diff']).bytes }).status).toBe(0);
  expect(added(box)).toBe(utf8('é\n'));
});

test('filter takes a named file for what the attribute says, though it looks like UTF-8', () => {
  const box = project('UTF-16LE');
  box.write({ 'a.txt': '-N,g' });
  box.run(['filter', 'a.txt', '-o', 'a.txt']);
  expect(added(box)).toBe(utf8('中本'));
});
