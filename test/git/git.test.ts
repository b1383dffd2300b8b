import fs from 'node:fs';
import path from 'node:path';
import { describe, expect, test } from 'vitest';
import { config, dirty, isWindows, sandbox } from '../support/sandbox.js';

const RULES = ['trim_trailing_whitespace = true', 'insert_final_newline = true', 'end_of_line = lf'];

function repository(files = {}, { isCommitted = true } = {}) {
  const box = sandbox({ '.editorconfig': config(...RULES), ...files });
  box.git('init');
  box.git('add', '--force', '.');
  if (isCommitted) box.git('commit', '-m', 'first');
  const stage = (entries) => {
    box.write(entries);
    box.git('add', '--force', '--', ...Object.keys(entries));
  };
  return { ...box, stage, commit: (args, options) => box.exec('git', ['commit', '-m', 'next', ...args], options) };
}

describe('--staged', () => {
  test('reads the index, even before the first commit and for ignored files', () => {
    const box = repository({ ...dirty('sub/a', 'né.log'), b: 'b\n', '.gitignore': '*.log\n' }, { isCommitted: false });
    box.write({ 'sub/a': 'x\n', b: 'b \n' });
    fs.rmSync(box.at('né.log'));
    expect(box.paths(['--staged'])).toEqual(['né.log', 'sub/a']);
    expect(box.paths(['--staged'], { cwd: 'sub' })).toEqual(['a']);
    expect(box.run(['check', '--staged', '--diff']).stdout).toContain('-x \n+x\n');
  });

  test('skips symlinks, submodules, unmerged and unchanged entries', () => {
    const box = repository(dirty('old'));
    const id = box.exec('git', ['hash-object', '-w', '--stdin'], { input: 'target ' }).stdout.trim();
    const entries = [`120000 ${id} 0\tlink`, `160000 ${id} 0\tmodule`, `100644 ${id} 2\tboth`, `100644 ${id} 3\tboth`];
    box.exec('git', ['update-index', '--index-info'], { input: `${entries.join('\n')}\n` });
    expect(box.json(['fix', '--staged'])).toMatchObject({ errors: [], summary: { checked: 0, skipped: 2 } });
  });

  test('fixes the index and unmodified files, keeps modes and unstaged work, and undoes', () => {
    const box = repository();
    box.stage(dirty('whole', 'partly'));
    box.git('update-index', '--chmod=+x', 'whole');
    box.write({ partly: 'x \ndraft \n' });
    const index = box.git('ls-files', '--stage');
    expect(box.run(['fix', '--staged']).status).toBe(0);
    expect([box.git('show', ':whole'), box.git('show', ':partly'), box.read('whole'), box.read('partly')]).toEqual([
      'x\n',
      'x\n',
      'x\n',
      'x \ndraft \n',
    ]);
    expect(box.git('ls-files', '--stage', 'whole')).toMatch(/^100755/);
    expect(box.run(['undo']).status).toBe(0);
    expect([box.git('ls-files', '--stage'), box.read('whole')]).toEqual([index, 'x \n']);
  });

  test('a locked index changes nothing and leaves no run', () => {
    const box = repository();
    box.stage(dirty('a'));
    box.write({ '.git/index.lock': '' });
    expect(box.run(['fix', '--staged'])).toMatchObject({
      status: 2,
      stderr: expect.stringMatching(/^error: \.git\/index\.lock: the index is locked.*\n$/),
    });
    expect([box.git('show', ':a'), box.read('a')]).toEqual(['x \n', 'x \n']);
    expect(box.run(['undo', '--list']).stdout).toMatch(/^No backups/);
  });
});

describe('--since', () => {
  test('takes what differs from the merge base, untracked files too', () => {
    const box = repository({ ...dirty('old', 'deleted'), edited: 'e\n', '.gitignore': 'ignored\n' });
    expect(box.run(['check', '--since', 'HEAD']).status).toBe(0);
    box.git('branch', 'topic');
    box.stage({ old: 'main moved on \n' });
    box.commit([]);
    box.git('checkout', 'topic');
    box.stage(dirty('committed'));
    box.commit([]);
    box.write(dirty('edited', 'new file', 'ignored'));
    fs.rmSync(box.at('deleted'));
    expect(box.json(['check', '--since', 'main']).errors).toEqual([]);
    expect(box.paths(['--since', 'main'])).toEqual(['committed', 'edited', 'new file']);
  });

  test('works before the first commit', () => {
    expect(repository(dirty('a'), { isCommitted: false }).paths(['--since', 'HEAD'])).toEqual(['a']);
  });

  test('a shallow clone is told how to fetch', () => {
    const box = repository();
    box.commit(['--allow-empty']);
    box.git('clone', '--depth=1', '--no-local', '.', '../clone');
    expect(box.run(['check', '--since', 'HEAD~1'], { cwd: '../clone' })).toMatchObject({
      status: 2,
      stderr: expect.stringContaining('git fetch --unshallow'),
    });
  });
});

describe.each([[['--staged']], [['--since', 'HEAD']]])('--changed-lines with %j', (scope) => {
  const old = 'one \ntwo\nthree\nfour\nfive\nsix \n';
  const fix = (box) => box.run(['fix', ...scope, '--changed-lines']);

  test('keeps to the changed lines, through a rename and whatever the diff settings', () => {
    const box = repository({ a: old });
    for (const setting of ['diff.noprefix true', 'diff.interHunkContext 9', 'color.ui always', 'diff.renames false'])
      box.git('config', ...setting.split(' '));
    fs.rmSync(box.at('a'));
    box.write({ 'b é': `++ b/x \n${old}new \n`, fresh: 'f \r\ng' });
    if (scope[0] === '--staged') box.git('add', '.');
    expect(fix(box).status).toBe(0);
    expect([box.read('b é'), box.read('fresh')]).toEqual([`++ b/x\n${old}new\n`, 'f\ng\n']);
  });

  test('whole-file rules apply only where the change broke them', () => {
    const box = repository({ legacy: 'a\r\nb', sound: 'a\nb\n' });
    box.stage({ legacy: 'new \r\na\r\nb', sound: 'a\r\nb' });
    expect(fix(box).status).toBe(0);
    expect([box.read('legacy'), box.read('sound')]).toEqual(['new\r\na\r\nb', 'a\nb\n']);
  });
});

describe('endings that git converts', () => {
  test.each([
    ['core.autocrlf', 'true', ''],
    ['core.eol', 'crlf', '* text=auto\n'],
  ])('%s = %s is no finding, with one note', (key, value, attributes) => {
    const box = repository({ stored: 's\r\n' });
    box.git('config', key, value);
    box.write({ '.gitattributes': attributes });
    box.stage({ a: 'a \r\n', b: 'b\r\n' });
    expect(box.run(['fix', '--staged']).status).toBe(0);
    expect([box.git('show', ':a'), box.read('a')]).toEqual(['a\n', 'a\r\n']);
    expect(box.run(['check']).stderr).toMatch(/^warning: .*text=auto eol=lf.*\n$/);
    // Git would commit this one with its CRLF, since the index has it so.
    expect(box.paths()).toEqual(['stored']);
  });

  test('a blob passes as git would check it out', () => {
    const box = repository({
      '.editorconfig': config('[*.{bat,txt}]', 'end_of_line = crlf'),
      '.gitattributes': '*.bat eol=crlf\n',
    });
    box.stage({ 'a.bat': 'a\r\n', 'b.txt': 'b\n' });
    expect(box.paths(['--staged'])).toEqual(['b.txt']);
  });
});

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

  test('a commit of one path leaves the other staged files as they are', () => {
    const box = repository({ a: 'a\n' });
    box.run(['hook', 'install', '--fix']);
    box.stage(dirty('b'));
    box.write(dirty('a'));
    expect(box.commit(['a']).status).toBe(0);
    expect([box.git('status', '--porcelain'), box.git('show', ':b')]).toEqual(['A  b\n', 'x \n']);
  });

  test.skipIf(isWindows)('works from a linked worktree, with a bare PATH', () => {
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

test.each([
  ['no repository', ['--staged'], {}, /not inside a git repository/],
  ['no git', ['--staged'], { PATH: '' }, /git is not installed/],
  ['an unknown ref', ['--since', 'nope'], {}, /unknown ref "nope"/],
  ['a ref that looks like a flag', ['--since=--output=x'], {}, /unknown ref/],
  ['no scope', ['--changed-lines'], {}, /needs --staged or --since/],
])('%s is one line and exit 2', (name, args, env, message) => {
  const box = name === 'no repository' ? sandbox(dirty('a')) : repository(dirty('a'));
  const { status, stderr } = box.run(['fix', ...args], { env });
  expect([status, stderr.split('\n').length, box.read('a')]).toEqual([2, 2, 'x \n']);
  expect(stderr).toMatch(message);
});

describe('what git does to a file on its way to the index', () => {
  const commitsClean = (box, files) => {
    box.run(['hook', 'install', '--fix']);
    box.stage(files);
    expect(box.commit([]).status).toBe(0);
    expect(box.exec('git', ['diff-index', '--quiet', 'HEAD']).status).toBe(0);
  };

  test('a working-tree-encoding keeps its blob in UTF-8', () => {
    const box = repository({
      '.editorconfig': config('[*.u]', 'charset = utf-16le', ...RULES),
      '.gitattributes': '*.u working-tree-encoding=UTF-16LE-BOM\n',
    });
    commitsClean(box, { 'a.u': Buffer.from('\ufeffhi \n', 'utf16le') });
    expect([box.git('show', 'HEAD:a.u'), box.read('a.u')]).toEqual(['hi\n', '\xff\xfeh\0i\0\n\0']);
  });

  test('the blob of a clean filter is not text to fix', () => {
    const box = repository({ '.gitattributes': 'a filter=flat\n' });
    box.git('config', 'filter.flat.clean', "tr -d '\\n'");
    commitsClean(box, { a: 'x\n' });
    expect(box.git('show', 'HEAD:a')).toBe('x');
  });

  test('a first ending is LF in the blob and CRLF in the work tree', () => {
    const box = repository({
      '.editorconfig': config(...RULES, '[*.bat]', 'end_of_line = crlf'),
      '.gitattributes': '*.bat eol=crlf\n',
    });
    commitsClean(box, { 'a.bat': 'a' });
    expect([box.git('show', 'HEAD:a.bat'), box.read('a.bat')]).toEqual(['a\n', 'a\r\n']);
  });
});

test.each([
  ['--skip-worktree', 'S'],
  ['--assume-unchanged', 'h'],
])('%s and the edits that it hides survive fix and undo', (flag, tag) => {
  const box = repository();
  box.stage(dirty('a'));
  box.git('update-index', flag, 'a');
  box.write({ a: 'private \n' });
  for (const [command, blob] of [
    ['fix --staged', 'x\n'],
    ['undo', 'x \n'],
  ]) {
    expect(box.run(command.split(' ')).status).toBe(0);
    expect([box.git('ls-files', '-v', 'a'), box.git('show', ':a'), box.read('a')]).toEqual([
      `${tag} a\n`,
      blob,
      'private \n',
    ]);
  }
});

test('--since skips what a sparse checkout leaves out', () => {
  const box = repository({ 'in/a': 'a\n' });
  box.stage(dirty('out/b'));
  box.commit([]);
  box.git('sparse-checkout', 'set', 'in');
  expect(box.json(['check', '--since', 'HEAD~1'])).toMatchObject({ errors: [], summary: { skipped: 1 } });
});

test.each([
  [[], '.'],
  [[], 'sub'],
  [['-a'], '.'],
  [['../a'], 'sub'],
])('the command that a blocked commit %j prints in %s unblocks it', (args, cwd) => {
  const box = repository({ a: 'a\n', 'sub/b': 'b\n' });
  box.run(['hook', 'install']);
  (args.length === 0 ? box.stage : box.write)(dirty('a'));
  const [, advice] = /run trimline (.*)/.exec(box.commit(args, { cwd }).stderr);
  box.run(advice.split(' '), { cwd });
  expect(box.commit(args, { cwd }).status).toBe(0);
});

test('undo works after a commit that was fixed and then called off, and on another index', () => {
  const box = repository({ a: 'a\n' });
  box.run(['hook', 'install', '--fix']);
  box.write(dirty('a'));
  expect(box.exec('git', ['commit', '-am', '']).status).toBe(1);
  expect([box.run(['undo']).status, box.read('a'), box.git('show', ':a')]).toEqual([0, 'x \n', 'a\n']);
  const env = { GIT_INDEX_FILE: box.at('../index') };
  box.exec('git', ['add', 'a'], { env });
  box.run(['fix', '--staged'], { env });
  expect([box.run(['undo']).status, box.exec('git', ['show', ':a'], { env }).stdout]).toEqual([0, 'x \n']);
});
