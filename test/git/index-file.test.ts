import fs from 'node:fs';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { Notices } from '../../src/core/base/notices.js';
import { withSlashes } from '../../src/fs/paths.js';
import { WorkTree } from '../../src/git/work-tree.js';
import { dirty, sandbox } from '../support/sandbox.js';

const MANY = Array.from({ length: 200 }, (_, index) => `many/${index}`);
const NAMES = ['a', 'a-b/c', 'a.b/c', 'b/c/d', 'b/é', 'added', 'never', ...MANY];

function repository(...initFlags) {
  const box = sandbox({ ...dirty(...NAMES), '.gitignore': '*\n' });
  box.git('init', ...initFlags);
  box.git('add', '--force', 'a', 'a-b', 'a.b', 'b', 'many');
  const trackedOf = (names, notices) => {
    const workTree = new WorkTree(withSlashes(box.dir), undefined, notices);
    return names.filter((name) => workTree.tracks(workTree.pathOf(name), false)).sort();
  };
  return { ...box, trackedOf };
}

test.each([
  ['versions 2 and 3', 'sha1', []],
  ['version 4', 'sha1', ['--index-version=4']],
  ['a split index', 'sha1', ['--split-index']],
  ['SHA-256', 'sha256', []],
  ['all of them at once', 'sha256', ['--index-version=4', '--split-index']],
])('reads %s', (_, hash, flags) => {
  const box = repository(`--object-format=${hash}`);
  box.git('config', 'splitIndex.maxPercentChange', '100');
  box.git('update-index', ...flags);
  const long = `b/${'long/'.repeat(900)}name`;
  box.git('update-index', '--add', '--cacheinfo', `100644,${box.git('rev-parse', ':a').trim()},${long}`);
  box.git('add', '--force', '--intent-to-add', 'added');
  box.git('update-index', '--chmod=+x', 'a', 'b/c/d');
  box.git('rm', '--cached', '-r', 'many', 'a.b');
  expect(box.trackedOf([...NAMES, long])).toEqual(['a', 'a-b/c', 'added', 'b/c/d', long, 'b/é']);
  box.write({ a: 'longer\n' });
  box.git('add', '--force', 'a');
  const workTree = new WorkTree(withSlashes(box.dir));
  for (const name of ['a', 'b/é'])
    expect(workTree.entryOf(workTree.pathOf(name))).toEqual({
      id: box.git('rev-parse', `:${name}`).trim(),
      fileSize: box.read(name).length,
    });
});

test('a directory that a sparse index holds as one entry is listed by git', () => {
  const box = repository();
  box.git('commit', '-m', 'first');
  box.git('sparse-checkout', 'set', '--sparse-index', 'a-b');
  expect(box.git('ls-files', '--sparse')).toContain('b/\n');
  expect(box.trackedOf(['a', 'a-b/c', 'b/c/d', 'b/c/e'])).toEqual(['a', 'a-b/c', 'b/c/d']);
});

test('a damaged index is a warning, and a named file does not need it', () => {
  const box = repository();
  box.write({ '.git/index': box.read('.git/index').slice(0, 200) });
  expect(box.run(['check'])).toMatchObject({
    status: 0,
    stderr: expect.stringContaining("warning: .git/index: cannot read git's index (damaged)"),
  });
  expect(box.run(['check', 'a'])).toMatchObject({ status: 1, stderr: '' });
});

test.each([['--index-version=2'], ['--index-version=4'], ['--split-index']])('no damage to %s throws', (flag) => {
  const box = repository();
  box.git('rm', '--cached', '-r', 'many');
  box.git('update-index', flag);
  const sound = fs.readFileSync(box.at('.git/index'));
  const notices = new Notices();
  const property = fc.property(fc.nat(sound.length - 1), fc.nat(255), (at, byte) => {
    fs.writeFileSync(box.at('.git/index'), sound.with(at, byte));
    expect(box.trackedOf(['b/c/d', 'never'], notices)).not.toContain('never');
  });
  fc.assert(property, { seed: 1, numRuns: 200 });
  expect(notices.warnings).not.toEqual([]);
});
