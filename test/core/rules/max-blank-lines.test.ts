import { test } from 'vitest';
import { expectRow, SAME } from '../../support/core.js';

test.each([
  ['each long run', 'a\n\n\nb\n\nc\n \n\t\n\nd\n', 'a\n\nb\n\nc\n \nd\n', '3:1 8:1'],
  ['none at all', 'a\n\nb\n', 'a\nb\n', '2:1', { max_blank_lines: 0 }],
  ['a disabled block', 'trimline-disable\n\n\ntrimline-enable\n', SAME, ''],
])('%s', (_name, input, output, positions, settings = {}, options = {}) => {
  expectRow({ max_blank_lines: 1, ...settings }, input, output, positions, options);
});
