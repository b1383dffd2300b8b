import { expect, test } from 'vitest';
import { isTrue } from '../../src/git/config.js';
import { parseConfig } from '../../src/git/config-syntax.js';
import { dirty, sandbox } from '../support/sandbox.js';

test.each([
  ['[core]\nkey = a b # note\n', 'a b'],
  ['[core]\nkey = a\0b\n', 'a'],
  ['[core]\r\nkey = a\\\r\nb\r\n', 'ab'],
  ['[Core] KEY\n', 'true'],
  ['[core]\nkey = a\\\nb\n', 'ab'],
  ['[core]\nkey = \\\n  a\n', 'a'],
  ['[core]\nkey = " a;\\\n\\"b "\n', ' a;"b '],
  ['[core]\nkey = a\\\\\nother = b\n', 'a\\'],
  ['[core]\nkey = a\n# not continued \\\nkey = b\n', 'b'],
  ['[core]\nkey = a\n[alias]\nx = y \\\n[core] key = b\n', 'a'],
  ['[core]\nkey = a\n[core "x]"]\nkey = b\n', 'a'],
])('%j is read as git reads it', (text, value) => {
  expect(parseConfig(text).get('core.key')).toBe(value);
  expect(sandbox({ config: text }).git('config', '--file=config', '--type=bool-or-str', 'core.key')).toBe(`${value}\n`);
});

test('any number but zero is true', () => {
  const truths = ['true', 'Yes', 'ON', '1', '2', '-1', '010', '0x1f', '1k'];
  expect([...truths, 'false', 'input', '', '0', '00', '0x0', '0k', undefined].filter(isTrue)).toEqual(truths);
});

test.each([
  ['0', []],
  ['1', ['a']],
])('GIT_CONFIG_NOSYSTEM=%s', (value, paths) => {
  const box = sandbox({ ...dirty('a'), '../system': '[core]\nexcludesFile = ~/ignore\n', '../home/ignore': 'a\n' });
  expect(box.paths([], { env: { GIT_CONFIG_SYSTEM: box.at('../system'), GIT_CONFIG_NOSYSTEM: value } })).toEqual(paths);
});
