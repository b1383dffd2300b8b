import { test } from 'vitest';
import { expectRow, SAME } from '../../support/core.js';

test.each([
  ['LF by default', 'ab', 'ab\n', '1:3'],
  ['the most common ending', 'a\r\nb\r\nc\nd', 'a\r\nb\r\nc\nd\r\n', '4:2'],
  ['the configured ending', 'a', 'a\r\n', '1:2', { end_of_line: 'crlf' }],
  ['a file of CR endings', 'a\rb', 'a\rb\r', '2:2'],
  [
    "a script's own ending, while it cannot be converted",
    '#!/bin/sh\nx',
    '#!/bin/sh\nx\n',
    '1:10! 2:2',
    { end_of_line: 'crlf' },
  ],
  ['an empty file', '', SAME, ''],
  ['a BOM alone', '\xef\xbb\xbf', SAME, ''],
  ['after a lone CR', 'a\nb\r', SAME, '2:3!'],
  ['into a block scalar', 'a: |\n  b', SAME, '2:4!', {}, { path: 'a.yml' }],
  ['false removes every final ending', 'a\r\n\n\n', 'a', '1:2', { insert_final_newline: false }],
  ['false does not make a lone CR an ending', 'a\rb\n', SAME, '1:4!', { insert_final_newline: false }],
  ['UTF-16 with no BOM and no NUL', '\x34\x04\x30\x04', '\x34\x04\x30\x04\n\0', '1:3'],
])('%s', (_name, input, output, positions, settings = {}, options = {}) => {
  expectRow({ insert_final_newline: true, ...settings }, input, output, positions, options);
});

test('where an ending inside a string keeps the endings of a file, the final one is like them', () => {
  const settings = { end_of_line: 'lf', insert_final_newline: true };
  expectRow(settings, 'a = @"\r\n";', 'a = @"\r\n";\r\n', '1:7! 2:3', { path: 'a.cs' });
});
