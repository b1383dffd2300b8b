import fs from 'node:fs';
import { describe, expect, test } from 'vitest';
import { utf16 } from '../support/core.js';
import { config, dirty, sandbox } from '../support/sandbox.js';
import { RULES, repository } from './support.js';

describe('--staged', () => {
  test('reads the index, even before the first commit and for ignored files', () => {
    const box = repository({ ...dirty('sub/a', 'né.tmp'), b: 'b\n', '.gitignore': '*.tmp\n' }, { isCommitted: false });
    box.write({ 'sub/a': 'x\n', b: 'b \n' });
    fs.rmSync(box.at('né.tmp'));
    expect(box.paths(['--staged'])).toEqual(['né.tmp', 'sub/a']);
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

  test('a blob too large to scan is read in windows, to its end', () => {
    const box = repository();
    box.stage({ 'big.txt': `${`${'x'.repeat(99)}\n`.repeat(170_000)}last \n` });
    expect(box.json(['check', '--staged']).findings).toMatchObject([{ line: 170_001, column: 5 }]);
  });

  test('takes fixtures when their folder is named, as a walk does', () => {
    const box = repository();
    box.stage(dirty('fixtures/a.txt'));
    expect([box.paths(['--staged']), box.paths(['--staged', 'fixtures'])]).toEqual([[], ['fixtures/a.txt']]);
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

  test('follows renames whatever diff.renameLimit and diff.orderFile say', () => {
    const box = repository({ a: old, b: old.toUpperCase() });
    box.git('config', 'diff.renameLimit', '1');
    box.git('config', 'diff.orderFile', 'missing');
    for (const name of ['a', 'b']) fs.rmSync(box.at(name));
    box.stage({ c: `${old}new \n`, d: `${old.toUpperCase()}new \n` });
    box.git('add', '.');
    expect(fix(box).status).toBe(0);
    expect([box.read('c'), box.read('d')]).toEqual([`${old}new\n`, `${old.toUpperCase()}new\n`]);
  });

  test.each([1, 2000])('counts the lines of UTF-16 itself, with %i changed', (count) => {
    // The first character holds the byte 0A.
    const wide = (middle) => utf16(`\ufeff\u4e0a\n${middle.repeat(count)}keep \n`);
    const box = repository({ a: wide('old\n') });
    box.stage({ a: wide('new \n') });
    expect(fix(box).status).toBe(0);
    expect(box.read('a')).toBe(wide('new\n'));
  });

  test.each([
    ['max_blank_lines = 1', 'a \n\ngone\n\nb\n\n\nc\n', 'a \n\nb\n\n\nc\n'],
    ['trim_leading_blank_lines = true', 'gone\n\na \n', 'a \n'],
    ['trim_final_blank_lines = true', 'a \n\ngone\n', 'a \n'],
    ['max_blank_lines = 1', 'a\ngone\n\n\nb\n', 'a\n\n\nb\n'],
  ])('answers for the blank lines that a deletion joins: %s in %j', (rule, before, after) => {
    const box = repository({ '.editorconfig': config(...RULES, `trimline_${rule}`), 'a.txt': before });
    box.stage({ 'a.txt': before.replace('gone\n', '') });
    expect(fix(box).status).toBe(0);
    expect(box.read('a.txt')).toBe(after);
  });

  test('whole-file rules apply only where the change broke them', () => {
    const box = repository({ legacy: 'a\r\nb', sound: 'a\nb\n' });
    box.stage({ legacy: 'new \r\na\r\nb', sound: 'a\r\nb' });
    expect(fix(box).status).toBe(0);
    expect([box.read('legacy'), box.read('sound')]).toEqual(['new\r\na\r\nb', 'a\nb\n']);
  });
});

test('--changed-lines counts the lines of the working file behind a clean filter', () => {
  const box = repository({ '.gitattributes': 'a filter=strip\n' });
  box.git('config', 'filter.strip.clean', "grep -v '^#'");
  box.stage({ a: '# note\nkeep \nold\n' });
  box.commit([]);
  box.write({ a: '# note\nkeep \nnew \n' });
  expect(box.run(['fix', '--since', 'HEAD', '--changed-lines']).status).toBe(0);
  expect(box.read('a')).toBe('# note\nkeep \nnew\n');
});

test.each([
  [[], 'ours\nresolved\ntheirs\n'],
  [['--changed-lines'], 'ours \nresolved\ntheirs \n'],
])('in a merge, fix --staged %j takes only what differs from both parents', (flags, fixed) => {
  const box = repository({ both: 'base\n' });
  box.git('checkout', '-b', 'side');
  box.stage({ ...dirty('brought'), both: 'theirs \n' });
  box.commit([]);
  box.git('checkout', 'main');
  box.stage({ both: 'ours \n' });
  box.commit([]);
  box.exec('git', ['merge', 'side']);
  box.stage({ both: 'ours \nresolved \ntheirs \n' });
  expect(box.run(['fix', '--staged', ...flags]).status).toBe(0);
  expect([box.git('show', ':brought'), box.git('show', ':both')]).toEqual(['x \n', fixed]);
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

test.each([['--staged'], ['--since=HEAD']])('check %s says why git refuses a place', (scope) => {
  const box = repository(dirty('a', 'sub/b'));
  for (const [options, message] of [
    [{ env: { GIT_TEST_ASSUME_DIFFERENT_OWNER: '1' } }, 'dubious ownership'],
    [{ env: { PATH: '' } }, 'git is not installed'],
    [{ cwd: '.git' }, 'not inside the work tree'],
    [{ cwd: 'sub', env: { GIT_CEILING_DIRECTORIES: box.dir } }, 'not inside a git repository'],
  ])
    expect(box.run(['check', scope], options)).toMatchObject({ status: 2, stderr: expect.stringContaining(message) });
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
