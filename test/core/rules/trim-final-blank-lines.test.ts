import { test } from 'vitest';
import { expectRow, SAME } from '../../support/core.js';

test.each([
  ['one ending stays', '\na\n \n\n', '\na\n', '3:1'],
  ['an unterminated blank line', 'a\r\n\t', 'a\r\n', '2:1'],
  ['a file of blank lines', '\n\n', '', '1:1'],
  ['no final newline', 'a', SAME, ''],
])('%s', (_name, input, output, positions, settings = {}, options = {}) => {
  expectRow({ trim_final_blank_lines: true, ...settings }, input, output, positions, options);
});
