import { test } from 'vitest';
import { expectRow, SAME } from '../../support/core.js';

test.each([
  ['one finding, at the first wrong ending', 'a\nbb\r\nc\r\n', 'a\nbb\nc\n', '2:3'],
  ['to CRLF', 'a\r\nb\n\n', 'a\r\nb\r\n\r\n', '2:2', { end_of_line: 'crlf' }],
  ['to CR', 'a\r\nb\n', 'a\rb\r', '1:2', { end_of_line: 'cr' }],
  ['from CR', 'a\r\rb', 'a\n\nb', '1:2'],
  ['extra CRs belong to the ending', 'a\r\r\n', 'a\r\n', '1:2', { end_of_line: 'crlf' }],
  ['auto takes the most common', 'a\nb\r\nc\r\n', 'a\r\nb\r\nc\r\n', '1:2', { end_of_line: 'auto' }],
  ['a tie goes to LF', 'a\r\nb\n', 'a\nb\n', '1:2', { end_of_line: 'auto' }],
  ['first takes line 1', 'a\r\nb\nc\n', 'a\r\nb\r\nc\r\n', '2:2', { end_of_line: 'first' }],
  ['native', 'a\n', 'a\r\n', '1:2', { end_of_line: 'native' }, { nativeEnding: 'crlf' }],
  ['a lone CR stays while the endings go', 'a\rb\r\n', 'a\rb\n', '1:2'],
  ['a lone CR alone is unsafe', 'a\rb\n', SAME, '1:2!'],
  ['a lone CR, when asked', 'a\rb\n', 'a\nb\n', '1:2!', {}, { unsafe: true }],
  ['to CR beside a lone CR', 'a\rb\n', SAME, '1:4!', { end_of_line: 'cr' }],
  ['a script to CRLF', '#!/usr/bin/env tool\n', SAME, '1:20!', { end_of_line: 'crlf' }],
  ['a batch file to LF', 'echo\r\n', SAME, '1:5!', {}, { path: 'a.bat' }],
  ['a quoted CSV field', 'a,"b\r\nc"\r\n', 'a,"b\r\nc"\n', '2:3', {}, { path: 'a.csv' }],
  ['endings inside a value keep the whole file as it is', 'a;\r\nb = @"\r\n";\r\n', SAME, '1:3!', {}, { path: 'a.cs' }],
])('%s', (_name, input, output, positions, settings = {}, options = {}) => {
  expectRow({ end_of_line: 'lf', ...settings }, input, output, positions, options);
});
