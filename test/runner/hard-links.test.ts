import fs from 'node:fs';
import { expect, test } from 'vitest';
import { config, dirty, runWithFault, sandbox } from '../support/sandbox.js';

const names = Array.from({ length: 300 }, (_, index) => `f${index}`);

test.each(['1', '3'])('a file with two names is fixed once and counted under each, with %s jobs', (jobs) => {
  const box = sandbox(dirty(...names));
  for (const name of names) fs.linkSync(box.at(name), box.at(`${name}-link`));
  const { errors, summary } = box.json(['fix', '--jobs', jobs]);
  expect([errors, summary]).toEqual([[], { checked: 600, skipped: 0, findings: 0, fixed: 300 }]);
  expect(names.filter((name) => box.read(`${name}-link`) !== 'x\n')).toEqual([]);
});

test('a hard-linked file is not linted before its turn', () => {
  const box = sandbox(dirty('a'));
  fs.linkSync(box.at('a'), box.at('../link'));
  // A fix asks whether it may write a file each time that it has found something to repair there.
  const spy = `const access = fs.accessSync;
    fs.accessSync = (name, mode) => (/\\/a$/.test(name) && fs.writeSync(2, 'fixable '), access(name, mode));`;
  expect(runWithFault(box, spy, ['fix'])).toMatchObject({ status: 0, stderr: 'fixable ' });
});

function stagedLinks(files) {
  const box = sandbox(files);
  fs.linkSync(box.at('a'), box.at('b'));
  box.git('init');
  box.git('add', '.');
  return box;
}

test('--staged fixes both entries and the one file, and undo restores them', () => {
  const box = stagedLinks(dirty('a'));
  const texts = () => [box.read('a'), box.read('b'), box.git('show', ':a'), box.git('show', ':b')];
  expect(box.run(['fix', '--staged'])).toMatchObject({ status: 0, stderr: '' });
  expect([texts(), box.git('diff-files')]).toEqual([Array(4).fill('x\n'), '']);
  expect([box.run(['undo']).status, texts()]).toEqual([0, Array(4).fill('x \n')]);
});

test('--staged says so where two names of a file want different texts', () => {
  const settings = config('trim_trailing_whitespace = true', '[b]', 'end_of_line = crlf');
  const box = stagedLinks({ '.editorconfig': settings, a: 'x \n' });
  expect(box.run(['fix', '--staged'])).toMatchObject({ status: 0, stderr: expect.stringMatching(/b: .*link to a/) });
  expect([box.read('b'), box.git('show', ':a'), box.git('show', ':b')]).toEqual(['x\n', 'x\n', 'x\r\n']);
});
