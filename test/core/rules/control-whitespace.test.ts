import { test } from 'vitest';
import { expectRow, SAME } from '../../support/core.js';

test.each([
  ['replaced', 'a\vb\fc\n', 'a b c\n', '1:2'],
  ['removed', 'a\vb\n\f\n', 'ab\n\n', '1:2 2:1', { control_whitespace: 'remove' }],
  ['then trimmed', 'a\f\n', 'a\n', '1:2', { trim_trailing_whitespace: true }],
  ['ignored', 'a\f\n', SAME, '', { control_whitespace: 'ignore' }],
])('%s', (_name, input, output, positions, settings = {}, options = {}) => {
  expectRow({ control_whitespace: 'replace', ...settings }, input, output, positions, options);
});
