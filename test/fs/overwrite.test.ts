import fs from 'node:fs';
import { beforeEach, describe, expect, test } from 'vitest';
import { FILL_DISK, TRACE } from '../backup/support.js';
import { isRoot, needs } from '../support/platform.js';
import { dirty, runUnprivileged, runWithFault, sandbox } from '../support/sandbox.js';

const failing = (call) => `fs.${call} = () => { throw Object.assign(new Error('EPERM'), { code: 'EPERM' }); };`;
const WITHOUT_TOOLS = `require('node:child_process').spawnSync = () => ({ status: null, error: new Error('ENOENT') });`;
const WRITES = [['fix'], ['fix', '--no-backup'], ['filter', 'a', '-o', 'a']].map((args) => [args]);

describe('attributes', () => {
  // Python is the commonest program that can set and read attributes.
  beforeEach(() => {
    needs('Linux', 'python3');
  });

  /** The owner and user 1234 may write, and the group and all others have no access. */
  const ACL = '0200000001000600ffffffff02000600d204000004000000ffffffff10000600ffffffff20000000ffffffff';
  const python = (box, code) => {
    const { status, stdout, stderr } = box.exec('python3', ['-c', `import os; ${code}`]);
    expect({ status, stderr }).toEqual({ status: 0, stderr: '' });
    return stdout;
  };
  const set = (box, file, name, hex) => python(box, `os.setxattr('${file}', '${name}', bytes.fromhex('${hex}'))`);
  const accessTo = (box, file) =>
    python(box, `f = '${file}'; print(oct(os.stat(f).st_mode), [(n, os.getxattr(f, n)) for n in os.listxattr(f)])`);
  const inodeOf = (box, file) => fs.statSync(box.at(file)).ino;

  describe.each([
    ['an ACL stays', 'a', 'system.posix_acl_access', ACL],
    ['an extended attribute stays', 'a', 'user.origin', '6869'],
    ["the directory's default ACL stays out", '.', 'system.posix_acl_default', ACL],
  ])('%s', (_name, file, attribute, value) => {
    test.each([...WRITES, [['fix'], WITHOUT_TOOLS]])('through %j and undo, case %#', (args, fault = '') => {
      const box = sandbox(dirty('a'));
      set(box, file, attribute, value);
      const before = accessTo(box, 'a');
      expect(runWithFault(box, fault, args).status).toBe(0);
      expect([box.read('a'), accessTo(box, 'a'), fs.readdirSync(box.dir)]).toEqual(['x\n', before, ['a']]);
      expect([runWithFault(box, fault, ['undo']).status, accessTo(box, 'a')]).toEqual([0, before]);
    });
  });

  test('the files around one with an ACL are still renamed, and one process asks about them all', () => {
    const names = ['-a', 'b', 'c\n  x: 1 user.d', 'sub /é\\101\t"e '];
    const box = sandbox(dirty(...names));
    set(box, 'b', 'system.posix_acl_access', ACL);
    const before = names.map((name) => inodeOf(box, name));
    // Open files keep their inode numbers from being used again.
    const held = names.map((name) => fs.openSync(box.at(name), 'r'));
    const count = `const cp = require('node:child_process'), spawn = cp.spawnSync;
      cp.spawnSync = (...args) => (fs.writeSync(2, args[0] + '\\n'), spawn(...args));`;
    expect(runWithFault(box, count, ['fix']).stderr).toBe('tar\n');
    expect(names.map((name, at) => inodeOf(box, name) === before[at])).toEqual([false, true, false, false]);
    for (const descriptor of held) fs.closeSync(descriptor);
  });

  // Other threads of the same fix keep a folder busy, and so do editors and builds.
  const MEDDLE = ['-b1', '--checkpoint=1', '--checkpoint-action=exec=sleep 0.01; touch busy; rm busy'];

  test.each([
    ['their folder keeps changing', `args = [...${JSON.stringify(MEDDLE)}, ...args];`],
    ['one after another goes', `fs.rmSync('c:' + calls, { force: true });`],
    ['the first tool is killed', `if (calls === 1) [tool, args] = ['sh', ['-c', 'kill $$']];`],
  ])('files are told apart although %s while they are asked about', (_name, meddle) => {
    const box = sandbox(dirty('a', 'b', 'c:1', 'c:2', 'c:3', 'c:4'));
    set(box, 'b', 'system.posix_acl_access', ACL);
    const held = ['a', 'b'].map((name) => fs.openSync(box.at(name), 'r'));
    const fault = `const cp = require('node:child_process'), spawn = cp.spawnSync; let calls = 0;
      cp.spawnSync = (tool, args, options) => { calls++; ${meddle} return spawn(tool, args, options); };`;
    runWithFault(box, fault, ['fix']);
    expect([box.read('a'), box.read('b')]).toEqual(['x\n', 'x\n']);
    // A file that was replaced keeps its old text for those who have it open.
    expect(held.map((descriptor) => fs.readFileSync(descriptor, 'latin1'))).toEqual(['x \n', 'x\n']);
    for (const descriptor of held) fs.closeSync(descriptor);
  });

  test('a folder that may not be listed costs only its own files the rename', () => {
    const names = ['closed/a', 'open/b'];
    const box = sandbox(dirty(...names));
    const held = names.map((name) => fs.openSync(box.at(name), 'r'));
    fs.chmodSync(box.at('closed'), 0o311);
    const { status } = runUnprivileged(box, ['fix', ...names]);
    fs.chmodSync(box.at('closed'), 0o755);
    expect([status, ...held.map((descriptor) => fs.readFileSync(descriptor, 'latin1'))]).toEqual([0, 'x\n', 'x \n']);
    for (const descriptor of held) fs.closeSync(descriptor);
  });

  test("a copy, or a deleted file that undo brings back, does not get the ACL's mask as its group's rights", () => {
    const box = sandbox(dirty('a', 'b'));
    for (const name of ['a', 'b']) set(box, name, 'system.posix_acl_access', ACL);
    box.run(['fix', 'a', '--backup-suffix', '.bak']);
    box.run(['fix', 'b']);
    fs.rmSync(box.at('b'));
    box.run(['undo', '--force']);
    expect(['a.bak', 'b'].map((name) => fs.statSync(box.at(name)).mode & 0o777)).toEqual([0o600, 0o600]);
  });
});

test.each(['fchmodSync', 'fchownSync'])('where %s fails, the file keeps its mode and its owner', (call) => {
  needs('modes');
  const box = sandbox(dirty('a'));
  if (isRoot) fs.chownSync(box.at('a'), 1234, 2345);
  fs.chmodSync(box.at('a'), call === 'fchownSync' ? 0o4755 : 0o755);
  const { mode, uid, gid } = fs.statSync(box.at('a'));
  expect(runWithFault(box, failing(call), ['fix']).status).toBe(0);
  expect(fs.statSync(box.at('a'))).toMatchObject({ mode, uid, gid, size: 2 });
  expect([box.run(['undo']).status, box.read('a')]).toEqual([0, 'x \n']);
});

const TEXT = 'one  \ntwo  \nthree\n';

function linked(text = TEXT) {
  const box = sandbox({ a: text });
  fs.linkSync(box.at('a'), box.at('../link'));
  return box;
}

test.each(WRITES)('%j puts the old bytes back after a rewrite in place fails', (args) => {
  const box = linked();
  const failOnce = `const truncate = fs.ftruncateSync;
    fs.ftruncateSync = () => { fs.ftruncateSync = truncate; throw new Error('EIO: i/o error'); };`;
  expect(runWithFault(box, failOnce, args).status).toBe(2);
  expect([box.read('a'), fs.readdirSync(box.dir)]).toEqual([TEXT, ['a']]);
});

test.each(WRITES.slice(1))('%j names a copy of the original if it cannot', (args) => {
  const box = linked();
  const { status, stderr } = runWithFault(box, FILL_DISK, args);
  expect([status, box.read(/half written.* in (\S+)/.exec(stderr)[1])]).toEqual([2, TEXT]);
});

test('with a backup, undo restores a file that a full disk has torn', () => {
  const box = linked();
  expect(runWithFault(box, FILL_DISK, ['fix']).stderr).toMatch(/half written.*undo/);
  expect([box.run(['undo']).status, box.read('a')]).toEqual([0, TEXT]);
});

test.each([
  ['the backup, before a rename', () => sandbox({ a: TEXT }), [], /^fsync 0\.pack\n(.*\n)*(rename|ftruncate) a$/m],
  ['the backup, before a rewrite', linked, [], /^fsync 0\.pack\n(.*\n)*ftruncate a$/m],
  ['the copy, before a rewrite', linked, ['--no-backup'], /^fsync \S+journal\nfsync \S+original\n(.*\n)*ftruncate a$/m],
])('the disk is waited for: %s', (_name, make, flags, order) => {
  expect(runWithFault(make(), TRACE, ['fix', ...flags]).stderr).toMatch(order);
});

const LARGE = `${`${'x'.repeat(999)}\n`.repeat(17_000)}x \n`;

test.each([
  ['hard-linked', () => linked()],
  ['large', () => sandbox({ a: LARGE })],
  ['large and hard-linked', () => linked(LARGE)],
])('a %s file that is edited during the fix keeps the edit', (_name, make) => {
  const box = make();
  const edited = `${box.read('a')}mine \n`;
  const edit = `
    const sync = fs.fsyncSync;
    fs.fsyncSync = (descriptor) => { fs.fsyncSync = sync; fs.appendFileSync('a', 'mine \\n'); sync(descriptor); };`;
  expect(runWithFault(box, edit, ['fix'])).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('changed while'),
  });
  expect([box.read('a') === edited, fs.readdirSync(box.dir)]).toEqual([true, ['a']]);
});

test('an edit that keeps the size and the times is seen, since the bytes are compared', () => {
  const box = sandbox({ a: 'theirs \n' });
  // As on a file system whose clock has not ticked since the file was read.
  const edit = `const sync = fs.fsyncSync, lstat = fs.lstatSync;
    fs.fsyncSync = (descriptor) => {
      fs.fsyncSync = sync;
      const stats = lstat('a');
      fs.writeFileSync('a', 'my own \\n');
      fs.lstatSync = (name, ...rest) => (/[/]a$/.test(name) ? stats : lstat(name, ...rest));
      sync(descriptor);
    };`;
  const { status, stderr } = runWithFault(box, edit, ['fix']);
  expect([status, stderr, box.read('a')]).toEqual([2, expect.stringContaining('changed while'), 'my own \n']);
});
