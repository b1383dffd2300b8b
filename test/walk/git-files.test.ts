import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { describe, expect, test } from 'vitest';
import { repository } from '../git/support.js';
import { needs } from '../support/platform.js';
import { config, dirty } from '../support/sandbox.js';

const NO_GIT = { env: { PATH: '' } };

/** The text files in which a check finds something, once git has been shown to take the same ones for text. */
function agreed(box, options = {}) {
  const ask = (args, input) => box.exec('git', args, { ...options, input }).stdout.split('\0');
  const listed = ask(['ls-files', '-zco', '--exclude-standard', '*.txt']).filter((name) => name !== '');
  const present = listed.filter((name) => fs.existsSync(box.at(name)));
  const fields = ask(['check-attr', '-z', '--stdin', 'text'], present.join('\0'));
  const paths = box.paths([], options).sort();
  expect(paths).toEqual([...new Set(present.filter((_, index) => fields[3 * index + 2] !== 'unset'))].sort());
  return paths;
}

describe('a symlink', () => {
  test.each([
    ['.gitignore', 'a.txt', false],
    ['d/.gitignore', 'a.txt', false],
    ['.gitattributes', 'a.txt -text', false],
    ['d/.gitattributes', 'a.txt -text', false],
    ['.git/info/exclude', 'a.txt', true],
    ['.git/info/attributes', 'a.txt -text', true],
    ['../home/.config/git/ignore', 'a.txt', true],
    ['../home/.config/git/attributes', 'a.txt -text', true],
  ])('at %s, to "%s", is followed: %s', (name, line, isFollowed) => {
    const box = repository();
    box.write({ ...dirty('d/a.txt'), '../list': `${line}\n`, [name]: '' });
    fs.rmSync(box.at(name));
    box.symlink(box.at('../list'), name);
    expect(agreed(box)).toEqual(isFollowed ? [] : ['d/a.txt']);
    expect(box.run(['check']).stderr.includes(`${name}: is a symlink`)).toBe(!isFollowed);
  });

  test('in the place of a tracked .gitattributes leaves the word to the index', () => {
    const box = repository({ ...dirty('a.txt', 'b.txt'), '.gitattributes': 'a.txt -text\n', list: 'b.txt -text\n' });
    fs.rmSync(box.at('.gitattributes'));
    box.symlink('list', '.gitattributes');
    expect(agreed(box)).toEqual(['b.txt']);
  });
});

describe('a file that is only in the index', () => {
  const LONG = `${'long/'.repeat(60)}d`;

  test.each([
    ['.', []],
    ['d', []],
    ['d', ['--index-version=4']],
    ['d', ['--split-index']],
    ['d', ['--assume-unchanged', 'd/.gitattributes']],
    ['d', ['--skip-worktree', 'd/.gitattributes']],
    [LONG, []],
  ])('holds if it is the .gitattributes of %s, after update-index %j', (folder, flags) => {
    const attributes = `${folder}/.gitattributes`;
    const box = repository({ ...dirty(`${folder}/a.txt`, 'b.txt'), [attributes]: 'a.txt -text\n' });
    box.git('update-index', ...flags);
    fs.rmSync(box.at(attributes));
    expect(agreed(box)).toEqual(['b.txt']);
    expect(box.run(['fix', `${folder}/a.txt`], NO_GIT)).toMatchObject({
      status: 2,
      stderr: expect.stringMatching(/\.gitattributes: is only in the index.*git is not installed/),
    });
    expect(box.read(`${folder}/a.txt`)).toBe('x \n');
  });

  test('holds during a conflict, as on our side', () => {
    const box = repository({ ...dirty('a.txt', 'b.txt'), '.gitattributes': 'a.txt -text\n', theirs: 'b.txt -text\n' });
    const [ours, theirs] = box.git('rev-parse', ':.gitattributes', ':theirs').split('\n');
    box.git('rm', '.gitattributes');
    const input = `100644 ${ours} 2\t.gitattributes\n100644 ${theirs} 3\t.gitattributes\n`;
    box.exec('git', ['update-index', '--index-info'], { input });
    expect(agreed(box)).toEqual(['b.txt']);
  });

  test('is seen anew by a run with a cache', async () => {
    const box = repository({ 'a.txt': 'x\r\n', '.gitattributes': 'a.txt eol=crlf\n' });
    fs.rmSync(box.at('.gitattributes'));
    // The cache passes over a file that has only just changed.
    await new Promise((done) => setTimeout(done, 100));
    expect(box.paths(['--cache'])).toEqual([]);
    box.git('rm', '--cached', '.gitattributes');
    expect(box.paths(['--cache'])).toEqual(['a.txt']);
  });

  test('holds if it is a .gitignore that a sparse checkout leaves out, and not if the user has deleted it', () => {
    const box = repository({ '.gitignore': 'a.txt\n', 'd/.gitignore': 'b.txt\n' });
    box.git('sparse-checkout', 'set', '--no-cone', '/d/', '/.editorconfig');
    box.write(dirty('d/a.txt', 'd/b.txt'));
    fs.rmSync(box.at('d/.gitignore'));
    expect(agreed(box)).toEqual(['d/b.txt']);
  });

  test('holds inside a folder that a sparse index has as one entry', () => {
    const box = repository({ 'in/c': '', 'out/.gitattributes': 'a.txt -text\n' });
    box.git('sparse-checkout', 'set', '--sparse-index', 'in');
    box.write(dirty('out/a.txt', 'out/b.txt'));
    expect(box.paths()).toEqual(['out/b.txt']);
    expect(box.run(['check'], NO_GIT).stderr).toMatch(/what a sparse index holds: git is not installed/);
  });
});

describe("git's config", () => {
  const EXCLUDES = '[core]\nexcludesFile = ../list\n';
  function configured(text, files = {}) {
    const box = repository();
    box.write({ ...dirty('a.txt'), '../list': 'a.txt\n', '.git/more': EXCLUDES, ...files });
    fs.appendFileSync(box.at('.git/config'), text, 'latin1');
    return box;
  }

  test.each([
    ['', {}, ['a.txt']],
    ['[extensions]\nworktreeConfig = true\n', {}, []],
    ['', { '../home/.gitconfig': '[extensions]\nworktreeConfig = true\n' }, ['a.txt']],
  ])("takes in config.worktree by the repository's own extension: %j %j", (text, files, paths) => {
    expect(agreed(configured(text, { '.git/config.worktree': EXCLUDES, ...files }))).toEqual(paths);
  });

  test.each([
    '[include]\npath = more\n',
    '[user] [include] path = more\n',
    '[user]\r[Include]\npath = more\n',
    '[user][includeIf "gitdir:project/"]path=more\n',
  ])('follows %j, and says so where git is missing', (text) => {
    const box = configured(text);
    expect(agreed(box, { env: { GIT_CONFIG: box.at('none') } })).toEqual([]);
    expect(box.run(['check'], NO_GIT).stderr).toMatch(/\.git\/config: .*includes: git is not installed/);
  });

  test('says so where the environment has settings and git is missing', () => {
    const env = { GIT_CONFIG_COUNT: '1', GIT_CONFIG_KEY_0: 'core.excludesFile', GIT_CONFIG_VALUE_0: '../list' };
    const box = configured('');
    expect(agreed(box, { env })).toEqual([]);
    expect(box.run(['check'], { env: { ...env, PATH: '' } }).stderr).toMatch(/environment: git is not installed/);
  });

  test("says so where git refuses the repository, and keeps the repository's other settings", () => {
    const box = configured(`${EXCLUDES}[include]\npath = none\n`);
    expect(box.run(['check'], { env: { GIT_TEST_ASSUME_DIFFERENT_OWNER: '1' } })).toMatchObject({
      status: 0,
      stderr: expect.stringContaining('git refuses this repository'),
    });
  });

  test('says so where endings are converted and git is missing', () => {
    const box = configured('[core]\nautocrlf = true\n');
    box.write({ '.editorconfig': '[*.c]\nend_of_line = lf\n', 'a.c': 'a\r\n' });
    box.git('add', 'a.c');
    expect(box.run(['check']).stderr).not.toContain('going on without');
    expect(box.run(['check'], NO_GIT).stderr).toMatch(/stores with CRLF: git is not installed/);
  });

  test('says so where attributes are to come from a tree', () => {
    expect(configured('[attr]\ntree = HEAD\n').run(['check']).stderr).toContain('attr.tree');
  });

  test.each([
    ['[core]\nexcludesFile = ../list\0more\n', {}],
    [EXCLUDES, { '../list': 'a.txt\0more\n' }],
    [`${'# padding\n'.repeat(120_000)}${EXCLUDES}`, {}],
  ])('reads a NUL and a large file as git does: %#', (text, files) => {
    const box = configured(text, files);
    expect(agreed(box)).toEqual([]);
    expect(box.run(['check']).stderr).toBe('');
  });

  test("finds a file under a user's home by that user's name", () => {
    needs('homes by name');
    const box = configured('');
    const { username, homedir } = os.userInfo();
    const list = path.relative(fs.realpathSync(homedir), box.at('../list'));
    box.git('config', 'core.excludesFile', `~${username}/${list}`);
    expect(agreed(box)).toEqual([]);
    expect(box.run(['check'], NO_GIT).stderr).toMatch(/core\.excludesFile.*git is not installed/);
    box.git('config', 'core.excludesFile', '~no-such-user/list');
    expect(box.run(['check']).stderr).toMatch(/^warning: .*core\.excludesFile.*no-such-user/);
  });

  test('takes info and config from GIT_COMMON_DIR, but not for another repository', () => {
    const box = configured('', {
      ...dirty('b.txt', '../other/b.txt'),
      '../other/.editorconfig': config('trim_trailing_whitespace = true'),
    });
    box.git('init', '../other');
    fs.cpSync(box.at('.git'), box.at('../common'), { recursive: true });
    box.write({ '../common/info/exclude': 'b.txt\n' });
    fs.appendFileSync(box.at('../common/config'), EXCLUDES);
    const env = { GIT_COMMON_DIR: box.at('../common') };
    expect(agreed(box, { env })).toEqual([]);
    expect(box.paths(['../other'], { env })).toEqual(['../other/b.txt']);
  });
});
