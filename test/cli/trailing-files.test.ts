import fs from 'node:fs';
import path from 'node:path';
import { expect, test } from 'vitest';
import { parse } from 'yaml';
import { dirty, ROOT, sandbox } from '../support/sandbox.js';

const [CHECK, FIX] = parse(fs.readFileSync(path.join(ROOT, '.pre-commit-hooks.yaml'), 'utf8')).map(({ entry }) =>
  entry.split(' ').slice(1),
);

test.each([
  [[], ['-a.txt', 'b']],
  [[], ['-', '--', '--exclude', '--files-last', '--help', '--lsp', '-V', '-q']],
  [['--'], ['-a.txt', 'b']],
  [['--exit-zero', '--jobs', '1'], ['-a.txt']],
])('the hook takes the args %j and the files %j', (args, files) => {
  const { stdout } = sandbox(dirty(...files, 'unnamed')).run([...CHECK, '--format', 'gcc', ...args, ...files]);
  expect(stdout.match(/^[^:]+/gm)).toEqual(files);
});

test('the value of a flag may name a file', () => {
  const box = sandbox(dirty('-a.txt', 'd/-a.txt', 'b'));
  const { stdout } = box.run([...CHECK, '--list-files', '--exclude', '-a.txt', 'd/-a.txt', 'b']);
  expect(stdout).toBe('b\n');
});

test.each([
  [[], 'a = """ \n"""\n'],
  [['--unsafe'], 'a = """\n"""\n'],
])('a file named --unsafe is no flag, with the args %j', (args, expected) => {
  const box = sandbox({ ...dirty('--unsafe'), 'a.unknown': 'a = """ \n"""\n' });
  box.run([...FIX, ...args, '--unsafe', 'a.unknown']);
  expect([box.read('--unsafe'), box.read('a.unknown')]).toEqual(['x\n', expected]);
});

test('without --files-last, a file does not take the place of a flag', () => {
  expect(sandbox(dirty('-q', 'a')).run(['check', '-q'])).toMatchObject({ status: 1, stdout: '' });
});
