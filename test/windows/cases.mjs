// For Node on Windows, real or under wine, where vitest's native parts are not installed: `npm run test:windows`.
import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { after, test } from 'node:test';
import { fileURLToPath } from 'node:url';

const CLI = fileURLToPath(new URL('../../bin/trimline.js', import.meta.url));
/** libuv's flag for a file that nobody else may open. */
const EXCLUSIVE = 0x10000000;
const DIRTY = 'x \r\n';
const CLEAN = 'x\r\n';

assert.equal(process.platform, 'win32');
const top = fs.realpathSync.native(fs.mkdtempSync(path.join(os.tmpdir(), 'Trimline-')));
const env = { ...process.env, LOCALAPPDATA: top, XDG_CACHE_HOME: '', XDG_STATE_HOME: '' };
after(() => fs.rmSync(top, { recursive: true, force: true }));

function project(names, files = {}) {
  const dir = fs.mkdtempSync(path.join(top, 'Project-'));
  const at = (name) => path.join(dir, name);
  for (const [name, text] of [...names.map((name) => [name, DIRTY]), ...Object.entries(files)]) {
    fs.mkdirSync(path.dirname(at(name)), { recursive: true });
    fs.writeFileSync(at(name), text);
  }
  const options = { cwd: dir, env, encoding: 'utf8' };
  const run = (args, more) => spawnSync(process.execPath, [CLI, ...args], { ...options, ...more });
  return {
    dir,
    at,
    run,
    cmd: (line) => spawnSync(line.replace('trimline', `"${process.execPath}" "${CLI}"`), { ...options, shell: true }),
    read: (name) => fs.readFileSync(at(name), 'utf8'),
    paths: (args, more) =>
      JSON.parse(run(['check', '--format=json', ...args], more).stdout).findings.map((each) => each.path),
  };
}

test('check, fix with workers, and undo', () => {
  const box = project(Array.from({ length: 300 }, (_, index) => `src/${index}.txt`));
  assert.match(box.run(['check']).stdout, /^src\/7\.txt:1:2: trailing whitespace/m);
  assert.match(box.run(['fix', '--jobs', '2']).stdout, /Fixed 300 findings/);
  assert.equal(box.read('src/7.txt'), CLEAN);
  assert.equal(box.run(['check']).status, 0);
  assert.equal(box.run(['undo']).status, 0);
  assert.equal(box.read('src/7.txt'), DIRTY);
});

test('a file that a kill has torn is named, and put back by the next fix', () => {
  const box = project([], { 'a.txt': 'one      \r\npay\r\n' });
  const kill = path.join(top, 'kill.cjs');
  fs.writeFileSync(kill, "require('node:fs').ftruncateSync = () => process.kill(process.pid, 'SIGKILL');");
  spawnSync(process.execPath, ['--require', kill, CLI, 'fix'], { cwd: box.dir, env });
  assert.match(box.run(['check']).stderr, /a\.txt: was torn/);
  assert.match(box.run(['fix']).stderr, /put back/);
  assert.deepEqual([fs.readdirSync(box.dir), box.read('a.txt')], [['a.txt'], 'one\r\npay\r\n']);
});

test('the baseline and a report are written, and written again', () => {
  const box = project(['a.txt']);
  for (const _time of [1, 2]) assert.equal(box.run(['check', '--write-baseline', '--output-file', 'out']).status, 0);
  assert.deepEqual(fs.readdirSync(box.dir), ['.trimline-baseline.json', 'a.txt', 'out']);
  assert.deepEqual([box.run(['check', '--output-file', 'A.TXT']).status, box.read('a.txt')], [2, DIRTY]);
});

test('filter writes to stdout, to a file and to NUL', () => {
  const box = project(['a.txt']);
  assert.equal(box.run(['filter', '--eol', 'native'], { input: 'x\n' }).stdout, CLEAN);
  for (const output of ['b.txt', 'NUL', 'nul']) assert.equal(box.run(['filter', 'a.txt', '-o', output]).status, 0);
  assert.equal(box.read('b.txt'), CLEAN);
  assert.deepEqual(fs.readdirSync(box.dir), ['a.txt', 'b.txt']);
});

test('a path in another letter case is skipped as its true spelling is', () => {
  const names = ['lib/ignored.txt', '.git/hooks/h', 'package-lock.json'];
  const box = project([...names, 'lib/own.txt'], { '.gitignore': '/lib/ignored.txt\r\n' });
  box.run(['fix', 'Lib', '.GIT\\hooks\\h', '.GIT\\hooks\\*', 'PACKAGE-LOCK.JSON']);
  assert.deepEqual([...names, 'lib/own.txt'].map(box.read), [DIRTY, DIRTY, DIRTY, CLEAN]);
  assert.match(box.run(['explain', '.GIT\\hooks\\h']).stdout, /version control data/);
});

test('so is a short name', (context) => {
  const box = project(['.git/hooks/h']);
  const short = /(\S+~\S+) +\.git/.exec(box.cmd('dir /a /x').stdout)?.[1];
  if (short === undefined) return context.skip('this volume has no short names');
  assert.equal(box.read(`${short}/hooks/h`), DIRTY);
  box.run(['fix', `${short}\\hooks\\h`]);
  assert.equal(box.read('.git/hooks/h'), DIRTY);
});

test('--exclude takes backslashes, and holds however the folder and the drive are spelled', () => {
  const box = project(['src/a.c', 'src/b.c']);
  const lower = box.dir.toLowerCase();
  assert.deepEqual(box.paths(['--exclude', 'src\\a.c']), ['src/b.c']);
  assert.deepEqual(box.paths(['--exclude', 'src/a.c', `${lower}\\SRC`]), ['src/b.c']);
  assert.deepEqual(box.paths(['--exclude', 'src/a.c', `${box.dir}\\src`], { cwd: lower }), ['src/b.c']);
});

test('a fix and its undo keep the letter case of a name', () => {
  const box = project(['ReadMe.txt']);
  box.run(['fix', 'README.TXT']);
  assert.deepEqual([fs.readdirSync(box.dir), box.read('ReadMe.txt')], [['ReadMe.txt'], CLEAN]);
  box.run(['undo'], { cwd: box.dir.toUpperCase() });
  assert.deepEqual([fs.readdirSync(box.dir), box.read('ReadMe.txt')], [['ReadMe.txt'], DIRTY]);
});

test('the hint runs in cmd.exe, and shows no name that a shell would act on', () => {
  const box = project(['my docs/a & b.txt', '%OS%.txt']);
  const [hint] = /trimline fix.*/.exec(box.run(['check', 'my docs\\a & b.txt', 'my docs\\']).stdout);
  assert.equal(box.cmd(hint).status, 0);
  assert.equal(box.read('my docs/a & b.txt'), CLEAN);
  assert.match(box.run(['check', '%OS%.txt']).stdout, /fix with the same arguments/);
});

test('a file that is open elsewhere is called that', () => {
  const box = project(['a.txt']);
  const descriptor = fs.openSync(box.at('a.txt'), EXCLUSIVE);
  const { status, stderr } = box.run(['fix']);
  fs.closeSync(descriptor);
  assert.match(stderr, /a\.txt: is open in another program/);
  assert.deepEqual([status, box.read('a.txt')], [2, DIRTY]);
});

test("--files-from takes what cmd.exe's echo writes", () => {
  const box = project(['a.txt']);
  box.cmd('echo a.txt > list');
  assert.equal(box.read('list'), 'a.txt \r\n');
  assert.deepEqual(box.paths(['--files-from', 'list']), ['a.txt']);
});
