import fs from 'node:fs';
import { describe, expect, test } from 'vitest';
import { has, needs } from '../support/platform.js';
import { dirty, sandbox } from '../support/sandbox.js';

describe.each([
  ['.trimline-baseline.json', 'check --write-baseline', 'check --write-baseline --eol crlf'],
  ['report', 'check --output-file report', 'check --output-file report --format json'],
  ['out', 'filter a -o out', 'filter a -o out --eol crlf'],
  ['.git/hooks/pre-commit', 'hook install', 'hook install --fix'],
])('%s', (name, first, second) => {
  test.each([
    ['a symlink', (box) => box.symlink(box.at('../shared'), name)],
    ['a hard link', (box) => fs.linkSync(box.at('../shared'), box.at(name))],
  ])('stays %s and keeps its mode', (_name, link) => {
    const box = sandbox(dirty('a'));
    box.git('init');
    box.run(first.split(' '));
    const before = box.read(name);
    fs.renameSync(box.at(name), box.at('../shared'));
    fs.chmodSync(box.at('../shared'), 0o750);
    link(box);
    expect(box.run(second.split(' ')).stderr).toBe('');
    expect(box.read(name)).not.toBe(before);
    expect(box.read('../shared')).toBe(box.read(name));
    if (has('modes')) expect(fs.statSync(box.at(name)).mode & 0o777).toBe(0o750);
  });
});

test('a symlink to a file that is yet to be written is followed', () => {
  const box = sandbox(dirty('a'));
  box.symlink('../shared', '.trimline-baseline.json');
  expect([box.run(['check', '--write-baseline']).status, box.read('../shared')]).toEqual([
    0,
    expect.stringContaining('"a"'),
  ]);
});

test('a hook that may not be run is made to again', () => {
  needs('modes');
  const box = sandbox();
  box.git('init');
  box.run(['hook', 'install']);
  fs.chmodSync(box.at('.git/hooks/pre-commit'), 0o644);
  box.run(['hook', 'install']);
  expect(fs.statSync(box.at('.git/hooks/pre-commit')).mode & 0o777).toBe(0o755);
});
