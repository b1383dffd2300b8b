import { test } from 'vitest';
import { expectRow, SAME } from '../../support/core.js';

test.each([
  ['anywhere', '      a    b   c\n', '\t  a\tb   c\n', '1:1'],
  ['space style keeps the indentation', '    a    b\n', '    a\tb\n', '1:6', { indent_style: 'space', indent_size: 4 }],
  ['no new column in a TSV', 'a    b\tc\n', SAME, '', {}, { path: 'a.tsv' }],
])('%s', (_name, input, output, positions, settings = {}, options = {}) => {
  expectRow({ replace_spaces: 4, ...settings }, input, output, positions, options);
});
