import fs from 'node:fs';
import { expect, test } from 'vitest';
import { utf8 } from '../support/core.js';
import { accepted, baselined, numbered } from './support.js';

const OLD = 'one \ntwo \nthree \nfour\n';

test('a renamed file keeps its entries in every scope, and shows only what is new', () => {
  const box = baselined({ 'a.txt': OLD });
  box.git('mv', 'a.txt', 'b.txt');
  box.write({ 'b.txt': `${OLD}five \n` });
  box.git('add', '-A');
  for (const scope of [[], ['b.txt'], ['--staged'], ['--since', 'HEAD', '--changed-lines']])
    expect(box.news(...scope)).toEqual(['b.txt:5']);
  expect(box.json(['check']).summary.baselineUnused).toBe(0);
});

test.each([['--prune-baseline'], ['--write-baseline', 'b.txt']])('%s records the new name', (...args) => {
  const box = baselined({ 'a.txt': OLD });
  box.git('mv', 'a.txt', 'b.txt');
  expect(box.run(['check', '--strict-baseline'])).toMatchObject({
    status: 0,
    stdout: expect.stringContaining('old name'),
  });
  box.run(['check', ...args]);
  expect(accepted(box)).toEqual({ 'b.txt': 3 });
});

test('a copy gets none, even of a file that the run leaves out, and a gone path has one heir', () => {
  const box = baselined({ 'a.txt': OLD });
  box.write({ 'b.txt': OLD });
  expect(box.paths(['b.txt'])).toEqual(['b.txt']);
  fs.rmSync(box.at('a.txt'));
  box.write({ 'sub/a.txt': OLD });
  expect(box.paths()).toEqual(['b.txt']);
});

test.each([
  ['a blank line', 'a\n  \nb\n', 'c\n  \nd\n'],
  ['a BOM', utf8('\ufeffa\nb\n'), utf8('\ufeffc\nd\n')],
  ['a first line and a BOM', utf8('\ufeffusing A;\nb\n'), utf8('\ufeffusing A;\nc\n')],
  ['its last line', 'a\n} \n', 'b\n} \n'],
  ['one line of several', OLD, 'one \nfive \nsix \n'],
])('a deleted file does not pay for another that shares only %s', (_what, deleted, added) => {
  const box = baselined({ 'a.txt': deleted }, ['trim_trailing_whitespace = true', 'charset = utf-8']);
  fs.rmSync(box.at('a.txt'));
  box.write({ 'b.txt': added });
  expect(box.json(['check']).summary.baselined).toBe(0);
});

test('a file with a BOM keeps its entry, and so does one whose path has become a folder', () => {
  const text = utf8('\ufeffa\nb\n');
  const box = baselined({ a: text }, ['charset = utf-8']);
  fs.rmSync(box.at('a'));
  box.write({ 'a/index': text });
  expect(box.news()).toEqual([]);
});

test('a file of one line keeps its entry when it is renamed and grows', () => {
  const box = baselined({ 'a.txt': 'old \n' });
  box.git('mv', 'a.txt', 'b.txt');
  box.write({ 'b.txt': 'old \nnew \n' });
  expect(box.news()).toEqual(['b.txt:2']);
});

test('in a git scope, a rename that was never recorded serves the renamed file and no later copy', () => {
  const box = baselined({ 'a.txt': OLD });
  box.git('mv', 'a.txt', 'b.txt');
  expect(box.paths(['--since', 'HEAD'])).toEqual([]);
  box.git('commit', '-m', 'rename');
  box.write({ 'c.txt': OLD });
  expect(box.paths(['--since', 'HEAD'])).toEqual(['c.txt']);
  box.write({ 'b.txt': `${OLD}more\n` });
  box.git('add', '-A');
  for (const args of [[], ['--changed-lines']]) expect(box.paths(['--staged', ...args])).toEqual(['c.txt']);
});

test('pruning one folder keeps the entries of a file that has moved out of it', () => {
  const box = baselined({ 'a/x.txt': OLD, 'a/y.txt': 'y\n' });
  box.git('mv', 'a/x.txt', 'x.txt');
  expect(box.run(['check', '--strict-baseline', 'a']).status).toBe(0);
  box.run(['check', '--prune-baseline', 'a']);
  expect(box.news()).toEqual([]);
});

test.each([[[]], [['--sparse-index']]])('what a sparse checkout %j leaves out is not gone', (flags) => {
  const box = baselined({ 'a/a.txt': 'a \n', 'b/b.txt': OLD });
  box.git('sparse-checkout', 'set', '--cone', ...flags, 'a');
  for (const flag of ['--strict-baseline', '--prune-baseline', '--write-baseline'])
    expect(box.run(['check', flag]).status).toBe(0);
  expect(accepted(box)).toEqual({ 'a/a.txt': 1, 'b/b.txt': 3 });
  box.write({ 'a/copy.txt': OLD });
  expect(box.paths()).toEqual(['a/copy.txt']);
});

test('in a moved folder of files that are much alike, each finds its own entries', () => {
  const textOf = (index) => `licence \nsame\n${numbered(index % 4, (line) => `${index % 7} ${line} \n`)}`;
  const files = Object.fromEntries(Array.from({ length: 300 }, (_, index) => [`old/${index}.txt`, textOf(index)]));
  const box = baselined(files);
  box.git('mv', 'old', 'new');
  expect(box.json(['check']).summary).toMatchObject({ findings: 0, baselineUnused: 0 });
});
