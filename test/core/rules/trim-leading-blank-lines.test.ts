import { test } from 'vitest';
import { expectRow, SAME } from '../../support/core.js';

test.each([
  ['empty and blank lines', '\n \t\r\n  a\n\n', '  a\n\n', '1:1'],
  ['after a BOM', '\xef\xbb\xbf\na\n', '\xef\xbb\xbfa\n', '1:1'],
  ['indentation is no blank line', '  a\n', SAME, ''],
  ['above a #! line', '\n#!/bin/false\n', SAME, '1:1!'],
])('%s', (_name, input, output, positions, settings = {}, options = {}) => {
  expectRow({ trim_leading_blank_lines: true, ...settings }, input, output, positions, options);
});
