import { expect, test } from 'vitest';
import { anyOf } from '../../src/config/linear-regex.js';
import { dirty, sandbox } from '../support/sandbox.js';

const checker = (fields, directory = '') => ({
  [`${directory}.editorconfig-checker.json`]: `${JSON.stringify(fields)}\n`,
});

test.each([
  ['^v[[:digit:]]/', 'v1/a', 'vd/a'],
  ['\\Qa+b\\E', 'a+b', 'aab'],
  ['^\\p{Lu}', 'Éa', 'éa'],
  ['(?i:docs)/x', 'DOCS/x', 'DOCS/X'],
  ['\\Aa(?P<n>b)\\z', 'ab', 'abc'],
  ['^(\\w+/?)+\\.min\\.js$', 'a/b.min.js', `src/${'Long'.repeat(20)}.java`],
  ['.*\\.gen\\..*', 'a.gen.c', 'agen.c'],
  ['^a\\.*', 'a', 'b'],
  ['(^|/)out/|\\-x$', 'a/out/b', 'about/b'],
])("Go's %s", (source, matching, other) => {
  const matcher = anyOf([source, 'unrelated']);
  expect([matcher.test(matching), matcher.test(other)]).toEqual([true, false]);
});

test('an expression that Go refuses is an error that names the config', () => {
  expect(sandbox({ ...dirty('a'), ...checker({ Exclude: ['(?!a)'] }) }).run(['check'])).toMatchObject({
    status: 2,
    stderr: expect.stringMatching(/^error: \.editorconfig-checker\.json: Exclude: .*\(\?!/),
  });
});

test('an outer Exclude holds below a nested config, even a broken one, and for named files', () => {
  const box = sandbox({
    ...dirty('old/a', 'sub/b.x', 'sub/c', 'sub/d', 'dir/e'),
    ...checker({ Exclude: ['^old/', '\\.x$', 'dir/$'] }),
    ...checker({ Exclude: ['^c$'] }, 'sub/'),
    'old/.ecrc': '{',
  });
  expect(box.paths()).toEqual(['dir/e', 'sub/d']);
  expect(box.json(['check', 'old/a', 'sub/b.x'])).toMatchObject({ findings: [], errors: [] });
});

test('a nested config does not hide a broken outer one', () => {
  const box = sandbox({ ...dirty('sub/a'), ...checker({ Exclude: ['sub/', '(?=a)'] }), ...checker({}, 'sub/') });
  expect([box.run(['fix']).status, box.read('sub/a')]).toEqual([2, 'x \n']);
});

test('an outer Disable holds below a nested config', () => {
  const box = sandbox({ ...dirty('sub/a'), ...checker({}, 'sub/') });
  expect(box.paths()).toEqual(['sub/a']);
  box.write(checker({ Disable: { TrimTrailingWhitespace: true } }));
  expect(box.paths()).toEqual([]);
});

test('target/ is left out where a config is present, unless IgnoreDefaults', () => {
  const box = sandbox(dirty('a/target/b'));
  expect(box.paths()).toEqual(['a/target/b']);
  box.write(checker({}));
  expect(box.paths()).toEqual([]);
  box.write(checker({ IgnoreDefaults: true }));
  expect(box.paths()).toEqual(['a/target/b']);
});

test('PassedFiles narrows a run without paths, and reaches nothing outside', () => {
  const box = sandbox({
    ...dirty('src/deep/a', 'b.md', 'docs/c.md', 'd', '../outside'),
    ...checker({ PassedFiles: ['./src/', '*.md', '../outside'] }),
  });
  expect(box.paths()).toEqual(['b.md', 'src/deep/a']);
  expect(box.paths(['docs', 'd'])).toEqual(['d', 'docs/c.md']);
});
