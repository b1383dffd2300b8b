// The fixture is a project with the baseline that release 809737c wrote for it.

import fs from 'node:fs';
import path from 'node:path';
import { expect, test } from 'vitest';
import { ROOT, sandbox } from '../support/sandbox.js';
import { NAME } from './support.js';

function project() {
  const box = sandbox();
  fs.cpSync(path.join(ROOT, 'fixtures/baseline-format-1'), box.dir, { recursive: true });
  box.git('init');
  box.git('add', '-A');
  box.git('commit', '-m', 'old findings');
  return box;
}

const withoutHash = (box) =>
  JSON.parse(box.read(NAME))
    .findings.filter(({ hash }) => !hash)
    .map(({ path, count }) => `${path} ${count}`);

test('any findings pass within their count, and a check leaves the file as it is', () => {
  const box = project();
  box.write({ 'src/a.txt': 'other \nlines \n', 'src/mixed.txt': 'all\r\nthese\r\nlines\r\n' });
  expect(box.json(['check']).summary).toMatchObject({ findings: 0, baselined: 6, baselineUnused: 1 });
  expect(box.git('status', '--porcelain', NAME)).toBe('');
});

test("past its count, that rule's findings are shown with how many are new", () => {
  const box = project();
  box.write({ 'src/a.txt': 'a \nb \nc \nd \n' });
  const messages = box.json(['check']).findings.map(({ message }) => message);
  expect(messages).toEqual(Array(4).fill('trailing whitespace (1 new: this file has 4, its baseline 3)'));
  expect(box.run(['check'])).toMatchObject({ status: 1, stdout: expect.stringContaining('1 is new') });
});

test('changed lines are judged by the count of the whole file', () => {
  const box = project();
  const statusWith = (text) => {
    box.write({ 'src/a.txt': text });
    return box.run(['check', '--since', 'HEAD', '--changed-lines']).status;
  };
  expect([statusWith('one \ntwo \nnew \n'), statusWith('one \ntwo \none \nnew \n')]).toEqual([0, 1]);
});

test('pruning migrates it to what writing gives, and the same findings pass', () => {
  const box = project();
  expect(box.json(['check', '--prune-baseline']).summary).toMatchObject({ findings: 0, baselined: 7 });
  const migrated = box.read(NAME);
  expect([JSON.parse(migrated).version, withoutHash(box)]).toEqual([2, []]);
  expect(box.json(['check']).summary).toMatchObject({ findings: 0, baselined: 7, baselineUnused: 0 });
  box.run(['check', '--write-baseline']);
  expect(box.read(NAME)).toBe(migrated);
});

test('pruning accepts no new finding: an entry past its count stays a count', () => {
  const box = project();
  box.write({ 'src/a.txt': 'a \nb \nc \nd \n' });
  expect(box.run(['check', '--prune-baseline']).status).toBe(1);
  expect([withoutHash(box), box.run(['check']).status]).toEqual([['src/a.txt 3'], 1]);
});

test.each(['--prune-baseline', '--write-baseline'])('%s of one folder keeps the counts of the others', (flag) => {
  const box = project();
  box.run(['check', flag, 'docs']);
  expect(withoutHash(box)).toEqual(['src/a.txt 3', 'src/mixed.txt 1']);
  expect(box.json(['check']).summary).toMatchObject({ findings: 0, baselined: 7 });
});

test('a branch that shrank it merges with one that migrated it, and no count outlives a hash', () => {
  const box = project();
  box.git('checkout', '-b', 'old');
  box.write({ 'src/a.txt': 'one \ntwo \n', [NAME]: box.read(NAME).replace('"count": 3', '"count": 2') });
  box.git('commit', '-am', 'shrink');
  box.git('checkout', 'main');
  box.run(['check', '--prune-baseline']);
  box.git('commit', '-am', 'migrate');
  expect(box.exec('git', ['merge', 'old']).status).toBe(1);
  box.write({ 'src/a.txt': 'one \nnew \n' });
  expect(box.json(['check', '--prune-baseline']).findings).toMatchObject([{ path: 'src/a.txt', line: 2 }]);
  expect(withoutHash(box)).toEqual([]);
});
