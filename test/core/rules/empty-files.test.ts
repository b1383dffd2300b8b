import { test } from 'vitest';
import { expectRow, SAME } from '../../support/core.js';

test.each([
  ['one line', '', '\n', '1:1'],
  ['in the configured ending', '', '\r\n', '1:1', { end_of_line: 'crlf' }],
  ['which other rules leave', '', '\n', '1:1', { insert_final_newline: false, trim_final_blank_lines: true }],
  ['empty', '', SAME, '', { empty_files: 'empty' }],
  ['a file with text', 'a', SAME, ''],
])('%s', (_name, input, output, positions, settings = {}, options = {}) => {
  expectRow({ empty_files: 'one-line', ...settings }, input, output, positions, options);
});
