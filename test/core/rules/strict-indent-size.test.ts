import { test } from 'vitest';
import { expectRow, SAME } from '../../support/core.js';

test.each([
  ['a multiple passes', 'a\n    b\n        c\n', SAME, ''],
  ['anything else has no fix', 'a\n  b\n', SAME, '2:1-'],
  ['alignment and comments pass', 'f(a,\n  b)\n/*\n * c\n */\n', SAME, ''],
  ['a string is spared', 'x = """\n a"""\n', SAME, '', {}, { path: 'a.py' }],
])('%s', (_name, input, output, positions, settings = {}, options = {}) => {
  expectRow({ strict_indent_size: true, indent_size: 4, ...settings }, input, output, positions, options);
});
