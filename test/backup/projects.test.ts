import fs from 'node:fs';
import path from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { describe, expect, test } from 'vitest';
import { isWindows, needs } from '../support/platform.js';
import { dirty, runWithFault, sandbox } from '../support/sandbox.js';
import { runsIn, runsOf } from './support.js';

const move = (box, from, to) => {
  fs.mkdirSync(path.dirname(box.at(to)), { recursive: true });
  fs.renameSync(box.at(from), box.at(to));
};
const copy = (box, from, to) => fs.cpSync(box.at(from), box.at(to), { recursive: true, preserveTimestamps: true });
const undo = (box, cwd, ...args) => box.run(['undo', ...args], { cwd });
const NOTHING = { status: 0, stdout: expect.stringMatching(/^Nothing to undo/) };
/** For 15 seconds, Windows hands the creation time of a name on. Only a summary has more to go by. */
const TUNNEL_MS = isWindows ? 16_000 : 0;

describe.each([
  ['with a summary', () => {}, 0],
  ['as the first release left it', (box) => fs.truncateSync(path.join(runsOf(box)[0], 'finished')), TUNNEL_MS],
])('a run %s', (_name, age, pause) => {
  function fixed(repositories, args = [], cwd = repositories[0]) {
    const box = sandbox(dirty(...repositories.map((name) => `${name}/sub/a`)));
    for (const name of repositories) box.git('init', name);
    box.run(['fix', ...args], { cwd });
    age(box);
    return box;
  }

  test.each(['two', 'far/away'])('follows its project to %s', (place) => {
    const box = fixed(['one']);
    move(box, 'one', place);
    expect(undo(box, `${place}/sub`)).toMatchObject({ status: 0, stdout: expect.stringMatching(/^restored a\n/) });
    expect([box.read(`${place}/sub/a`), fs.existsSync(box.at('one'))]).toEqual(['x \n', false]);
  });

  test('is found after git init in a parent', () => {
    const box = sandbox(dirty('sub/a'));
    box.run(['fix'], { cwd: 'sub' });
    age(box);
    box.git('init');
    undo(box, 'sub');
    expect(box.read('sub/a')).toBe('x \n');
  });

  test('is found in the second of its repositories, and in no third', () => {
    const box = fixed(['a', 'b', 'c'], ['a', 'b'], '.');
    expect(undo(box, 'c')).toMatchObject(NOTHING);
    expect(undo(box, 'b').status).toBe(0);
    expect(['a/sub/a', 'b/sub/a'].map(box.read)).toEqual(['x \n', 'x \n']);
  });

  test('stays out of a copy, even once the original has moved', () => {
    needs('creation times');
    const box = fixed(['one']);
    copy(box, 'one', 'copy');
    expect(undo(box, 'copy')).toMatchObject(NOTHING);
    move(box, 'one', 'far/away');
    expect(undo(box, 'copy')).toMatchObject(NOTHING);
  });

  test('stays out of a new project at the old path, and recreates no directory', async () => {
    needs('creation times');
    const box = fixed(['one']);
    const [id] = runsIn(box, 'one');
    move(box, 'one', 'far/away');
    expect(undo(box, '.', '--force', id)).toMatchObject({ status: 2, stderr: expect.stringContaining('no longer') });
    expect(fs.existsSync(box.at('one'))).toBe(false);
    await sleep(pause);
    box.write({ 'one/sub/a': 'new\n' });
    expect(undo(box, 'one', '--force')).toMatchObject(NOTHING);
    expect([undo(box, 'one', '--force', id).status, box.read('one/sub/a')]).toEqual([2, 'new\n']);
    undo(box, 'far/away');
    expect(box.read('far/away/sub/a')).toBe('x \n');
  });

  test('is listed by --all from anywhere, with its project', () => {
    const box = fixed(['one']);
    expect(runsIn(box)).toEqual([]);
    expect(undo(box, '.', '--list', '--all').stdout).toMatch(/^\d.* 1 file {2}\S.*\/project\/one\n$/);
  });
});

test('a moved project is known even if all its fixed files were edited', () => {
  needs('creation times');
  const box = sandbox(dirty('one/a'));
  box.run(['fix'], { cwd: 'one' });
  move(box, 'one', 'far/away');
  box.write({ 'far/away/a': 'mine\n' });
  expect([undo(box, 'far/away', '--force').status, box.read('far/away/a')]).toEqual([0, 'x \n']);
});

test('a project that came from another disk is known by the files that the run wrote', () => {
  const box = sandbox(dirty('one/a'));
  box.run(['fix'], { cwd: 'one' });
  const summary = path.join(runsOf(box)[0], 'finished');
  fs.writeFileSync(summary, fs.readFileSync(summary, 'utf8').replace(/"device":"\d+"/g, '"device":"other"'));
  copy(box, 'one', 'two');
  fs.rmSync(box.at('one'), { recursive: true });
  undo(box, 'two');
  expect(box.read('two/a')).toBe('x \n');
});

test('projects that were fixed together and moved together come back together', () => {
  needs('creation times');
  const box = sandbox(dirty('all/a/f', 'all/b/f'));
  box.run(['fix', 'a', 'b'], { cwd: 'all' });
  move(box, 'all', 'far/away');
  expect(undo(box, 'far/away/b').status).toBe(0);
  expect(['far/away/a/f', 'far/away/b/f'].map(box.read)).toEqual(['x \n', 'x \n']);
});

test('a repository does not reach the runs of one inside it', () => {
  const box = sandbox(dirty('inner/a'));
  for (const name of ['.', 'inner']) box.git('init', name);
  box.run(['fix'], { cwd: 'inner' });
  expect(undo(box, '.')).toMatchObject(NOTHING);
});

/** A fault that lets `code` change the `stats` of each file. */
const withStats = (code) => `const stat = fs.statSync;
  fs.statSync = (file, options) => {
    const stats = stat(file, options);
    if (stats) { ${code} }
    return stats;
  };`;

test('on NTFS, a new project is not taken for the old one whose path and creation time it has', () => {
  needs('Windows');
  const box = sandbox(dirty('one/a'));
  const ntfs = withStats('if (options?.bigint) stats.ino |= 1n << 48n; else stats.birthtimeMs = 1;');
  const run = (cwd, ...args) => runWithFault(box, ntfs, args, { cwd });
  run('one', 'fix');
  move(box, 'one', 'two');
  box.write({ 'one/a': 'new\n' });
  expect(run('one', 'undo', '--force')).toMatchObject(NOTHING);
  expect([run('two', 'undo').status, box.read('one/a'), box.read('two/a')]).toEqual([0, 'new\n', 'x \n']);
});

test('on macOS, a copy is not taken for the moved project whose creation times it has', () => {
  needs('Linux');
  const box = sandbox(dirty('one/a'));
  const apfs = `Object.defineProperty(process, 'platform', { value: 'darwin' });
    ${withStats('if (stats.isFile()) stats.birthtimeMs = stats.mtimeMs;')}`;
  const run = (cwd, ...args) => runWithFault(box, apfs, args, { cwd });
  run('one', 'fix');
  copy(box, 'one', 'copy');
  move(box, 'one', 'far/away');
  expect(run('copy', 'undo')).toMatchObject(NOTHING);
  expect([run('far/away', 'undo').status, box.read('copy/a'), box.read('far/away/a')]).toEqual([0, 'x\n', 'x \n']);
});
