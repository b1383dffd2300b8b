import fs from 'node:fs';
import { expect, test } from 'vitest';
import { sandbox } from '../support/sandbox.js';
import { accepted, baselined, NAME } from './support.js';

const FILES = { 'a.txt': 'one \ntwo \ntwo \n', 'sub/b.txt': 'b \n' };

test('it drops what is unused, adds nothing, and leaves the other lines of the file as they are', () => {
  const box = baselined(FILES);
  box.write({ 'a.txt': 'one\nnew \ntwo \ntwo \n', 'c.txt': 'c \n' });
  expect(box.run(['check']).stdout).toContain('can shrink by 1: run trimline check --prune-baseline\n');
  expect(box.news('--prune-baseline')).toEqual(['a.txt:2', 'c.txt:1']);
  expect(box.git('diff', '--numstat', NAME)).toBe(`0\t1\t${NAME}\n`);
  box.write({ 'a.txt': 'one \ntwo \n' });
  expect(box.news('--prune-baseline')).toEqual(['a.txt:1', 'c.txt:1']);
  expect(accepted(box)).toEqual({ 'a.txt': 1, 'sub/b.txt': 1 });
});

test.each([
  [['sub'], { 'a.txt': 3 }],
  [['--exclude', 'sub'], { 'sub/b.txt': 1 }],
  [['--only', 'charset'], { 'a.txt': 3, 'sub/b.txt': 1 }],
  [[], {}],
])('with %j it keeps what the run does not cover', (args, left) => {
  const box = baselined(FILES);
  box.run(['fix']);
  expect(box.run(['check', '--prune-baseline', ...args]).status).toBe(0);
  expect(accepted(box)).toEqual(left);
});

test.each(['merge', 'diff3'])(
  'it settles the conflict of two branches that mended one file, in the style %s',
  (style) => {
    const box = baselined({ 'a.txt': 'one \n1\n2\ntwo \n3\n4\nthree \n' });
    const mend = (branch, word) => {
      box.git('checkout', '-b', branch, 'main');
      box.write({ 'a.txt': box.read('a.txt').replace(`${word} `, word) });
      box.run(['check', '--prune-baseline']);
      box.git('commit', '-am', branch);
    };
    mend('left', 'one');
    mend('right', 'two');
    box.exec('git', ['-c', `merge.conflictStyle=${style}`, 'merge', 'left']);
    expect(box.run(['check'])).toMatchObject({
      status: 2,
      stderr: expect.stringMatching(/conflict.*--prune-baseline/),
    });
    box.write({ 'b.txt': 'new \n' });
    expect(box.news('--prune-baseline')).toEqual(['b.txt:1']);
    expect(accepted(box)).toEqual({ 'a.txt': 1 });
  },
);

test('it keeps what either side of a conflict has added', () => {
  const box = baselined(FILES);
  const lines = box.read(NAME).split(/(?<=\n)/);
  lines.splice(3, 2, '<<<<<<< ours\n', lines[3], '=======\n', lines[4], '>>>>>>> theirs\n');
  box.write({ [NAME]: lines.join('').replaceAll('\n', '\r\n') });
  expect(box.run(['check', '--prune-baseline']).status).toBe(0);
  expect(box.git('status', '--porcelain')).toBe('');
});

test('it writes nothing after an error, where there is no baseline, or for what is no whole file on disk', () => {
  const box = baselined(FILES);
  box.run(['fix']);
  for (const args of [
    ['.', 'missing'],
    ['--staged'],
    ['--no-baseline'],
    ['--write-baseline'],
    ['--diff'],
    ['--list-files'],
  ])
    expect(box.run(['check', '--prune-baseline', ...args]).status).toBe(2);
  expect(box.run(['fix', '--prune-baseline']).stderr).toContain('check --prune-baseline');
  expect(accepted(box)).toEqual({ 'a.txt': 3, 'sub/b.txt': 1 });
  const bare = sandbox({ a: 'a\n' });
  expect(bare.run(['check', '--prune-baseline'])).toMatchObject({
    status: 0,
    stderr: expect.stringContaining('no baseline'),
  });
  expect(fs.existsSync(bare.at(NAME))).toBe(false);
});

test('--strict-baseline fails for the unused entries that the run can see, and says where they are', () => {
  const box = baselined(FILES);
  const statusOf = (...args) => box.run(['check', '--strict-baseline', ...args]).status;
  expect(statusOf()).toBe(0);
  box.write({ 'a.txt': 'one \ntwo\n' });
  box.git('add', '-A');
  expect(box.json(['check']).summary).toMatchObject({ findings: 0, baselineUnused: 2 });
  expect(box.run(['check', '--strict-baseline', '--format', 'github'])).toMatchObject({
    status: 1,
    stdout: expect.stringMatching(/^::error .*unused entries.*\n.*2 unused in the baseline/),
    stderr: expect.stringContaining('unused entries for a.txt'),
  });
  expect([statusOf('--staged'), statusOf('--since', 'HEAD'), statusOf('sub'), statusOf('--exit-zero')]).toEqual([
    1, 1, 0, 0,
  ]);
  expect(box.run(['check', '--strict-baseline', '--staged', '--changed-lines'])).toMatchObject({
    status: 0,
    stderr: expect.stringContaining('changed lines'),
  });
  expect([statusOf('--no-baseline'), statusOf('--prune-baseline'), statusOf()]).toEqual([2, 0, 0]);
});
