import fs from 'node:fs';
import path from 'node:path';
import { expect, test } from 'vitest';
import { KILLED } from '../support/platform.js';
import { config, dirty, runWithFault, sandbox } from '../support/sandbox.js';
import { FILL_DISK, killAt, runsIn, runsOf, TRACE } from './support.js';

const packOf = (box) => path.join(runsOf(box).at(-1), '0.pack');

test.each([
  ['missing', fs.rmSync],
  ['emptied', fs.truncateSync],
])('a pack that is %s is a damaged backup, which does not hide the run before it', (_name, damage) => {
  const box = sandbox(dirty('a', 'b'));
  for (const name of ['a', 'b']) box.run(['fix', name]);
  damage(packOf(box));
  expect(box.run(['undo', '--list']).stdout).toMatch(/^.*\(damaged\)\n.*1 file\n$/);
  expect(box.run(['undo'])).toMatchObject({ status: 2, stderr: expect.stringContaining('damaged') });
  expect([box.run(['undo']).status, box.read('a')]).toEqual([0, 'x \n']);
});

test('a pack that has lost whole records is damaged', () => {
  const box = sandbox(dirty('a', 'b'));
  box.run(['fix']);
  fs.truncateSync(packOf(box), 4 + fs.readFileSync(packOf(box)).readUInt32BE() + 'x \n'.length);
  expect(box.run(['undo'])).toMatchObject({ status: 2, stdout: expect.stringContaining('Restored 1 file') });
});

test('a run is marked undone only after its files are synced', () => {
  const box = sandbox(dirty('a', 'b'));
  box.run(['fix']);
  expect(runWithFault(box, TRACE, ['undo']).stderr).toMatch(/^fsync a\nfsync b\n(.*\n)*writeFile undone$/m);
});

test('an edited file does not hide the runs before its own, and --force then touches only what was left', () => {
  const box = sandbox({ a: 'a \r\n' });
  box.run(['fix']);
  box.write(dirty('b'));
  box.run(['fix', '--eol', 'lf']);
  box.write({ b: 'mine\n' });
  expect([box.run(['undo']).status, box.read('a')]).toEqual([2, 'a\r\n']);
  expect(box.run(['undo', '--list']).stdout).toContain('(partly undone)');
  expect([box.run(['undo']).status, box.read('a')]).toEqual([0, 'a \r\n']);
  expect(box.run(['undo']).stdout).toMatch(/^Nothing to undo/);
  expect([box.run(['undo', '--force']).status, box.read('a'), box.read('b')]).toEqual([0, 'a \r\n', 'x \n']);
});

test('a run is taken up again once a file that it left can be restored', () => {
  const box = sandbox(dirty('a'));
  box.run(['fix']);
  fs.chmodSync(box.at('a'), 0o444);
  expect(box.run(['undo']).status).toBe(2);
  fs.chmodSync(box.at('a'), 0o644);
  expect([box.run(['undo']).status, box.read('a')]).toEqual([0, 'x \n']);
});

test.each([
  ['a hard link', (box) => fs.linkSync(box.at('a'), box.at('b'))],
  ['a symlink', (box) => box.symlink('a', 'b')],
])('a file that was fixed twice, by its name and by %s, goes back to the start', (_name, link) => {
  const settings = config('[a]', 'trim_trailing_whitespace = true', '[b]', 'end_of_line = lf');
  const box = sandbox({ '.editorconfig': settings, a: 'x \r\n' });
  link(box);
  fs.linkSync(box.at('a'), box.at('../outside'));
  box.run(['fix', '--follow-symlinks']);
  expect(box.read('a')).not.toBe('x \r\n');
  expect([box.run(['undo']).status, box.read('a')]).toEqual([0, 'x \r\n']);
});

test.each([
  ['a kill', killAt('ftruncateSync', 1), KILLED],
  ['a full disk', FILL_DISK, 2],
])('a file that %s tears while undo rewrites it is restored by the next undo', (_name, fault, status) => {
  const box = sandbox({ a: 'one\ntwo\nthree\n' });
  fs.linkSync(box.at('a'), box.at('../link'));
  box.run(['fix', '--eol', 'crlf']);
  expect(runWithFault(box, fault, ['undo']).status).toBe(status);
  expect(['one\ntwo\nthree\n', 'one\r\ntwo\r\nthree\r\n']).not.toContain(box.read('a'));
  expect([box.run(['undo']).status, box.read('a')]).toEqual([0, 'one\ntwo\nthree\n']);
});

test('the run that --force saves an edit to follows a moved project too', () => {
  const box = sandbox(dirty('one/a'));
  box.run(['fix'], { cwd: 'one' });
  box.write({ 'one/a': 'mine\n' });
  box.run(['undo', '--force'], { cwd: 'one' });
  fs.renameSync(box.at('one'), box.at('two'));
  box.run(['undo', runsIn(box, 'two')[0]], { cwd: 'two' });
  expect(box.read('two/a')).toBe('mine\n');
});
