import fs from 'node:fs';
import path from 'node:path';
import { expect, test } from 'vitest';
import { hashText } from '../../src/core/base/hash.js';
import { isRoot, needs } from '../support/platform.js';
import { CLI, config, dirty, ROOT, runWithFault, sandbox } from '../support/sandbox.js';
import { runsIn, runsOf, stateOf } from './support.js';

const packOf = (box) => path.join(runsOf(box)[0], '0.pack');

test('a whole tree is fixed as its fixture says, stays so, and comes back', () => {
  const box = sandbox();
  const fixture = path.join(ROOT, 'fixtures/mixed');
  const snapshot = (top) =>
    Object.fromEntries(fs.readdirSync(top).map((name) => [name, fs.readFileSync(path.join(top, name), 'latin1')]));
  fs.cpSync(path.join(fixture, 'before'), box.dir, { recursive: true });
  for (const _pass of [1, 2]) {
    expect(box.run(['write']).status).toBe(1);
    expect(snapshot(box.dir)).toEqual(snapshot(path.join(fixture, 'after')));
  }
  expect(box.run(['undo']).status).toBe(0);
  expect(snapshot(box.dir)).toEqual(snapshot(path.join(fixture, 'before')));
});

test('mode and owner are kept, a clean file is untouched, and backups are private', () => {
  needs('modes');
  const box = sandbox({ a: 'a \n', clean: 'b\n' });
  if (isRoot) fs.chownSync(box.at('a'), 1234, 2345);
  fs.chmodSync(box.at('a'), 0o4751);
  const [{ mode, uid, gid }, { ino, ctimeMs }] = ['a', 'clean'].map((name) => fs.statSync(box.at(name)));
  expect(box.run(['fix', '--exit-code'])).toMatchObject({ status: 1, stdout: expect.stringContaining('fixed a') });
  expect(fs.statSync(box.at('a'))).toMatchObject({ mode, uid, gid, size: 2 });
  expect(fs.statSync(box.at('clean'))).toMatchObject({ ino, ctimeMs });
  expect(fs.readdirSync(box.dir)).toEqual(['a', 'clean']);
  for (const name of ['.', ...fs.readdirSync(stateOf(box), { recursive: true })]) {
    expect(fs.statSync(path.join(stateOf(box), name)).mode & 0o077).toBe(0);
  }
});

test('undo goes back run by run, from any directory of the project', () => {
  const box = sandbox({ '.editorconfig': config('trim_trailing_whitespace = true'), 'sub/a': 'a \r\n' });
  for (const flags of [[], [], ['--eol', 'lf']]) box.run(['fix', ...flags]);
  expect(runsIn(box)).toHaveLength(2);
  const undone = () => box.run(['undo'], { cwd: 'sub' }).stdout + box.read('sub/a');
  expect(undone()).toMatch(/^restored a\n.*\na\r\n$/);
  expect(undone()).toMatch(/\na \r\n$/);
  expect(undone()).toMatch(/^Nothing to undo/);
  expect(box.run(['undo', 'nope']).status).toBe(2);
});

test("another project's runs are out of reach, and a tree fixed from outside is restored from inside", () => {
  const box = sandbox(dirty('one/a', 'two/b'));
  box.run(['fix', 'one']);
  expect(box.run(['undo'], { cwd: 'two' }).stdout).toMatch(/^Nothing to undo/);
  box.run(['undo'], { cwd: 'one' });
  expect(box.read('one/a')).toBe('x \n');
});

test('undo leaves edited and deleted files until --force, which loses nothing either', () => {
  const box = sandbox(dirty('a', 'edited', 'sub/gone'));
  box.run(['fix']);
  box.write({ edited: 'mine\n' });
  fs.rmSync(box.at('sub'), { recursive: true });
  expect(box.run(['undo'])).toMatchObject({
    status: 2,
    stderr: expect.stringMatching(/edited: edited since.*\n.*gone: deleted since/),
  });
  expect([box.read('a'), box.read('edited')]).toEqual(['x \n', 'mine\n']);
  const [, rescue] = /undo (\S+)$/m.exec(box.run(['undo', '--force']).stdout);
  expect([box.read('edited'), box.read('sub/gone')]).toEqual(['x \n', 'x \n']);
  box.run(['undo', rescue]);
  expect(box.read('edited')).toBe('mine\n');
});

test.each([
  ['a flipped byte', (pack) => Buffer.concat([pack.subarray(0, -1), Buffer.from('!')])],
  ['a lost end', (pack) => pack.subarray(0, -1)],
])('a backup with %s is not restored', (_name, damage) => {
  const box = sandbox(dirty('a'));
  box.run(['fix']);
  fs.writeFileSync(packOf(box), damage(fs.readFileSync(packOf(box))));
  expect(box.run(['undo'])).toMatchObject({ status: 2, stderr: expect.stringContaining('damaged') });
  expect(box.read('a')).toBe('x\n');
});

test('a backup built to the documented format 1 restores, and a later format is refused', () => {
  const box = sandbox({ a: 'a\n' });
  const header = Buffer.from(
    JSON.stringify({
      kind: 'file',
      path: box.at('a').replaceAll('\\', '/'),
      size: 3,
      before: '19ae96e7938ec564866a1bb552e51bc3f1b9aa32c5221f3e8c3a75d0080c7004',
      after: '87428fc522803d31065e7bce3cf03fe475096631e5e07bbd7a0fde60c4cf25c7',
      mode: 0o100644,
    }),
  );
  const length = Buffer.alloc(4);
  length.writeUInt32BE(header.length);
  const run = path.join(path.relative(box.dir, stateOf(box)), 'runs/20260101-000000-000aa.key');
  box.write({
    [`${run}/0.pack`]: Buffer.concat([length, header, Buffer.from('a \n')]),
    [`${run}/run.json`]: '{"version":99}',
  });
  expect(box.run(['undo', '20260101-000000-000aa']).stderr).toContain('newer trimline');
  box.write({ [`${run}/run.json`]: '{"version":1}\n' });
  expect(box.run(['undo', '20260101-000000-000aa']).status).toBe(0);
  expect(box.read('a')).toBe('a \n');
});

test('the project key that stored backups are found by stays the same', () => {
  expect(hashText('/home/é/project').toString(36)).toBe('1tiextz4tos');
});

test('with nowhere to back up, nothing changes; --no-backup and a clean tree need no place', () => {
  const box = sandbox({ ...dirty('a', 'b'), '../file': '' });
  const env = { XDG_STATE_HOME: box.at('../file') };
  expect(box.run(['fix'], { env })).toMatchObject({
    status: 2,
    stderr: expect.stringMatching(/^error: .*--no-backup.*\n$/),
  });
  expect(box.read('a')).toBe('x \n');
  expect(box.run(['fix', '--no-backup'], { env }).status).toBe(0);
  expect(box.run(['fix'], { env })).toMatchObject({ status: 0, stderr: '' });
});

test('a run that saves nothing leaves no trace', () => {
  const box = sandbox(dirty('a'));
  for (const args of [['fix', '--no-backup'], ['fix'], ['undo']]) expect(box.run(args).status).toBe(0);
  expect(fs.readdirSync(box.home)).toEqual(['.gitconfig']);
});

test('--backup-suffix keeps a copy, never overwrites one and never fixes one', () => {
  const box = sandbox({ ...dirty('a', 'b'), 'b.orig': 'older \n' });
  expect(box.run(['fix', '--backup-suffix', '.orig'])).toMatchObject({
    status: 2,
    stderr: expect.stringMatching(/^error: b: .*exists/),
  });
  expect(['a', 'a.orig', 'b', 'b.orig'].map(box.read)).toEqual(['x\n', 'x \n', 'x \n', 'older \n']);
  expect(fs.readdirSync(box.dir)).toHaveLength(4);
  expect(runsIn(box)).toEqual([]);
});

test('a read-only file is named and left', () => {
  const box = sandbox(dirty('a', 'b'));
  fs.chmodSync(box.at('a'), 0o444);
  expect(box.run(['fix'])).toMatchObject({ status: 2, stderr: expect.stringContaining('a: is read-only') });
  expect([box.read('a'), box.read('b')]).toEqual(['x \n', 'x\n']);
});

test('hard links and symlinks stay links, through fix and undo', () => {
  const box = sandbox({ a: 'a \nb', '../outside': 'o \n' });
  fs.linkSync(box.at('a'), box.at('b'));
  box.symlink('../outside', 'link');
  expect(box.run(['fix', '--follow-symlinks', '--eol', 'crlf']).status).toBe(0);
  expect(['b', '../outside'].map(box.read)).toEqual(['a\r\nb\r\n', 'o\r\n']);
  expect(box.run(['undo']).status).toBe(0);
  expect(['b', '../outside'].map(box.read)).toEqual(['a \nb', 'o \n']);
  expect([fs.statSync(box.at('a')).nlink, fs.lstatSync(box.at('link')).isSymbolicLink()]).toEqual([2, true]);
});

test('a file that is edited during the fix keeps the edit', () => {
  const box = sandbox(dirty('a'));
  const edit = "const sync = fs.fsyncSync; fs.fsyncSync = (fd) => { fs.writeFileSync('a', 'y \\n'); sync(fd); };";
  expect(runWithFault(box, edit, ['fix'])).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('a: changed while'),
  });
  expect([fs.readdirSync(box.dir), box.read('a'), runsIn(box)]).toEqual([['a'], 'y \n', []]);
});

test('a failed rename loses nothing and leaves nothing', () => {
  needs('renames');
  const box = sandbox(dirty('a', 'b'));
  const fail =
    "const rename = fs.renameSync; fs.renameSync = (from, to) => rename(from, to.endsWith('a') ? '/no/such' : to);";
  expect(runWithFault(box, fail, ['fix']).status).toBe(2);
  expect([fs.readdirSync(box.dir), box.read('a'), box.read('b')]).toEqual([['a', 'b'], 'x \n', 'x\n']);
  expect(box.run(['undo'])).toMatchObject({ status: 0, stdout: expect.stringContaining('1 file') });
});

test('a file that cannot be opened for its rewrite in place loses nothing and leaves nothing', () => {
  const box = sandbox(dirty('a', 'b'));
  fs.linkSync(box.at('a'), box.at('../link'));
  const fail = `const open = fs.openSync;
    fs.openSync = (file, flags, mode) => open(flags === 'r+' && file.endsWith('/a') ? '/no/such' : file, flags, mode);`;
  expect(runWithFault(box, fail, ['fix']).status).toBe(2);
  expect([fs.readdirSync(box.dir), box.read('a'), box.read('b')]).toEqual([['a', 'b'], 'x \n', 'x\n']);
  expect(box.run(['undo'])).toMatchObject({ status: 0, stdout: expect.stringContaining('1 file') });
});

test.each([
  [[], false],
  [['--no-backup'], false],
  [['--no-backup'], true],
])('a full disk loses nothing: %j, linked: %s', (flags, isLinked) => {
  needs('a POSIX shell');
  const text = 'line\n'.repeat(19_000);
  const box = sandbox({ a: text, '../big': text.repeat(2) });
  if (flags.length === 0) fs.renameSync(box.at('../big'), box.at('a'));
  if (isLinked) fs.linkSync(box.at('a'), box.at('../link'));
  const before = box.read('a');
  const limited = [
    '-c',
    'trap "" XFSZ; ulimit -f 100; exec "$@"',
    '-',
    process.execPath,
    CLI,
    'fix',
    '--eol',
    'crlf',
    ...flags,
  ];
  expect(box.exec('bash', limited).status).toBe(2);
  expect(box.read('a') === before).toBe(true);
  expect(fs.readdirSync(box.dir)).toEqual(['a']);
});
