import { test } from 'vitest';
import { expectRow, SAME, utf8, utf16 } from '../../support/core.js';

test.each([
  ['spaces and tabs', 'a \t\nb\n \n', 'a\nb\n\n', '1:2 3:1'],
  ['endings stay', 'a \r\nb \r\r\n', 'a\r\nb\r\r\n', '1:2 2:2'],
  ['CR endings', 'a \rb \r', 'a\rb\r', '1:2 2:2'],
  ['the unterminated last line', 'a\nb  ', 'a\nb', '2:2'],
  ['form feeds and Unicode spaces are text', utf8('a\f\nb\u00a0\n'), SAME, ''],
  ['columns count code points and no BOM', utf8('\ufeffé🌲 \n'), utf8('\ufeffé🌲\n'), '1:3'],
  ['columns count bytes in an unknown encoding', '\x8e\xa6 \n', '\x8e\xa6\n', '1:3'],
  ['UTF-16 keeps a lone surrogate', utf16('\ufeff\ud800🌲 \n'), utf16('\ufeff\ud800🌲\n'), '1:3'],
  ['UTF-16 units that hold a space or LF byte are text', utf16('\ufeff\u0a20\u2020\n'), SAME, ''],
  ['UTF-16 without a BOM', utf16('да нет \n'), utf16('да нет\n'), '1:7'],
  ['truncated UTF-16 is only reported', `${utf16('\ufeffa \n')}b`, SAME, '1:2-'],
  ['UTF-32', '\xff\xfe\0\0a\0\0\0 \0\0\0\n\0\0\0', '\xff\xfe\0\0a\0\0\0\n\0\0\0', '1:2'],
  ['a trim that would make a CRLF', 'a\r \n', SAME, '1:3!'],
  ['the same, without protection', 'a\r \n', 'a\r\n', '1:3', { protect: false }],
  ['a string', 'x = """a \n"""\n', SAME, '1:9!', {}, { path: 'a.py' }],
  ['a string, when asked', 'x = """a \n"""\n', 'x = """a\n"""\n', '1:9!', {}, { path: 'a.py', unsafe: true }],
  ['a string in a file of CR endings', 'x = """a \r"""\r', SAME, '1:9!', {}, { path: 'a.py' }],
  ['report only', 'a \n', SAME, '1:2-', {}, { reportOnly: ['trim_trailing_whitespace'] }],
])('%s', (_name, input, output, positions, settings = {}, options = {}) => {
  expectRow({ trim_trailing_whitespace: true, ...settings }, input, output, positions, options);
});
