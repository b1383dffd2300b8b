import fs from 'node:fs';
import path from 'node:path';
import { describe, expect, test } from 'vitest';
import { isWindows, needs } from '../support/platform.js';
import { dirty, ROOT } from '../support/sandbox.js';
import { repository } from './support.js';

describe('the hook', () => {
  test('blocks a commit and prints the fix, until it is uninstalled', () => {
    const box = repository();
    box.run(['hook', 'install']);
    box.stage(dirty('a'));
    expect(box.commit([])).toMatchObject({ status: 1, stderr: expect.stringContaining('trimline fix --staged') });
    expect(box.run(['hook', 'uninstall']).status).toBe(0);
    expect(box.commit([]).status).toBe(0);
  });

  test.each([
    [[], true],
    [['-a'], false],
    [['a'], false],
    [['--include', 'a'], false],
    [['--amend', 'a'], true],
  ])('fixes a commit %j', (args, isStaged) => {
    const box = repository({ a: 'a\n' });
    box.run(['hook', 'install']);
    box.run(['hook', 'install', '--fix']);
    (isStaged ? box.stage : box.write)(dirty('a'));
    expect(box.commit(args).status).toBe(0);
    expect([box.git('show', 'HEAD:a'), box.git('status', '--porcelain')]).toEqual(['x\n', '']);
  });

  test('with --changed-lines it blocks, and fixes, only what the commit brings', () => {
    const box = repository({ a: 'old \n' });
    box.run(['hook', 'install', '--changed-lines']);
    box.stage({ a: 'old \nclean\n' });
    expect(box.commit([]).status).toBe(0);
    box.stage({ a: 'old \nclean\nnew \n' });
    expect(box.commit([])).toMatchObject({
      status: 1,
      stderr: expect.stringContaining('fix --staged --changed-lines'),
    });
    box.run(['hook', 'install', '--changed-lines', '--fix']);
    expect([box.commit([]).status, box.git('show', 'HEAD:a')]).toEqual([0, 'old \nclean\nnew\n']);
  });

  test('it takes a policy, whose name stays text, and suggests a fix that finds it from a subfolder', () => {
    const policy = "it's $(touch made)";
    const box = repository({ [policy]: '[*]\ntrimline_max_blank_lines = 0\n', 'sub/a': 'a\n' });
    for (const bad of ['missing', 'sub/a']) expect(box.run(['hook', 'install', '--config', bad]).status).toBe(2);
    box.run(['hook', 'install', '--config', `../${policy}`], { cwd: 'sub' });
    box.stage({ 'sub/a': 'a\n\nb\n' });
    expect(box.commit([], { cwd: 'sub' })).toMatchObject({
      status: 1,
      // No quotes keep a `$` from every shell of Windows.
      stderr: expect.stringContaining(isWindows ? "fix with the hook's arguments" : '--config=../it'),
    });
    expect(fs.existsSync(box.at('made'))).toBe(false);
  });

  test('a commit of one path leaves the other staged files as they are', () => {
    const box = repository({ a: 'a\n' });
    box.run(['hook', 'install', '--fix']);
    box.stage(dirty('b'));
    box.write(dirty('a'));
    expect(box.commit(['a']).status).toBe(0);
    expect([box.git('status', '--porcelain'), box.git('show', ':b')]).toEqual(['A  b\n', 'x \n']);
  });

  test('works from a linked worktree, with a bare PATH', () => {
    needs('a POSIX shell');
    const box = repository({ a: 'a\n' });
    box.git('worktree', 'add', '../linked');
    box.run(['hook', 'install', '--fix'], { cwd: '../linked' });
    box.write(dirty('../linked/a'));
    const git = box.exec('sh', ['-c', 'command -v git']).stdout.trim();
    expect(
      box.exec(git, ['commit', '-am', 'next'], { cwd: '../linked', env: { PATH: path.join(box.top, 'none') } }).status,
    ).toBe(0);
    expect(box.git('show', 'linked:a')).toBe('x\n');
  });

  test('goes into a global core.hooksPath only with --global', () => {
    const box = repository();
    const isInstalled = () => fs.existsSync(path.join(box.home, 'hooks/pre-commit'));
    expect(box.run(['hook', 'install', '--global']).status).toBe(2);
    box.git('config', '--global', 'core.hooksPath', '~/hooks');
    expect(box.run(['hook', 'install'])).toMatchObject({ status: 2, stderr: expect.stringContaining('--global') });
    expect(isInstalled()).toBe(false);
    expect([box.run(['hook', 'install', '--global']).stdout, isInstalled()]).toEqual([
      expect.stringContaining('every repository'),
      true,
    ]);
    expect([box.run(['hook', 'uninstall']).status, isInstalled()]).toEqual([0, false]);
    box.git('config', '--global', 'core.hooksPath', '.hooks');
    expect(box.run(['hook', 'install']).status).toBe(0);
  });

  test('one that version 0.1.0 installed is still ours', () => {
    const box = repository();
    box.write({ '.git/hooks/pre-commit': fs.readFileSync(path.join(ROOT, 'fixtures/hook-0.1.0/pre-commit')) });
    expect(box.run(['hook', 'uninstall'])).toMatchObject({ status: 0, stdout: expect.stringContaining('Removed') });
  });

  test("follows core.hooksPath, and leaves another tool's hook and an edited one alone", () => {
    const box = repository({ 'sub/a': 'a\n' });
    box.git('config', 'core.hooksPath', 'hooks');
    box.run(['hook', 'install'], { cwd: 'sub' });
    const edited = `${box.read('hooks/pre-commit')}echo mine\n`;
    box.write({ 'hooks/pre-commit': edited });
    expect(box.run(['hook', 'install'])).toMatchObject({ status: 2, stdout: 'trimline check --staged || exit 1\n' });
    expect(box.run(['hook', 'uninstall']).status).toBe(2);
    expect(box.read('hooks/pre-commit')).toBe(edited);
  });
});
