import { expect, test } from 'vitest';
import { StyleguideConfig } from '../../src/house-styles/styleguide/config.js';

const configOf = (pattern) => new StyleguideConfig('f', `cHeaderFileInclude {\n${pattern}\n}\n`, () => {});

test.each([
  ['\\.h$', 'a.h', 'a.hpp'],
  ['\\Asrc\\/a\\-b\\_c\\Z', 'src/a-b_c', 'x/src/a-b_c'],
  ['(?i)\\.CPP$', 'a.cpp', 'a.c'],
  ['a(?i:b[c-d]\\.)e', 'aBD.e', 'aBD.E'],
  ['(?P<d>\\w+)/(?P=d)\\.h', 'é/é.h', 'a/b.h'],
  ['^[]a-]+]$', ']-a]', 'b]'],
  ['^[^]/]$', 'a', ']'],
  ['a(?#note)b*+(?>c)', 'abbc', 'ab'],
  ['(?x) a \\  b # note', 'a b', 'ab'],
  ['^[\\w-]+(?<!_test)\\.c$', 'a-b.c', 'a_test.c'],
  ['^(\\w+/?)+\\.h$', 'é/a.h', `${'a'.repeat(60)}.c`],
  ['# a remark', 'x# a remark', 'a remark'],
])('the Python pattern %s', (pattern, matching, other) => {
  expect(configOf(pattern).isHeader(matching)).toBe(true);
  expect(configOf(pattern).isHeader(other)).toBe(false);
});

test.each(['(', '[a', '[]', '*.h', 'a\\', '\\q'])('the bad pattern %s is an error with its line', (pattern) => {
  expect(() => new StyleguideConfig('f', `\ncppSrcFileInclude {\n  ${pattern}\n}\n`, () => {})).toThrow(
    expect.objectContaining({ name: 'InputError', path: 'f', line: 3 }),
  );
});

test('a repeated group replaces the first, an unknown one is harmless, an unclosed one is ignored aloud', () => {
  const warnings = [];
  const text =
    '# hi\ncppSrcFileInclude {\na\n}\nother {\n(\n}\ncppSrcFileInclude { x\n\nb\n}\ncHeaderFileInclude {\nh\n';
  const config = new StyleguideConfig('f', text, (message) => warnings.push(message));
  expect(['a', 'b', 'x', 'z.c'].filter((name) => config.isSource(name))).toEqual(['b', 'z.c']);
  expect(config.isHeader('h')).toBe(false);
  expect(warnings).toEqual([expect.stringContaining('line 12')]);
});

test('a pattern that must backtrack is stopped, and named with its line', () => {
  const config = configOf('^(?!x)(\\w+/?)+\\.h$');
  expect(config.isHeader('a/b.h')).toBe(true);
  expect(() => config.isHeader('a'.repeat(60))).toThrow(expect.objectContaining({ name: 'InputError', line: 2 }));
});
