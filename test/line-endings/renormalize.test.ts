import fs from 'node:fs';
import { expect, test } from 'vitest';
import { NATIVE_ENDING } from '../support/platform.js';
import { config, sandbox } from '../support/sandbox.js';
import { blobOf, cloneOf, origin, statusOf } from './support.js';

const QUIET = { '.editorconfig': config() };
const RENORMALIZE = ['fix', '--renormalize'];
const copiesOf = (box, name) => [blobOf(box, name), box.read(name)];

test.each([
  ['text=auto eol=lf', 'false', 'a\r\nb\n', 'a\nb\n', 'a\nb\n'],
  ['text=auto eol=crlf', 'false', 'a\r\nb\n', 'a\nb\n', 'a\r\nb\r\n'],
  ['text=auto', 'false', 'a\r\n', 'a\n', `a${NATIVE_ENDING}`],
  ['text=auto', 'true', 'a\r\n', 'a\n', 'a\r\n'],
  ['text eol=lf', 'false', 'a\r\r\nb\rc\r\n', 'a\nb\rc\n', 'a\nb\rc\n'],
  ['text=auto eol=lf', 'false', 'a\rb\r\n', 'a\rb\r\n', 'a\rb\r\n'],
  ['text eol=lf', 'false', '\0\r\n', '\0\r\n', '\0\r\n'],
  ['-text', 'true', 'a\r\n', 'a\r\n', 'a\r\n'],
  ['text=auto eol=lf filter=x', 'false', 'a\r\n', 'a\r\n', 'a\r\n'],
  ['diff', 'true', 'a\r\n', 'a\r\n', 'a\r\n'],
])('under %s and core.autocrlf = %s, %j becomes %j and %j, until undo', (words, mode, blob, ...expected) => {
  const box = cloneOf(origin({ ...QUIET, a: blob }, `a ${words}\n`), mode);
  const before = copiesOf(box, 'a');
  expect(box.run(RENORMALIZE).status).toBe(0);
  expect(copiesOf(box, 'a')).toEqual(expected);
  expect(box.json(RENORMALIZE).summary.fixed).toBe(0);
  box.run(['undo']);
  expect(copiesOf(box, 'a')).toEqual(before);
});

test('it stages no edit and no other fix, and undo brings back both', () => {
  const box = cloneOf(origin({ a: 'a \r\nb\r\n', b: 'b\r\n' }, '* text=auto eol=lf\n'));
  box.write({ a: 'a \r\nedit\r\n', new: 'n\n', later: 'l\n' });
  box.git('add', '--intent-to-add', 'later');
  box.git('update-index', '--chmod=+x', 'b');
  expect(box.json(RENORMALIZE).summary).toMatchObject({ fixed: 2, renormalized: 2 });
  expect(copiesOf(box, 'a')).toEqual(['a \nb\n', 'a\nedit\n']);
  expect(box.git('diff', '--cached', '--name-only')).toBe('a\nb\n');
  expect(box.git('ls-files', '--stage', 'b')).toMatch(/^100755/);
  expect(box.run(['undo']).status).toBe(0);
  expect(copiesOf(box, 'a')).toEqual(['a \r\nb\r\n', 'a \r\nedit\r\n']);
});

test('a working copy alone is converted, and git calls it modified neither then nor after undo', () => {
  const box = origin({ ...QUIET, a: 'a\n' }, 'a eol=crlf\n');
  box.run(RENORMALIZE);
  expect([box.read('a'), box.git('diff-files', '--name-only'), statusOf(box)]).toEqual(['a\r\n', '', '']);
  box.run(['undo']);
  expect([box.read('a'), statusOf(box)]).toEqual(['a\n', '']);
});

test('a file that a plain fix has converted is no longer called modified, and an edited one is', () => {
  const box = cloneOf(origin({ '.editorconfig': config('end_of_line = lf'), a: 'a\n', b: 'b\n' }), 'true');
  box.write({ '.git/info/attributes': '* text=auto eol=lf\n', b: 'edit\n' });
  box.run(['fix']);
  expect(statusOf(box)).toContain(' M a\n');
  box.run(RENORMALIZE);
  expect(statusOf(box)).toBe(' M b\n');
});

test('a read-only file keeps both copies', () => {
  const box = cloneOf(origin({ ...QUIET, a: 'a\r\n' }, '* text=auto eol=lf\n'));
  fs.chmodSync(box.at('a'), 0o444);
  const { errors, summary } = box.json(RENORMALIZE);
  expect([errors.length, summary.fixed, ...copiesOf(box, 'a')]).toEqual([1, 0, 'a\r\n', 'a\r\n']);
});

test('undo does not call a file restored that it leaves for an edit', () => {
  const box = cloneOf(origin({ ...QUIET, a: 'a\r\n' }, '* text=auto eol=lf\n'));
  box.run(RENORMALIZE);
  box.write({ a: 'edit\n' });
  expect([box.run(['undo']).stdout, box.read('a')]).toEqual([expect.stringMatching(/^Restored 0 files/), 'edit\n']);
});

test('the CRs of an earlier checkout go from files that are kept as stored, and those of an edit stay', () => {
  const source = origin({ ...QUIET, 'fixtures/a': 'a\n', 'fixtures/b': 'b\n' });
  const [converted, edited] = ['true', 'false'].map((mode) => cloneOf(source, mode));
  for (const box of [converted, edited]) {
    box.write({ '.gitattributes': 'a -text\nb text=auto eol=lf\n', 'fixtures/a': 'a\r\n', 'fixtures/b': 'b\r\n' });
    box.run(RENORMALIZE);
  }
  expect([converted, edited].map((box) => box.read('fixtures/a') + box.read('fixtures/b'))).toEqual([
    'a\nb\n',
    'a\r\nb\r\n',
  ]);
});

test('endings that may have meaning stay, and a notice says how to convert them', () => {
  const files = { 'fixtures/a.txt': 'a\r\n', 'a.patch': 'a\r\n', 'a.bat': 'goto a\r\n:a\r\n', 'a.csv': '"a\r\nb"\r\n' };
  const box = cloneOf(origin({ ...QUIET, ...files, 'yarn.lock': 'a\r\n' }, '* text=auto eol=lf\n'));
  const { stderr } = box.run(RENORMALIZE);
  expect(box.git('diff', 'HEAD', '--name-only')).toBe('yarn.lock\n');
  expect(stderr).toMatch(
    /a\.patch and 1 more are left alone.*a\.bat: .*--unsafe: batch needs CRLF.*a\.csv: .*--unsafe/s,
  );
  box.run([...RENORMALIZE, '--unsafe']);
  expect(box.git('diff', '--cached', '--name-only')).toBe('a.bat\na.csv\nyarn.lock\n');
});

test('a fixture that is marked text is converted, since git would', () => {
  const box = cloneOf(origin({ ...QUIET, 'fixtures/a': 'a\r\n' }, '* text\n'));
  box.run(RENORMALIZE);
  box.git('commit', '-m', 'next');
  expect(statusOf(cloneOf(box))).toBe('');
});

test('paths and --exclude narrow it, and a file that is not on disk is named', () => {
  const box = cloneOf(
    origin({ ...QUIET, 'in/a': 'a\r\n', 'in/b': 'b\r\n', 'in/c': 'c\r\n', out: 'o\r\n' }, '* text=auto\n'),
  );
  fs.rmSync(box.at('in/c'));
  expect(box.run([...RENORMALIZE, 'in', '--exclude', 'b']).stderr).toContain('in/c is not checked out');
  expect(box.git('diff', '--cached', '--name-only')).toBe('in/a\n');
});

test('a working-tree-encoding is kept', () => {
  const box = origin({ ...QUIET, a: 'a\r\n' }, 'a text=auto eol=lf working-tree-encoding=UTF-16LE-BOM\n');
  box.write({ a: '\xff\xfea\0\r\0\n\0' });
  box.run(RENORMALIZE);
  expect(copiesOf(box, 'a')).toEqual(['a\n', '\xff\xfea\0\n\0']);
});

test('nothing changes while the index is locked', () => {
  const box = cloneOf(origin({ a: 'a \r\n' }, '* text=auto eol=lf\n'));
  box.write({ '.git/index.lock': '' });
  expect(box.run(RENORMALIZE)).toMatchObject({ status: 2, stderr: expect.stringContaining('the index is locked') });
  expect(copiesOf(box, 'a')).toEqual(['a \r\n', 'a \r\n']);
});

test('it says when there is nothing to go by', () => {
  expect(origin({ a: 'a\n' }).run(RENORMALIZE).stderr).toContain('init --gitattributes');
  expect(sandbox({ a: 'a\n' }).run(RENORMALIZE).stderr).toContain('not inside a git repository');
});

test.each([['--diff'], ['--staged'], ['--backup-suffix=.bak']])('%s is refused', (flag) => {
  const box = cloneOf(origin({ a: 'a\r\n' }, '* text=auto eol=lf\n'));
  expect([box.run([...RENORMALIZE, flag]).status, ...copiesOf(box, 'a')]).toEqual([2, 'a\r\n', 'a\r\n']);
});
