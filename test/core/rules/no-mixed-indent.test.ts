import { test } from 'vitest';
import { expectRow, SAME } from '../../support/core.js';

test.each([
  ['no style, no fix', ' \ta\n\t b\nc \td\n', SAME, '1:1-'],
  ['fixed as the style says', ' \ta\n', '\ta\n', '1:1 1:1', { indent_style: 'tab', tab_width: 4 }],
])('%s', (_name, input, output, positions, settings = {}, options = {}) => {
  expectRow({ no_mixed_indent: true, ...settings }, input, output, positions, options);
});
