import { test } from 'vitest';
import { expectRow, SAME } from '../../support/core.js';

test.each([
  ['anywhere, whatever the column', '\ta\tb\t\n', '  a  b  \n', '1:1'],
  ['inside a string', 'x = "\t"\n', 'x = "  "\n', '1:6', {}, { path: 'a.py' }],
  ["not a recipe's tab", 'a:\n\tb\tc\n', 'a:\n\tb  c\n', '2:3', {}, { path: 'Makefile' }],
  ["not a TSV's", 'a\tb\n', SAME, '', {}, { path: 'a.tsv' }],
  ['unless protection is off', 'a\tb\n', 'a  b\n', '1:2', { protect: false }, { path: 'a.tsv' }],
])('%s', (_name, input, output, positions, settings = {}, options = {}) => {
  expectRow({ replace_tabs: 2, ...settings }, input, output, positions, options);
});
