import fs from 'node:fs';
import { expect, test } from 'vitest';
import { FORMATS } from '../../src/report/index.js';
import { dirty, sandbox } from '../support/sandbox.js';

const REFUSED = { status: 2, stderr: expect.stringContaining('--output-file would overwrite') };

test.each([
  ['a', 'check a'],
  ['a', 'check --format json'],
  ['a', 'check --write-baseline'],
  ['a', 'check --staged'],
  ['a', 'fix'],
  ['a', 'fix --staged'],
  ['./sub/../a', 'check'],
  ['package.json', 'check --format json'],
  ['vendor/c', 'check'],
  ['mypy.txt', 'check'],
  ['audit.json', 'check'],
  ['old-baseline.json', 'check'],
  ['list', 'check --files-from list'],
  ['.editorconfig', 'check a'],
  ['.trimline-baseline.json', 'check --write-baseline'],
])('--output-file %s is refused by %s, and nothing is written', (output, command) => {
  const files = {
    ...dirty('a', 'b', 'vendor/c'),
    'package.json': '{"version":1}\n',
    'mypy.txt': 'a.py:3:1: error: no such name  [misc]\n',
    'audit.json': '{"version":1,"findings":[{"id":"CVE-1"}]}\n',
    'old-baseline.json': '{"version":1,"findings":[{"path":"a","rule":"charset","count":1}]}\n',
    list: 'a\n',
  };
  const box = sandbox(files);
  box.git('init');
  box.git('add', '.');
  expect(box.run([...command.split(' '), '--output-file', output])).toMatchObject(REFUSED);
  expect(Object.keys(files).map(box.read)).toEqual(Object.values(files));
  expect(box.git('status', '--porcelain')).not.toMatch(/^.[^ ]/m);
});

test.each([(box) => fs.linkSync(box.at('a'), box.at('../report')), (box) => box.symlink(box.at('a'), '../report')])(
  'it is refused under another name too, case %#',
  (link) => {
    const box = sandbox(dirty('a'));
    link(box);
    expect([box.run(['check', '--output-file', '../report']), box.read('a')]).toMatchObject([REFUSED, 'x \n']);
  },
);

test('and for the file on standard input', () => {
  const box = sandbox(dirty('a'));
  const stdin = fs.openSync(box.at('a'), 'r');
  const result = box.run(['check', '-', '--output-file', 'a'], { stdin });
  fs.closeSync(stdin);
  expect([result, box.read('a')]).toMatchObject([REFUSED, 'x \n']);
});

test.each(FORMATS)('an earlier %s report is overwritten, whatever it said', (format) => {
  const box = sandbox(dirty('a'));
  const run = (...args) => box.run([...args, '--format', format, '--output-file', 'report']).stderr;
  const stderrs = [run('check'), run('fix'), run('check'), run('fix'), run('check', '.', 'missing'), run('check')];
  expect(stderrs).toEqual(['', '', '', '', 'error: missing: no such file or directory\n', '']);
});

test('a file that the run does not check is overwritten', () => {
  const box = sandbox({ '.gitignore': 'out\n', out: 'stale\n', a: 'x\n' });
  expect([box.run(['check', '--output-file', 'out']).status, box.read('out')]).toEqual([
    0,
    expect.stringMatching(/^No/),
  ]);
});
