import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import { beforeEach, expect, test } from 'vitest';
import { killAt } from './backup/support.js';
import { needs } from './support/platform.js';
import { CLI, runWithFault, sandbox } from './support/sandbox.js';

/** libuv's flag for a file that nobody else may open. */
const EXCLUSIVE = 0x10000000;
const DIRTY = 'x \r\n';
const CLEAN = 'x\r\n';

beforeEach(() => {
  needs('Windows');
});

function project(names, files = {}) {
  const box = sandbox({ ...Object.fromEntries(names.map((name) => [name, DIRTY])), ...files });
  const options = { cwd: box.dir, env: box.env, encoding: 'utf8', shell: true };
  return { ...box, cmd: (line) => spawnSync(line.replace('trimline', `"${process.execPath}" "${CLI}"`), options) };
}

test('check, fix with workers, and undo', () => {
  const box = project(Array.from({ length: 300 }, (_, index) => `src/${index}.txt`));
  expect(box.run(['check']).stdout).toMatch(/^src\/7\.txt:1:2: trailing whitespace/m);
  expect(box.run(['fix', '--jobs', '2']).stdout).toContain('Fixed 300 findings');
  expect([box.read('src/7.txt'), box.run(['check']).status]).toEqual([CLEAN, 0]);
  expect([box.run(['undo']).status, box.read('src/7.txt')]).toEqual([0, DIRTY]);
});

test('a plain file that a kill has torn is named, and put back by the next fix', () => {
  const box = project([], { 'a.txt': 'one      \r\npay\r\n' });
  runWithFault(box, killAt('ftruncateSync', 1), ['fix']);
  expect(box.run(['check']).stderr).toContain('a.txt: was torn');
  expect(box.run(['fix']).stderr).toContain('put back');
  expect([fs.readdirSync(box.dir), box.read('a.txt')]).toEqual([['a.txt'], 'one\r\npay\r\n']);
});

test('the baseline and a report are written, and written again', () => {
  const box = project(['a.txt']);
  for (const _time of [1, 2]) expect(box.run(['check', '--write-baseline', '--output-file', 'out']).status).toBe(0);
  expect(fs.readdirSync(box.dir)).toEqual(['.trimline-baseline.json', 'a.txt', 'out']);
  expect([box.run(['check', '--output-file', 'A.TXT']).status, box.read('a.txt')]).toEqual([2, DIRTY]);
});

test('filter writes to stdout, to a file and to NUL', () => {
  const box = project(['a.txt']);
  expect(box.run(['filter', '--eol', 'native'], { input: 'x\n' }).stdout).toBe(CLEAN);
  for (const output of ['b.txt', 'NUL', 'nul']) expect(box.run(['filter', 'a.txt', '-o', output]).status).toBe(0);
  expect([box.read('b.txt'), fs.readdirSync(box.dir)]).toEqual([CLEAN, ['a.txt', 'b.txt']]);
});

test('a path in another letter case is skipped as its true spelling is', () => {
  const names = ['lib/ignored.txt', '.git/hooks/h', 'package-lock.json'];
  const box = project([...names, 'lib/own.txt'], { '.gitignore': '/lib/ignored.txt\r\n' });
  box.run(['fix', 'Lib', '.GIT\\hooks\\h', '.GIT\\hooks\\*', 'PACKAGE-LOCK.JSON']);
  expect([...names, 'lib/own.txt'].map(box.read)).toEqual([DIRTY, DIRTY, DIRTY, CLEAN]);
  expect(box.run(['explain', '.GIT\\hooks\\h']).stdout).toContain('version control data');
});

test('so is a short name', ({ skip }) => {
  const box = project(['.git/hooks/h']);
  const short = /(\S+~\S+) +\.git/.exec(box.cmd('dir /a /x').stdout)?.[1];
  skip(short === undefined, 'this volume has no short names');
  expect(box.read(`${short}/hooks/h`)).toBe(DIRTY);
  box.run(['fix', `${short}\\hooks\\h`]);
  expect(box.read('.git/hooks/h')).toBe(DIRTY);
});

test('--exclude takes backslashes, and holds however the folder and the drive are spelled', () => {
  const box = project(['src/a.c', 'src/b.c']);
  const lower = box.dir.toLowerCase();
  expect(box.paths(['--exclude', 'src\\a.c'])).toEqual(['src/b.c']);
  expect(box.paths(['--exclude', 'src/a.c', `${lower}\\SRC`])).toEqual(['src/b.c']);
  expect(box.paths(['--exclude', 'src/a.c', `${box.dir}\\src`], { cwd: lower })).toEqual(['src/b.c']);
});

test('a fix and its undo keep the letter case of a name', () => {
  const box = project(['ReadMe.txt']);
  box.run(['fix', 'README.TXT']);
  expect([fs.readdirSync(box.dir), box.read('ReadMe.txt')]).toEqual([['ReadMe.txt'], CLEAN]);
  box.run(['undo'], { cwd: box.dir.toUpperCase() });
  expect([fs.readdirSync(box.dir), box.read('ReadMe.txt')]).toEqual([['ReadMe.txt'], DIRTY]);
});

test('the hint runs in cmd.exe, and shows no name that a shell would act on', () => {
  const box = project(['my docs/a & b.txt', '%OS%.txt']);
  const [hint] = /trimline fix.*/.exec(box.run(['check', 'my docs\\a & b.txt', 'my docs\\']).stdout);
  expect([box.cmd(hint).status, box.read('my docs/a & b.txt')]).toEqual([0, CLEAN]);
  expect(box.run(['check', '%OS%.txt']).stdout).toContain('fix with the same arguments');
});

test('a file that is open elsewhere is called that', () => {
  const box = project(['a.txt']);
  const descriptor = fs.openSync(box.at('a.txt'), EXCLUSIVE);
  const { status, stderr } = box.run(['fix']);
  fs.closeSync(descriptor);
  expect(stderr).toContain('a.txt: is open in another program');
  expect([status, box.read('a.txt')]).toEqual([2, DIRTY]);
});

test("--files-from takes what cmd.exe's echo writes", () => {
  const box = project(['a.txt']);
  box.cmd('echo a.txt > list');
  expect([box.read('list'), box.paths(['--files-from', 'list'])]).toEqual(['a.txt \r\n', ['a.txt']]);
});

test("a git.exe among the project's files is not run", () => {
  const box = project(['a.txt']);
  box.git('init');
  box.git('add', '.');
  fs.copyFileSync(`${process.env.SystemRoot}\\System32\\hostname.exe`, box.at('git.exe'));
  for (const scope of [[], ['--staged']]) expect(box.run(['check', ...scope])).toMatchObject({ status: 1, stderr: '' });
  expect(box.run(['check', '--staged'], { env: { PATH: '.' } }).stderr).toContain('git is not installed');
});
