import fs from 'node:fs';
import path from 'node:path';
import { describe, expect, test } from 'vitest';
import { config, ROOT } from '../support/sandbox.js';
import { blobOf, origin } from './support.js';

const INSTALL = ['hook', 'install', '--merge-driver'];
const MERGE = ['merge', '--no-edit', 'topic'];
const TIDIED = { base: 'one \ntwo \nthree \n', theirs: 'one \nTWO \nthree \n', ours: 'one\ntwo\nthree\n' };

/** `main` has `ours` and `topic` has `theirs`. `main` is checked out. */
function diverged({ base, ours, theirs }, { name = 'a.txt', files = {}, added = {}, addedByTopic = {} } = {}) {
  const box = origin({ ...files, [name]: base });
  const commit = (entries) => {
    box.write(entries);
    box.git('add', '--all');
    box.git('commit', '-m', 'next');
  };
  box.git('switch', '-c', 'topic');
  commit({ [name]: theirs, ...addedByTopic });
  box.git('switch', 'main');
  commit({ [name]: ours, ...added });
  expect(box.run(INSTALL).status).toBe(0);
  return box;
}

/** The exit code and the file after a merge with the driver, and after git's own. */
function bothMerges(box, name = 'a.txt', options = {}) {
  const start = box.git('rev-parse', 'HEAD').trim();
  return [[], ['-c', 'merge.default=text']].map((flags) => {
    const outcome = [box.exec('git', [...flags, ...MERGE], options).status, box.read(name)];
    expect(fs.readdirSync(box.dir).filter((each) => each.startsWith('.merge'))).toEqual([]);
    box.git('reset', '--hard', start);
    return outcome;
  });
}

test.each([[MERGE], [['cherry-pick', 'topic']], [['rebase', 'main', 'topic']]])('git %s crosses a clean-up', (args) => {
  const name = "it's a $x %A/-b.txt";
  const box = diverged(TIDIED, { name });
  box.git(...args);
  expect([box.read(name), box.git('status', '--short')]).toEqual(['one\nTWO\nthree\n', '']);
});

test('a merge into the branch goes by the configs that it brings', () => {
  const added = { '.editorconfig': config('end_of_line = crlf'), '.gitattributes': '*.txt text=auto eol=crlf\n' };
  const box = diverged({ base: 'a \r\nb\r\n', theirs: 'a \r\nB\r\n', ours: 'a \nb\n' }, { added });
  box.git('switch', '--force', 'topic');
  box.git('merge', '--no-edit', 'main');
  expect(blobOf(box, 'a.txt')).toBe('a \nB\n');
});

describe('whitespace that a branch adds, with the section that keeps it, is not lost', () => {
  const own = (first, ...rest) => ({
    '.editorconfig': config(first, 'charset = utf-8', 'trim_trailing_whitespace = true', ...rest),
  });
  const options = {
    files: own('tab_width = 2'),
    added: own('tab_width = 4'),
    addedByTopic: own('tab_width = 2', '[a.txt]', 'trim_trailing_whitespace = false'),
  };
  const versions = { base: 'one \ntwo\n', ours: 'one\ntwo\n', theirs: 'one \ntwo \n' };

  test.each([
    ['main', MERGE],
    ['main', ['cherry-pick', 'topic']],
    ['topic', ['rebase', 'main']],
    ['topic', ['merge', '--no-edit', 'main']],
  ])('on %s, by git %s', (branch, args) => {
    const box = diverged(versions, options);
    box.git('switch', branch);
    expect([box.exec('git', args).status, box.read('a.txt')]).toEqual([1, expect.stringContaining('two \n')]);
  });

  test('where the configs conflict', () => {
    const [ours, gits] = bothMerges(diverged(versions, { ...options, addedByTopic: own('tab_width = 8') }));
    expect([ours, gits[0]]).toEqual([gits, 1]);
  });
});

test('a binary conflict has its warning', () => {
  const box = diverged({ base: '\0a', ours: '\0b', theirs: '\0c' });
  expect(box.exec('git', MERGE).stderr).toContain('Cannot merge binary files: a.txt');
});

test('a real conflict keeps both sides, and only the lines that differ', () => {
  const [[status, text]] = bothMerges(diverged({ ...TIDIED, ours: 'one\n2\nthree\n' }));
  expect([status, text]).toEqual([1, 'one\n<<<<<<< HEAD\n2\n=======\nTWO\n>>>>>>> topic\nthree\n']);
});

test.each([
  ['a merge that git can do', { base: 'a \nb\nc\nd \n', ours: 'A \nb\nc\nd \n', theirs: 'a \nb\nc\nD \n' }, {}, 0],
  ['a conflict that no fix narrows', { base: 'a \nb\n', ours: 'a \n1\n', theirs: 'a \n2\n' }, {}, 1],
  ['a fixture', TIDIED, { name: 'fixtures/a.txt' }, 1],
  ['a lock file', TIDIED, { name: 'yarn.lock' }, 1],
  [
    'a generated file',
    Object.fromEntries(Object.entries(TIDIED).map(([side, text]) => [side, `# @generated\n${text}`])),
    {},
    1,
  ],
  ['a binary file', { base: '\0a \n', ours: '\0a\n', theirs: '\0b \n' }, {}, 1],
  [
    'whitespace in a string',
    { base: 'a = """\nb \nc\n"""\n', ours: 'a = """\nb\nc\n"""\n', theirs: 'a = """\nb \nC\n"""\n' },
    { name: 'a.py' },
    1,
  ],
  ['a file with a driver of its own', TIDIED, { files: { '.gitattributes': '*.txt merge=union\n' } }, 0],
  [
    'a marker size',
    { base: 'a\n', ours: 'b\n', theirs: 'c\n' },
    { files: { '.gitattributes': '* conflict-marker-size=9\n' } },
    1,
  ],
  ['a broken config', TIDIED, { files: { '.editorconfig': '[*\n' } }, 1],
])("%s comes out as git's", (_, versions, options, status) => {
  const [ours, gits] = bothMerges(diverged(versions, options), options.name);
  expect([ours, gits[0]]).toEqual([gits, status]);
});

describe("git's own merge takes over where trimline", () => {
  function withLauncher(script) {
    const box = diverged(TIDIED);
    const driver = box.exec('git', ['config', 'merge.trimline.driver']).stdout.trim();
    const installed = path.join(ROOT, 'bin/trimline.js').replaceAll('\\', '/');
    expect(driver).toContain(installed);
    box.git(
      'config',
      'merge.trimline.driver',
      driver.replace(installed, '../stand-in.js').replaceAll('trimline "$@"', 'false'),
    );
    if (script) box.write({ '../stand-in.js': script });
    return box;
  }

  test.each([
    ['is missing', undefined],
    ['fails', 'process.exit(2)'],
    ['dies after a part of its work', "require('fs').writeFileSync(process.argv[5] + '.fixed', ''); process.abort()"],
  ])('%s', (_, script) => {
    const [ours, gits] = bothMerges(withLauncher(script));
    expect([ours, gits[0]]).toEqual([gits, 1]);
  });
});

test("it goes with hook uninstall, beside another tool's hook too", () => {
  const box = origin({ a: 'a\n' });
  const before = box.read('.git/config');
  box.run(INSTALL);
  box.run(INSTALL);
  expect(fs.existsSync(box.at('.git/hooks/pre-commit'))).toBe(false);
  box.write({ '.git/hooks/pre-commit': '#!/bin/sh\n' });
  expect(box.run(['hook', 'uninstall'])).toMatchObject({ status: 0, stdout: 'Removed the merge driver.\n' });
  expect([box.read('.git/config'), box.read('.git/hooks/pre-commit')]).toEqual([before, '#!/bin/sh\n']);
});

test('another default driver is left alone, and the command for the driver is not offered', () => {
  const box = origin({ a: 'a\n' });
  box.git('config', 'merge.default', 'union');
  expect([box.run(INSTALL).status, box.git('config', 'merge.default')]).toEqual([2, 'union\n']);
  expect(box.run(['completion', 'bash']).stdout).not.toMatch(/ merge\b/);
});
