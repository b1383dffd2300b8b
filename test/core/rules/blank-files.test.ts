import { test } from 'vitest';
import { expectRow, SAME } from '../../support/core.js';

test.each([
  ['emptied', ' \n\t\r\n', '', '1:1'],
  ['one line, and no other finding', ' \n\n', '\n', '1:1', { blank_files: 'one-line', trim_trailing_whitespace: true }],
  [
    'ignored by every rule',
    ' \n ',
    SAME,
    '',
    { blank_files: 'ignore', trim_trailing_whitespace: true, charset: 'utf-8-bom' },
  ],
  ['a file with text', ' a\n', SAME, ''],
  ["a TSV's empty fields", '\t\t\n', SAME, '', {}, { path: 'a.tsv' }],
])('%s', (_name, input, output, positions, settings = {}, options = {}) => {
  expectRow({ blank_files: 'empty', ...settings }, input, output, positions, options);
});
